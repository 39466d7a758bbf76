"""This module writes the verdicts on one file: as text for the terminal, as JSON, and as one line for the game."""

from pathlib import Path
from textwrap import fill, indent
from typing import Any

from flightcam.classroom.homework.check.verdicts import CALLS_A_WRONG_ONE, CodeReport
from flightcam.classroom.homework.reference import FUNCTIONS
from flightcam.geometry.convention import Convention

_NAME_WIDTH = max(map(len, FUNCTIONS))
_TEXT_WIDTH = 96  # characters
_LONGEST_CAUSE = 100  # characters, in the game. A longer one loses its last sentences.


def as_json(report: CodeReport) -> dict[str, Any]:
    functions = {
        name: {"verdict": verdict.grade, "slips": list(verdict.slips), "message": verdict.message}
        for name, verdict in report.verdicts.items()
    }
    return {"functions": functions}


def as_text(report: CodeReport, path: Path, convention: Convention) -> str:
    """Return a line for each function, with the cause and an example under each one that is not right."""
    if report.load_error:
        return f"{report.load_error}\nThe file could not be run, so none of its functions was checked."
    lines = [f"{path}, in the convention {convention.name}", ""]
    for name, verdict in report.verdicts.items():
        slips = f": {', '.join(verdict.slips)}" if verdict.slips else ""
        lines.append(f"{name:{_NAME_WIDTH}}  {verdict.grade}{slips}")
        if verdict.is_faulty:
            wrapped = fill(verdict.cause, _TEXT_WIDTH, break_long_words=False, break_on_hyphens=False)
            lines += [indent(verdict._replace(cause=wrapped).message, "    "), ""]
    return "\n".join(lines).rstrip() + f"\n\n{tally(report)}"


def tally(report: CodeReport) -> str:
    """Say how many functions are right."""
    attempted, right = len(report.attempted), len(report.right)
    if not attempted:
        return "No function has been attempted yet."
    return f"{right} of {attempted} attempted {'function is' if attempted == 1 else 'functions are'} right."


def first_slip(report: CodeReport) -> str:
    """Name the first function that is wrong by its own fault, and its slip. Return "" if there is none."""
    wrong = [
        (name, verdict)
        for name, verdict in report.verdicts.items()
        if verdict.grade == "wrong" and CALLS_A_WRONG_ONE not in verdict.slips
    ]
    if not wrong:
        return ""
    (name, verdict), *others = wrong
    cause = verdict.cause
    while len(cause) > _LONGEST_CAUSE and ". " in cause:
        cause, _, _ = cause.rpartition(". ")
    slips = f" ({', '.join(verdict.slips)})" if verdict.slips else ""
    more = f" Also wrong: {', '.join(other for other, _ in others)}." if others else ""
    return f"{name} is wrong{slips}. {cause.removesuffix('.')}.{more}"
