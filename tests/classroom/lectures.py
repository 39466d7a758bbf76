"""Looking at a lesson, and at the homework checker, as the class does."""

import json
import re

import numpy as np

from flightcam.classroom.lessons.lesson_file import load_lesson
from flightcam.classroom.lessons.page import page_of
from flightcam.classroom.lessons.playback import LessonPlayback
from flightcam.conventions.files import load_convention
from flightcam.figures.board import Matrix, Text
from flightcam.render.lesson.page import draw_slide
from flightcam.render.theme import DARK


def converted(cli, *words):
    code, out, message = cli("convert", *words, "--json")
    assert code == 0, message
    return json.loads(out)


def at(name, index, convention="flightcam", **moved):
    playback = LessonPlayback(load_lesson(name), chosen=load_convention(convention))
    playback.go_to(index)
    playback.advance(99)
    playback.moved |= moved
    return playback


def board_text(playback):
    return " ".join(part.text.strip() for row in playback.figure().board for part in row if isinstance(part, Text))


def matrices(playback):
    return [
        np.array([[float(cell.replace("−", "-")) for cell in row] for row in part.cells])
        for row in playback.figure().board
        for part in row
        if isinstance(part, Matrix)
    ]


def drawn(playback, size=(1024, 768)):
    return draw_slide(page_of(playback), size, DARK)


def evaluate(cells, **names):
    return np.array(
        [[eval(re.sub(r"(?<=\w) (?=\w)", "*", cell).replace("−", "-"), names) for cell in row] for row in cells]
    )
