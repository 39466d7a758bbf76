"""This module writes each student's page of feedback, and the teacher's summary of the class."""

from html import escape
from urllib.parse import quote

from flightcam.classroom.homework.check.summary import tally
from flightcam.classroom.homework.check.verdicts import CodeReport, Grade
from flightcam.classroom.homework.mark.answers import AnswerVerdict
from flightcam.classroom.homework.mark.class_slips import commonest_slips
from flightcam.classroom.homework.mark.marks import TASKS, Marks
from flightcam.classroom.homework.reference import FUNCTIONS
from flightcam.classroom.homework.sheets.pages import STYLES
from flightcam.classroom.homework.sheets.questions import QUESTION_COUNT
from flightcam.classroom.homework.sheets.working import solution_of
from flightcam.geometry.convention import Convention
from flightcam.storage.html_pages import document, table_of_cells, tag

NOT_A_SANDBOX = (
    "This is not a sandbox. The students' code runs with your rights, so it can read and change your files. "
    "To be safe, mark in a container, as docs/homework.md shows."
)
_GRADES: tuple[Grade, ...] = ("right", "wrong", "error", "not attempted")


def feedback_page(marks: Marks, convention: Convention) -> str:
    """Return one student's page. It names no other student, so it can be handed back as it is."""
    parts = [f"<section class=verdict>{tag('h1', marks.name)}{tag('p', _totals(marks))}</section>"]
    warnings = [marks.code.load_error, marks.code.borrowed, marks.code.remark, marks.answers_error, *marks.notes]
    parts += [tag("p", warning, "caution") for warning in warnings if warning]
    if marks.code.attempted and not marks.code.load_error:
        parts += _code_section(marks.code, convention)
    if marks.answers:
        parts += [tag("h2", "Your answers"), tag("p", f"They were marked against sheet {marks.sheet}.", "soft")]
        for number, verdict in enumerate(marks.answers, 1):
            parts += _answer_section(number, verdict)
    return document(f"Feedback: {marks.name}", "\n".join(parts), STYLES)


def _totals(marks: Marks) -> str:
    functions = f"Functions right: {len(marks.code.right)} of {len(FUNCTIONS)}."
    questions = f"Answers right: {marks.question_grades.count('right')} of {QUESTION_COUNT}."
    parts = [functions if marks.code.attempted else "", questions if marks.answers else ""]
    return " ".join(parts).strip() or "There was nothing that could be marked."


def _code_section(code: CodeReport, convention: Convention) -> list[str]:
    parts = [tag("h2", "Your code"), tag("p", f"{tally(code)} The convention is {convention.name}.", "soft")]
    for name, verdict in code.verdicts.items():
        parts.append(_graded_heading(name, verdict.grade))
        if verdict.is_faulty:
            parts.append(tag("p", verdict.cause))
        if verdict.example:
            parts.append(tag("pre", verdict.example))
        if verdict.lesson:
            parts.append(f"<p>To see how it works, run {tag('code', verdict.lesson)}</p>")
    return parts


def _answer_section(number: int, verdict: AnswerVerdict) -> list[str]:
    parts = [_graded_heading(f"Question {number}", verdict.grade), tag("p", verdict.question.text, "soft")]
    if verdict.written:
        parts.append(tag("p", f"You wrote: {verdict.written}"))
    if verdict.grade != "right":
        answer, working = solution_of(verdict.question)
        parts += [tag("p", line) for line in verdict.message.splitlines()]
        parts.append(tag("pre", "\n".join([*working, f"The answer is {answer}."])))
    return parts


def _graded_heading(title: str, grade: Grade) -> str:
    return f"<h3>{escape(title)}: {tag('span', grade, grade.replace(' ', '-'))}</h3>"


def summary_page(everyone: list[Marks], feedback_paths: list[str], convention: Convention, left_out: str) -> str:
    """Return the teacher's page. `feedback_paths` lead from it to each student's page."""
    title = "1 student" if len(everyone) == 1 else f"{len(everyone)} students"
    about = f"They were marked in the convention {convention.name}. {left_out}"
    parts = [
        f"<section class=verdict>{tag('h1', title)}{tag('p', about)}</section>",
        tag("p", NOT_A_SANDBOX, "caution"),
        tag("h2", "The commonest slips"),
        _slips_table(everyone),
        tag("h2", "Each function and question"),
        _tasks_table(everyone),
        tag("h2", "Each student"),
        _students_table(everyone, feedback_paths),
    ]
    return document("The class's marks", "\n".join(parts), STYLES)


def _slips_table(everyone: list[Marks]) -> str:
    rows = []
    for slip in commonest_slips(everyone):
        told = "<br>".join([escape(slip.example), *(tag("code", lesson) for lesson in slip.lessons)])
        where = tag("td", ", ".join(slip.tasks), "words")
        rows.append([tag("td", slip.name), _number(slip.students), where, f"<td class=words>{told}</td>"])
    return table_of_cells(["Slip", "Students", "Where", "For example"], rows) if rows else tag("p", "None was found.")


def _tasks_table(everyone: list[Marks]) -> str:
    by_student = [marks.function_grades + marks.question_grades for marks in everyone]
    rows = []
    for task, grades in zip(TASKS, zip(*by_student, strict=True), strict=True):
        rows.append([tag("td", task), *(_number(grades.count(grade)) for grade in _GRADES)])
    return table_of_cells(["", *(grade.capitalize() for grade in _GRADES)], rows)


def _students_table(everyone: list[Marks], feedback_paths: list[str]) -> str:
    rows = []
    for marks, path in zip(everyone, feedback_paths, strict=True):
        lines = [*(tag("b", f"Flagged: {flag}", "wrong") for flag in marks.flags), *map(escape, marks.remarks)]
        link = f'<td class=words><a href="{quote(path)}">{escape(marks.name)}</a></td>'
        rights = [_number(grades.count("right")) for grades in (marks.function_grades, marks.question_grades)]
        rows.append([link, *rights, f"<td class=words>{'<br>'.join(lines)}</td>"])
    return table_of_cells(["Student", "Functions", "Questions", "Notes"], rows)


def _number(count: int) -> str:
    return tag("td", str(count), "number")
