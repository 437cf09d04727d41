"""The exercises of the Practice page."""
