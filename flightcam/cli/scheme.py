"""List, copy and check control schemes."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.cli import options
from flightcam.controls.scheme_file import load_scheme, scheme_names, scheme_text
from flightcam.errors import InputError
from flightcam.storage.atomic import write_text
from flightcam.storage.places import user_path


def add_arguments(parser: ArgumentParser) -> None:
    verbs = parser.add_subparsers(required=True, metavar="VERB")
    verbs.add_parser("list", help="the shipped schemes and your own").set_defaults(verb=_list)
    copy = verbs.add_parser("copy", help="write a complete, self-contained file to edit")
    copy.add_argument("name", metavar="NAME")
    copy.add_argument("file", type=Path, metavar="FILE")
    options.add_force(copy)
    copy.set_defaults(verb=_copy)
    check = verbs.add_parser("check", help="say what is wrong with a file, if anything")
    check.add_argument("name", metavar="FILE")
    check.set_defaults(verb=_check)


def run(arguments: Namespace) -> None:
    arguments.verb(arguments)


def _list(_: Namespace) -> None:
    for name in scheme_names():
        try:
            print(f"{name:12} {load_scheme(name).description}")
        except InputError as error:
            print(f"{name:12} broken: {error}")
    print(f"\nYour own schemes go in {user_path('schemes')}")


def _copy(arguments: Namespace) -> None:
    write_text(arguments.file, scheme_text(load_scheme(arguments.name)), replace=arguments.force)
    print(f"Wrote {arguments.file}. Fly it with: flightcam --scheme {arguments.file}")


def _check(arguments: Namespace) -> None:
    print(f"{arguments.name} is a good scheme (law: {load_scheme(arguments.name).law})")
