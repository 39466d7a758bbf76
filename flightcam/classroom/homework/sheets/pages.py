"""This module writes the printable pages: each student's sheet, and the teacher's key."""

from typing import NamedTuple

from flightcam.classroom.homework.sheets.answers_file import ANSWERS_FILE, answer_form
from flightcam.classroom.homework.sheets.figure import attitude_figure, axes_figure
from flightcam.classroom.homework.sheets.questions import DRAWN_QUESTION, SheetQuestion
from flightcam.classroom.homework.sheets.starter import STARTER_FILE
from flightcam.classroom.homework.sheets.working import solution_of
from flightcam.conventions.words import angle_name, factor_name, frames_in_words, full_name, hand, sense
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.storage.html_pages import document, tag

STYLES = ("report.css", "homework.css")


class Sheet(NamedTuple):
    """A Sheet is one student's homework."""

    student: str
    number: int
    questions: list[SheetQuestion]


def sheet_section(sheet: Sheet, convention: Convention, aircraft: Array) -> str:
    """Return the HTML of one sheet, which fills one printed page."""
    drawn = sheet.questions[DRAWN_QUESTION - 1].given.orientation(inverse=False)
    figures = [
        (axes_figure(aircraft, convention), "Figure A. All angles are 0; positive ones follow the arcs."),
        (attitude_figure(aircraft, drawn, convention), f"Figure B. This is the attitude of question {DRAWN_QUESTION}."),
    ]
    parts = [_heading("Rotations", sheet), tag("p", _rules(convention)), "<div class=figures>"]
    parts += [f"<figure>{tag('figcaption', caption)}{svg}</figure>" for svg, caption in figures]
    parts.append("</div><ol>")
    for question in sheet.questions:
        parts.append(f"<li>{_question(question)}{tag('p', answer_form(question, convention), 'blank')}</li>")
    advice = (
        f"Type your answers into {ANSWERS_FILE}: directions to three decimals, and angles in degrees to one. "
        f"Hand that in with your {STARTER_FILE}."
    )
    return _section([*parts, "</ol>", tag("p", advice, "soft")])


def sheets_page(title: str, sections: list[str]) -> str:
    return document(title, "\n".join(sections), STYLES)


def key_page(sheets: list[Sheet], convention: Convention) -> str:
    """Return the page that has every sheet's answers and their working."""
    sections = []
    for sheet in sheets:
        parts = [_heading("Key", sheet), tag("p", _rules(convention), "soft"), "<ol class=key>"]
        for question in sheet.questions:
            answer, working = solution_of(question)
            lines = "".join(tag("p", line, "working") for line in working)
            parts.append(f"<li>{_question(question)}{lines}{tag('p', answer, 'answer')}</li>")
        sections.append(_section([*parts, "</ol>"]))
    return sheets_page("The teacher's key", sections)


def _question(question: SheetQuestion) -> str:
    return tag("p", question.text.replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}"))


def _section(parts: list[str]) -> str:
    return "\n".join(["<section class=sheet>", *parts, "</section>"])


def _heading(title: str, sheet: Sheet) -> str:
    parts = [tag("h1", title), tag("p", sheet.student, "student"), tag("p", f"sheet {sheet.number}", "soft")]
    return f"<header>{''.join(parts)}</header>"


def _rules(convention: Convention) -> str:
    """State the convention in full, so that a sheet can be done with nothing else."""
    first, second, last = (f"{angle_name(full_name(turn))} about {turn.axis}" for turn in convention.turns)
    product = " ".join(factor_name(convention, turn) for turn in reversed(convention.turns))
    senses = {sense(convention, turn.sign) for turn in convention.turns}
    each_sense = ", ".join(f"{sense(convention, turn.sign)} for {turn.name}" for turn in convention.turns)
    return (
        f"The axes are {hand(convention)}: {frames_in_words(convention)}. "
        f"The turns are about the world's fixed axes: first {first}, then {second}, and last {last}. So M = {product}. "
        f"Seen from the tip of its axis, a positive angle is {senses.pop() if len(senses) == 1 else each_sense}."
    )
