"""This module finds the labels that a lesson's `[words]` table can translate."""

import re

from flightcam.classroom.lessons.lesson_file import Lesson
from flightcam.classroom.lessons.placeholders import PLACEHOLDER, phrases
from flightcam.classroom.lessons.playback import QUESTION, LessonPlayback
from flightcam.figures.board import Matrix, Text
from flightcam.figures.page import Figure
from flightcam.geometry.convention import Convention

STAGES = 6  # labels come and go during an animation, so it is looked at before and after each of these
WORD = r"\b(?!cos|sin|tan|asin|atan)[a-z]{2,}"  # two small letters or more, but not a function's name


def own_words(lesson: Lesson, convention: Convention) -> list[str]:
    """Return the labels that the scenes themselves write in this lesson, each once, in the order that they appear."""
    playback = LessonPlayback(lesson, chosen=convention)
    found = [QUESTION]
    for index, step in enumerate(lesson.step):
        playback.go_to(index)
        found += [playback.own_label(name) for name in playback.sliders]
        found.append(playback.warning)
        left_open = re.findall(PLACEHOLDER, playback.step.title + playback.step.text)
        found += [phrases(playback.convention).get(key.lower(), "") for key in left_open]
        for _ in range(STAGES + 1):
            found += _texts_in(playback.figure())
            playback.advance(step.seconds / STAGES)
    return [text for text in dict.fromkeys(found) if _is_translatable(text)]


def _texts_in(figure: Figure) -> list[str]:
    """Return a figure's texts: the convention, the panes' captions, their labels, and then the boards."""
    texts = [figure.convention]
    for pane in figure.panes:
        texts += pane.caption
    for pane in figure.panes:
        texts += [label.text for label in pane.labels]
        if pane.plot:
            texts += [dot.label for dot in pane.plot.dots]
    for row in (*figure.board, *(row for pane in figure.panes for row in pane.board)):
        for part in row:
            if isinstance(part, Text):
                texts.append(part.text)
            elif isinstance(part, Matrix):
                texts.append(part.caption)
    return texts


def _is_translatable(text: str) -> bool:
    """Return whether a text has words to translate. A formula has none, and a text with an angle keeps changing."""
    return re.search(WORD, text) is not None and "°" not in text
