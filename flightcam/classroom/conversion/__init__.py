"""The homework checker: one rotation in every form and in any convention, with the working.

`pasting` finds the numbers in a text, and `given` settles their order and units. `reading` takes them to a matrix,
and `forms` takes the matrix to all the other forms. `working` writes out the steps, `report` the answers, and
`slips` says why a student's own answer differs.
"""
