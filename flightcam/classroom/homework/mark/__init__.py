"""This package marks a class.

    folder or zip → files → submissions → marks → marks.csv, the feedback pages and the summary

- `files` lists what is in a folder or a zip, and unpacks nothing to the disk.
- `submissions` groups those files by student, as each course platform names them.
- `work` finds the code and the answers among one student's files.
- `marks` has each student's code checked, and `answers` marks the questions.
- `spreadsheet` and `pages` write the results, and `class_slips` counts the slips for the summary.
"""
