"""This package draws every picture in the manual with flightcam's own code."""
