"""This package runs a user's Python file, and says where it failed. Only a file named on the command line gets here."""
