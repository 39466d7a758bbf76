"""This package holds the pages of the Controls menu: key bindings, feel, and devices."""
