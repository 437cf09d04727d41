"""The parts of the Theory page, one to a file."""
