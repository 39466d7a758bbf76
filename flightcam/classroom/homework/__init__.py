"""This package sets the camera as homework, checks a student's code, and marks a class.

- `reference` has the nine functions as they should be, and `student_code` loads a student's own.
- `check` tries the student's functions, and finds the slip behind a wrong one.
- `student_camera` turns them into the matrices of a flight, for `--code`.
- `sheets` writes the starter, each student's questions, and the teacher's key.
- `mark` reads a class's submissions, and writes the marks and the feedback.
"""
