"""This package holds every workaround for pyglet or for an operating system, each with its reason."""
