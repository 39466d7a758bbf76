"""This package is the command line. Each command has one file, with `add_arguments` and `run`."""
