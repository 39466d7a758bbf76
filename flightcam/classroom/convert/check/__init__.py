"""This package judges a student's answer, and names the slip that would give a wrong one."""
