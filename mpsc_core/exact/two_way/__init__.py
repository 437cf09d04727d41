"""The optimum for two-way links: its model, its inequalities, and the trees that it must beat."""
