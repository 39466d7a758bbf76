"""Drawing a lesson."""
