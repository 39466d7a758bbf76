"""This package reads a lesson, which is a TOML file of steps, and plays it step by step."""
