"""What a class sees: the gallery, the theorems, the exercises and the lesson."""
