"""This module gives each of a student's functions its verdict, with an example and the lesson to open."""

from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np

from flightcam.classroom.convert.check.slips import Slip
from flightcam.classroom.homework.check.attempts import FileRun, FunctionAttempt
from flightcam.classroom.homework.check.diagnosis import POLES, Result, conventions_that_fit, results_of, slips_behind
from flightcam.classroom.homework.check.process import run_file
from flightcam.classroom.homework.heading import convention_flag
from flightcam.classroom.homework.reference import FUNCTIONS
from flightcam.conventions.files import is_named
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention

Grade = Literal["right", "wrong", "error", "not attempted"]

CALLS_A_WRONG_ONE = "calls a wrong function"
_FLOOD = 100_000  # characters. So much printing is worth a remark.
_LESSON_FOR_FUNCTION = {
    "rotation_x": "axes",
    "rotation_y": "axes",
    "rotation_z": "axes",
    "matrix_from_euler": "matrix",
    "euler_from_matrix": "recover",
    "rotate": "rodrigues",
    "matrix_from_axis_angle": "rodrigues",
    "view_matrix": "view",
    "perspective": "view",
}
_LESSON_FOR_SLIP = {"another order": "order", "order reversed": "order", POLES: "gimbal-lock"}


class FunctionVerdict(NamedTuple):
    """A FunctionVerdict says whether a function is right and, if it is not, why."""

    grade: Grade
    cause: str  # in whole sentences
    slips: tuple[str, ...] = ()  # their short names
    example: str = ""  # the simplest input that fails, with what was expected and what was got
    lesson: str = ""  # the command that opens it

    @property
    def is_faulty(self) -> bool:
        return self.grade in ("wrong", "error")

    @property
    def message(self) -> str:
        """Return all that there is to say, on several lines."""
        advice = f"To see how it works, run: {self.lesson}" if self.lesson else ""
        return "\n".join(filter(None, [self.cause, self.example, advice]))


class CodeReport(NamedTuple):
    """A CodeReport holds the verdicts on one file."""

    verdicts: dict[str, FunctionVerdict]
    load_error: str = ""  # why the file could not be run at all
    borrowed: str = ""  # which functions take their answers from a library, as a sentence
    remark: str = ""  # on a flood of output, or on a function with the wrong name
    helped: str = ""  # which functions call a stand-in, as a sentence
    likelier_conventions: tuple[str, ...] = ()  # in which matrix_from_euler would be right

    @property
    def attempted(self) -> list[str]:
        return [name for name, verdict in self.verdicts.items() if verdict.grade != "not attempted"]

    @property
    def right(self) -> list[str]:
        return [name for name, verdict in self.verdicts.items() if verdict.grade == "right"]

    @property
    def is_all_right(self) -> bool:
        """Say whether something was attempted, and all of it is right."""
        return bool(self.right) and self.right == self.attempted


NOT_ATTEMPTED = FunctionVerdict("not attempted", "It is missing or still blank, so flightcam's own stands in for it.")
NO_CODE = CodeReport(dict.fromkeys(FUNCTIONS, NOT_ATTEMPTED))


def check_file(path: Path, convention: Convention, shown_as: str = "") -> CodeReport:
    """Run a student's file in another process, and judge its functions in this one."""
    run = run_file(path, convention, shown_as)
    if run.loaded.error:
        return unloadable(run.loaded.error)._replace(remark=_remark(run))

    attempts = {name: run.attempts[name] for name in FUNCTIONS if name in run.attempts}
    results = {name: results_of(name, attempt.outcomes, convention) for name, attempt in attempts.items()}
    at_fault = [name for name in attempts if _is_at_fault(attempts[name], results[name], convention)]
    verdicts = dict(NO_CODE.verdicts)
    for name, attempt in attempts.items():
        verdicts[name] = _verdict(attempt, results[name], at_fault, convention)
    return CodeReport(
        verdicts,
        borrowed=_borrowing(list(attempts.values())),
        remark=_remark(run),
        helped=_help_from_stand_ins(list(attempts.values())),
        likelier_conventions=conventions_that_fit(results.get("matrix_from_euler", []), convention),
    )


def unloadable(error: str) -> CodeReport:
    """Return the report on a file that could not be run."""
    return CodeReport(dict.fromkeys(FUNCTIONS, FunctionVerdict("error", error)), load_error=error)


def _all_right(results: list[Result]) -> bool:
    return all(result.is_right for result in results)


def _is_at_fault(attempt: FunctionAttempt, results: list[Result], convention: Convention) -> bool:
    """Say whether a function is wrong, and would still be so with our functions in place of any that it calls."""
    if _all_right(results):
        return False
    return not attempt.calls or not _all_right(results_of(attempt.name, attempt.outcomes_with_ours, convention))


def _verdict(
    attempt: FunctionAttempt, results: list[Result], at_fault: list[str], convention: Convention
) -> FunctionVerdict:
    """Judge a function. Its own slips are looked for with our functions in place of any faulty ones that it calls."""
    if _all_right(results):
        return FunctionVerdict("right", f"It is right in all {len(results)} cases.")
    culprits = [name for name in attempt.calls if name in at_fault]
    if not culprits:
        return _own_verdict(attempt.name, results, convention)

    names = _listed(culprits)
    is_or_are, it_or_them = ("is", "it") if len(culprits) == 1 else ("are", "them")
    with_ours = results_of(attempt.name, attempt.outcomes_with_ours, convention)
    if _all_right(with_ours):
        grade: Grade = "wrong" if any(result.got is not None for result in results) else "error"
        cause = f"It is wrong only because it calls your own {names}, which {is_or_are} wrong. Mend {it_or_them} first."
        return FunctionVerdict(grade, cause, (CALLS_A_WRONG_ONE,), _example(attempt.name, results, convention))
    own = _own_verdict(attempt.name, with_ours, convention)
    also = f"It also calls your own {names}, which {is_or_are} wrong. The example uses flightcam's instead."
    return own._replace(cause=f"{own.cause} {also}")


def _own_verdict(name: str, results: list[Result], convention: Convention) -> FunctionVerdict:
    slips = slips_behind(name, results, convention)
    errors = [result for result in results if result.error]
    if errors and not slips:
        return FunctionVerdict("error", errors[0].error, example=_example(name, errors, convention))
    cause = " ".join(slip.words for slip in slips) or _unexplained(results)
    names = tuple(slip.name for slip in slips)
    return FunctionVerdict("wrong", cause, names, _example(name, results, convention), _lesson(name, slips, convention))


def _unexplained(results: list[Result]) -> str:
    wrong = sum(not result.is_right for result in results)
    if all(result.is_right for result in results if result.case.kind == "random"):
        return f"It is right on ordinary input, but wrong in {wrong} special cases, such as this one."
    return f"It is wrong in {wrong} of {len(results)} cases, and no common slip explains that."


def _lesson(name: str, slips: list[Slip], convention: Convention) -> str:
    """Return the command that opens the lesson on a function's first slip."""
    lesson = _LESSON_FOR_FUNCTION[name]
    if slips:
        lesson = "conventions" if is_named(slips[0].name) else _LESSON_FOR_SLIP.get(slips[0].name, lesson)
    return f"flightcam lesson {lesson}{convention_flag(convention)}"


def _example(name: str, results: list[Result], convention: Convention) -> str:
    """Write the simplest case that fails, with the expected result beside the one that was got."""
    failures = [result for result in results if not result.is_right]
    case, expected, got, error, _ = min(failures, key=lambda failure: failure.got is None)  # Numbers show more.
    lines = [f"The simplest input that fails is {name}({case.written})", *filter(None, [case.remark])]
    if name == "euler_from_matrix":
        names = ", ".join(convention.typed)
        lines.append(f"  expected  {_angles_text(expected)} for {names}, or any angles that give this matrix")
        lines.append(f"  got       {error if got is None else _angles_text(got)}")
    elif got is None or expected.ndim == 1:
        first, *rest = _rows_text(expected)
        lines += [f"  expected  {first}", *(f"            {row}" for row in rest)]
        lines.append(f"  got       {error if got is None else _rows_text(got)[0]}")
    else:
        left, right = ["expected", *_rows_text(expected)], ["got", *_rows_text(got)]
        lines += [f"  {one:{len(left[1])}}    {other}" for one, other in zip(left, right, strict=True)]
    return "\n".join(lines)


def _rows_text(numbers: Array) -> list[str]:
    """Write each row in brackets, with its entries to four decimals and no trailing zeros."""
    cells = [[f"{round(value, 4):z.9g}" for value in row] for row in np.atleast_2d(numbers).tolist()]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    rows = ["  ".join(cell.rjust(width) for cell, width in zip(row, widths, strict=True)) for row in cells]
    return [f"[ {row} ]" for row in rows]


def _angles_text(angles: Array) -> str:
    in_degrees = ", ".join(f"{round(angle, 2):zg}°" for angle in np.degrees(angles).tolist())
    return f"{_rows_text(angles)[0]}, which is {in_degrees}"


def _borrowing(attempts: list[FunctionAttempt]) -> str:
    borrowers = [attempt.name for attempt in attempts if attempt.libraries]
    libraries = sorted({library for attempt in attempts for library in attempt.libraries})
    if not borrowers:
        return ""
    verb = "takes its answers" if len(borrowers) == 1 else "take their answers"
    return f"{_listed(borrowers)} {verb} from {_listed(libraries)}."


def _help_from_stand_ins(attempts: list[FunctionAttempt]) -> str:
    helped = [attempt.name for attempt in attempts if attempt.stand_ins]
    stand_ins = [name for name in FUNCTIONS if any(name in attempt.stand_ins for attempt in attempts)]
    if not helped:
        return ""
    return f"{_listed(helped)} {'calls' if len(helped) == 1 else 'call'} the stand-in for {_listed(stand_ins)}."


def _remark(run: FileRun) -> str:
    printed = run.loaded.printed + sum(attempt.printed for attempt in run.attempts.values())
    flood = f"The code printed a flood of output, {printed:,} characters, which was thrown away."
    return " ".join(run.loaded.misnamed + ([flood] if printed >= _FLOOD else []))


def _listed(names: list[str]) -> str:
    """Join names as a sentence does: "a, b and c"."""
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last
