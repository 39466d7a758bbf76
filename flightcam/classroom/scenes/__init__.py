"""This package has one file for each scene. A scene turns the values of one moment into a Figure."""
