"""This package loads conventions by name or from files, and puts a convention or an attitude into words."""
