"""This package is the converter: it gives one rotation in every form and convention, and checks answers.

    text → numbers → a form's values → the matrix → every other form

- `parse` finds the numbers in a text, decides what they mean, and makes a matrix of them.
- `forms` takes the matrix to all the other forms.
- `explain` writes out the working and the results.
- `check` says whether a student's own answer is right, and which slip would give a wrong one.
"""
