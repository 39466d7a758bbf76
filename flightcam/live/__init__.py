"""This package reads attitudes as they arrive from a serial port, a socket or a pipe, just as tables are read."""
