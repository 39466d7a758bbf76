"""This package checks a student's functions.

    cases → worker, in a process of its own → attempts → verdicts

- `cases` lists the inputs that each function is tried on.
- `process` starts the `worker`, which runs the student's code and writes down what it returns.
- `verdicts` judges those results, outside that process. It compares a wrong one with each of the `mistakes`.
- `summary` puts the verdicts into text and JSON.
"""
