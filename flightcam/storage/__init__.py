"""This package knows where users' files live, and reads and writes them safely."""
