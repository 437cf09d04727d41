"""What the improvers of one pass share: sweep, ES1a and ES1b."""
