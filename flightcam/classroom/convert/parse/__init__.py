"""This package reads a rotation from a text that a user typed or pasted."""
