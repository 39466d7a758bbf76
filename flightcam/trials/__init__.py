"""This package compares control schemes: its tasks, their order, the scores and the report. See docs/trials.md."""
