"""This package sets the homework.

    roster → a sheet number for each student → questions → sheet, answers file and key

- `roster` reads the students' names.
- `questions` draws the numbers for a sheet, and `working` solves its questions for the key.
- `pages` writes the sheets and the key, with the drawings of `figure`.
- `starter` and `answers_file` write the two files that a student fills in.
- `handout` lists all of those files.
"""
