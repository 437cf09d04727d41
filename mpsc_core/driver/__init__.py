"""Running an algorithm: checking each move, making it, and putting it into words."""
