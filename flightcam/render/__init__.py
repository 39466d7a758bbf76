"""This package draws pictures. It reads the state of a flight, and never changes it."""
