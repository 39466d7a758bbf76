"""Attitudes that arrive as they happen, from a serial port, a socket or a pipe. They are read as tables are."""
