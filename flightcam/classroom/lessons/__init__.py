"""A lesson is a TOML file of steps. This package reads one, and plays it step by step."""
