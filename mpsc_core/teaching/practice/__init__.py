"""What the Practice page computes: a quiz on the next step, and puzzles to build."""
