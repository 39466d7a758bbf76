"""This package makes a course from a seed. A seed must give the same course in every release."""
