"""Set the camera as homework, check a student's code, or mark a class."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.classroom.homework.check.summary import as_json, as_text
from flightcam.classroom.homework.check.verdicts import check_file
from flightcam.classroom.homework.heading import convention_of_code
from flightcam.cli import options
from flightcam.terminal import show, warn


def add_arguments(parser: ArgumentParser) -> None:
    verbs = parser.add_subparsers(required=True, metavar="VERB")

    check = verbs.add_parser("check", help="run one student's file, and say what is wrong with it and why")
    check.add_argument("file", type=Path, metavar="FILE.py")
    options.add_convention(check, "of the code, unless its first line names one")
    check.add_argument("--json", action="store_true", help="print JSON")
    check.set_defaults(verb=_check)


def run(arguments: Namespace) -> int | None:
    code: int | None = arguments.verb(arguments)
    return code


def _check(arguments: Namespace) -> int:
    """Return 0 if something was attempted and all of it is right, and otherwise 1."""
    convention = convention_of_code(arguments.file, arguments.convention)
    report = check_file(arguments.file, convention)
    show(json.dumps(as_json(report)) if arguments.json else as_text(report, arguments.file, convention))
    for remark in filter(None, [report.borrowed, report.remark]):
        warn(remark)
    return 0 if report.attempted and report.right == report.attempted else 1
