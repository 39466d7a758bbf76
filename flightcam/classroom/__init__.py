"""This package holds the lessons and the converter. It computes figures as plain data, and draws nothing itself."""
