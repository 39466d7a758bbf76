"""A race is a flight through the rings of a course. This package holds the courses, the rules and the medals."""
