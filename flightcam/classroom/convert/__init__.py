"""The homework checker: one rotation in every form and in any convention, with the working.

    text → numbers → a form's values → the matrix → every other form

- `pasting` finds the numbers in a text, with the help of `spellings` and `arithmetic`.
- `given` settles what they mean, from their `labels`, their `units` and the programs' `printouts` that it knows.
- `reading` takes them to a matrix, and `forms` takes the matrix to all the other forms.
- `working` writes out the steps, and `report` the results.
- `answers` reads a student's own answer as one of the `subjects`, and `comparing` says whether it is right. If it is
  not, `checking` and `view_checking` look for the `slips` that would give it.
"""
