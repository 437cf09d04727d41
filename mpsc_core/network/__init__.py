"""Sensors, their names and places, and the power that each link needs."""

from mpsc_core.network.network import Network

__all__ = ["Network"]
