"""This package draws in two dimensions: a canvas of lines, panels and text, and the widgets made of them."""
