"""What the Theory page computes: connectivity, the bound of Theorem 1, and the worst cases."""
