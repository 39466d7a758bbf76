"""This package turns other people's files of attitudes into tracks. Start reading at `reader.py`.

    file → rows → profile → layout → poses → Track

formats/        opens the file as a table of rows
recognition.py  chooses the profile, which says what is known of the tool that wrote the rows
columns/        applies the profile to the table's names, which gives the layout
values/         turns the cells into times, attitudes and positions
poses.py        joins those, and placing.py puts them over the ground
"""
