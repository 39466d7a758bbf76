"""Finding the labels that a lesson's `[words]` table can translate."""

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
    """The labels that the scenes themselves write in this lesson, each once, in the order that they appear."""
    lecture = LessonPlayback(lesson, chosen=convention)
    found = [QUESTION]
    for index, step in enumerate(lesson.step):
        lecture.go_to(index)
        found += [lecture.own_label(name) for name in lecture.sliders]
        found.append(lecture.warning)
        left_open = re.findall(PLACEHOLDER, lecture.step.title + lecture.step.text)
        found += [phrases(lecture.convention).get(key.lower(), "") for key in left_open]
        for _ in range(STAGES + 1):
            found += _texts_in(lecture.figure())
            lecture.advance(step.seconds / STAGES)
    return [text for text in dict.fromkeys(found) if _is_translatable(text)]


def _texts_in(figure: Figure) -> list[str]:
    """The convention, the panes' captions, their labels, then the boards."""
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
    """A formula needs no translation, and a text with an angle in it changes as the sliders move."""
    return re.search(WORD, text) is not None and "°" not in text
