"""This package reads height maps of real ground, mends them, and makes a Terrain of each."""
