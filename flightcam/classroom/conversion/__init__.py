"""The homework checker: one rotation in every form, with the working.

`reading` takes the given form to a matrix, and `forms` takes the matrix to all the others. `working`
writes out the steps of both, and `report` the answers.
"""
