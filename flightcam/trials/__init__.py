"""Comparing control schemes: tasks, ordering, scoring and the report. docs/trials.md has the method."""
