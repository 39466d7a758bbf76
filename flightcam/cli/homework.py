"""Set the camera as homework, check a student's code, or mark a class.

`check` and `mark` run students' code. That is not a sandbox: the code has your own rights.
"""

import json
import os
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from flightcam.classroom.homework.check.summary import as_json, as_text
from flightcam.classroom.homework.check.verdicts import check_file
from flightcam.classroom.homework.heading import convention_of_code, homework_convention
from flightcam.classroom.homework.mark.class_slips import commonest_slips
from flightcam.classroom.homework.mark.files import opened
from flightcam.classroom.homework.mark.marks import Marks, commonest_convention, mark_class
from flightcam.classroom.homework.mark.pages import NOT_A_SANDBOX, feedback_page, summary_page
from flightcam.classroom.homework.mark.spreadsheet import CSV_START, marks_csv
from flightcam.classroom.homework.mark.submissions import group_by_student
from flightcam.classroom.homework.mark.work import work_in
from flightcam.classroom.homework.sheets.handout import ALL_SHEETS_FILE, KEY_FILE, STUDENTS_FOLDER, handout_files
from flightcam.classroom.homework.sheets.roster import MAX_STUDENTS, read_roster
from flightcam.classroom.homework.sheets.starter import STARTER_FILE
from flightcam.cli import options
from flightcam.conventions.files import is_named, load_convention, shipped
from flightcam.errors import InputError
from flightcam.render.scene.models import load_model
from flightcam.sim.state import MAX_SEED
from flightcam.storage.atomic import refuse_existing, write_text
from flightcam.storage.html_pages import HTML_START
from flightcam.storage.paths import locate, readable_names
from flightcam.storage.rewriting import Output, refuse_foreign, write_outputs
from flightcam.storage.text import read_text
from flightcam.terminal import show, tell, warn

MARKS_FILE, SUMMARY_FILE, FEEDBACK_FOLDER = "marks.csv", "summary.html", "feedback"
_MOST_NAMED = 5  # slips or files, in the terminal


def add_arguments(parser: ArgumentParser) -> None:
    verbs = parser.add_subparsers(required=True, metavar="VERB")

    new = verbs.add_parser("new", help="write the starter, a sheet and an answers file for each student, and the key")
    new.add_argument("folder", type=Path, metavar="DIR")
    options.add_convention(new, "of the homework")
    new.add_argument("--students", default="1", metavar="N|ROSTER.csv", help="how many there are (1), or their names")
    new.add_argument(
        "--seed", type=options.whole(0, MAX_SEED), default=1, metavar="N", help="chooses the questions (1)"
    )
    options.add_force(new)
    new.set_defaults(verb=_new)

    check = verbs.add_parser("check", help="run one student's file, and say what is wrong with it and why")
    check.add_argument("file", type=Path, metavar="FILE.py")
    options.add_convention(check, "of the code, in place of the one in its first line")
    check.add_argument("--json", action="store_true", help="print JSON")
    check.set_defaults(verb=_check)

    mark = verbs.add_parser("mark", help="mark a class's code and answers", description=NOT_A_SANDBOX)
    mark.add_argument("source", type=Path, metavar="FOLDER|ZIP", help="as Moodle, Canvas or GitHub Classroom gives it")
    mark.add_argument("--out", type=Path, required=True, metavar="DIR", help="for the marks, feedback and summary")
    options.add_convention(mark, "of the homework, in place of the one that most files name")
    options.add_force(mark)
    mark.set_defaults(verb=_mark)


def run(arguments: Namespace) -> int | None:
    code: int | None = arguments.verb(arguments)
    return code


def _new(arguments: Namespace) -> None:
    """Write the homework's files. Every path is checked before any is written, so a refusal changes nothing."""
    folder = arguments.folder
    name_or_file = arguments.convention or "flightcam"
    convention = load_convention(name_or_file)
    students = _students(arguments.students)
    own_convention = {}  # The students need a copy of a teacher's own.
    if not is_named(name_or_file):
        own_convention[f"{convention.name}.toml"] = read_text(locate("convention", name_or_file))

    files = handout_files(students, arguments.seed, convention, load_model("aircraft"), own_convention)
    if not arguments.force:
        for path in files:
            refuse_existing(folder / path)
    for path, text in files.items():
        write_text(folder / path, text, replace=arguments.force)
    show(f"Wrote the homework for {_counted(len(students))}, in the convention {convention.name}:")
    _list_files(
        {
            folder / STARTER_FILE: "the starter",
            folder / STUDENTS_FOLDER: "a folder to hand to each student: a sheet, an answers file and the starter",
            folder / ALL_SHEETS_FILE: "all the sheets, to print",
            folder / KEY_FILE: "the answers and their working, for you alone",
        }
    )


def _students(count_or_roster: str) -> list[str]:
    if not re.fullmatch(r"\s*[-+]?[0-9.]+", count_or_roster):
        return read_roster(Path(count_or_roster))
    try:
        count = options.whole(1, MAX_STUDENTS)(count_or_roster)
    except ArgumentTypeError as error:
        raise InputError(f"--students: {error}") from None
    return [f"Student {number:02}" for number in range(1, count + 1)]


def _check(arguments: Namespace) -> int:
    """Return 0 if something was attempted and all of it is right, and otherwise 1."""
    convention = convention_of_code(arguments.file, arguments.convention)
    report = check_file(arguments.file, convention)
    show(json.dumps(as_json(report)) if arguments.json else as_text(report, arguments.file, convention))
    for remark in filter(None, [report.borrowed, report.remark]):
        warn(remark)
    for name in report.likelier_conventions:
        if check_file(arguments.file, shipped(name)).is_all_right:
            warn(f"all that was attempted is right in the convention {name}; if that is meant, add --convention {name}")
            break
    return 0 if report.is_all_right else 1


def _mark(arguments: Namespace) -> None:
    """Mark a class. Whatever would keep the results from being written is refused before any code runs."""
    source, out = arguments.source, arguments.out
    spreadsheet = Output(out / MARKS_FILE, CSV_START, "")
    summary = Output(out / SUMMARY_FILE, HTML_START, "")
    with opened(source, leaving_out=[out, out / FEEDBACK_FOLDER, spreadsheet.path, summary.path]) as files:
        source_name = source.resolve().name if source.is_dir() else source.stem
        submissions = group_by_student(files, os.fsencode(source_name).decode(errors="replace"))
        works = {student: work_in(own) for student, own in submissions.by_student.items()}
    if not works:
        raise InputError(f"{source}: it holds no submissions; each should be a folder, a Python file or a zip")
    convention = homework_convention(arguments.convention, commonest_convention(list(works.values())), str(source))
    pages = [
        f"{FEEDBACK_FOLDER}/{name}.html" for name in readable_names(student.told_apart_from(works) for student in works)
    ]
    feedback = [Output(out / page, HTML_START, "") for page in pages]
    out.mkdir(parents=True, exist_ok=True)
    if not arguments.force:
        refuse_foreign(out, [spreadsheet, summary, *feedback])

    tell(NOT_A_SANDBOX)
    everyone = mark_class(works, convention)
    left_out = _left_out(submissions.left_out)
    outputs = [
        spreadsheet._replace(text=marks_csv(everyone)),
        summary._replace(text=summary_page(everyone, pages, convention, left_out)),
        *(page._replace(text=feedback_page(marks, convention)) for page, marks in zip(feedback, everyone, strict=True)),
    ]
    write_outputs(out, outputs, arguments.force)

    if left_out:
        warn(left_out)
    show(f"Marked {_counted(len(everyone))}, in the convention {convention.name}.")
    _show_findings(everyone)
    show("\nWrote:")
    _list_files(
        {
            spreadsheet.path: "a row for each student",
            summary.path: "the class's slips, and what needs your eye",
            out / FEEDBACK_FOLDER: "a page to hand back to each student",
        }
    )


def _left_out(names: list[str]) -> str:
    if not names:
        return ""
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return f"These files are no student's work, and were left out: {', '.join(names[:_MOST_NAMED])}{more}."


def _show_findings(everyone: list[Marks]) -> None:
    if slips := commonest_slips(everyone)[:_MOST_NAMED]:
        show("\nThe commonest slips, by how many made them:")
        for slip in slips:
            show(f"{slip.students:4}  {slip.name} ({', '.join(slip.tasks)})")
    if flagged := [marks for marks in everyone if marks.flags]:
        show("\nFlagged:")
        for marks in flagged:
            show(f"  {marks.name}: {' '.join(marks.flags)}")


def _list_files(purposes: dict[Path, str]) -> None:
    width = max(len(str(path)) for path in purposes)
    for path, purpose in purposes.items():
        show(f"  {path!s:{width}}  {purpose}")


def _counted(students: int) -> str:
    return "1 student" if students == 1 else f"{students} students"
