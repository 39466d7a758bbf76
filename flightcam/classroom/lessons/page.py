"""This module turns the present moment of a lesson into a Page, which is all that the renderer is given."""

from collections.abc import Callable
from dataclasses import replace

from flightcam.classroom.lessons.playback import QUESTION, LessonPlayback
from flightcam.classroom.parameters import parameter_in
from flightcam.figures.board import Matrix, Part, Row, Text
from flightcam.figures.page import Figure, Orbit, Page, PageSlider
from flightcam.figures.pane import Pane

Translate = Callable[[str], str]


def page_of(playback: LessonPlayback) -> Page:
    """Return the page as it stands now, in the lesson's own language."""
    step = playback.step
    steps = len(playback.lesson.step)
    return Page(
        heading=playback.filled(_heading(playback)),
        is_question=step.question,
        step_count=f"{playback.index + 1} / {steps}" if steps > 1 else "",
        text=playback.filled(step.text),
        text_to_fit=playback.worded(step.text),
        warning=playback.say(playback.warning) if playback.warning else "",
        figure=_translated_figure(playback.figure(), playback.say),
        sliders=[_slider(playback, name) for name in playback.sliders],
        orbit=Orbit(*playback.view, playback.zoom),
    )


def _heading(playback: LessonPlayback) -> str:
    if playback.step.title:
        return playback.step.title
    if playback.step.question:
        return playback.say(QUESTION)
    return playback.title


def _slider(playback: LessonPlayback, name: str) -> PageSlider:
    parameter = parameter_in(playback.convention, name)
    share = (playback.value(name) - parameter.low) / (parameter.high - parameter.low)
    share = max(0.0, min(1.0, share))  # a step may set a value past the slider's end
    return PageSlider(name, playback.label(name), playback.written(name), share, playback.ink(name))


def _translated_figure(figure: Figure, translate: Translate) -> Figure:
    return figure._replace(
        panes=[_translated_pane(pane, translate) for pane in figure.panes],
        board=_translated_board(figure.board, translate),
        convention=translate(figure.convention),
    )


def _translated_pane(pane: Pane, translate: Translate) -> Pane:
    plot = pane.plot
    if plot:
        plot = replace(plot, dots=[dot._replace(label=translate(dot.label)) for dot in plot.dots])
    return replace(
        pane,
        caption=tuple(map(translate, pane.caption)),
        labels=[label._replace(text=translate(label.text)) for label in pane.labels],
        board=_translated_board(pane.board, translate),
        plot=plot,
    )


def _translated_board(board: tuple[Row, ...], translate: Translate) -> tuple[Row, ...]:
    rows = []
    for row in board:
        rows.append(tuple(_translated_part(part, translate) for part in row))
    return tuple(rows)


def _translated_part(part: Part, translate: Translate) -> Part:
    if isinstance(part, Text):
        return part._replace(text=translate(part.text))
    if isinstance(part, Matrix):
        return part._replace(caption=translate(part.caption))
    return part
