"""This package holds the menus, each of which lies over another screen."""
