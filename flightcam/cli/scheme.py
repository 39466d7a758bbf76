"""List, copy, check and probe control schemes."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.cli import options
from flightcam.controls.scheme_file import load_scheme, scheme_names, scheme_text
from flightcam.errors import InputError
from flightcam.storage.atomic import write_text, writing
from flightcam.storage.places import user_path
from flightcam.trials.probe import probe
from flightcam.trials.report import aligned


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
    probing = verbs.add_parser("probe", help="measure its response to standard inputs")
    probing.add_argument("name", metavar="NAME|FILE")
    probing.add_argument("--plot", type=Path, metavar="OUT.png", help="also draw the responses (PNG, SVG or PDF)")
    options.add_force(probing)
    probing.set_defaults(verb=_probe)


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


def _probe(arguments: Namespace) -> None:
    scheme = load_scheme(arguments.name)
    responses = probe(scheme)
    if arguments.plot:
        if (kind := arguments.plot.suffix.lower()[1:]) not in ("png", "svg", "pdf"):
            raise InputError(f"{arguments.plot}: the plot's name must end in .png, .svg or .pdf")
        with options.needing_report_extra():
            from flightcam.trials.charts import probe_chart
        with writing(arguments.plot, replace=arguments.force) as file:
            file.write(probe_chart(scheme.name, responses, kind))
    rows = [["input", "attitude", "response", "rise ms", "overshoot %", "settling ms", "coupling %"]]
    rows += [
        [
            r.input,
            r.attitude,
            "rate" if r.of_rate else "angle",
            *("-" if figure is None else f"{figure:z.0f}" for figure in r[5:]),
        ]
        for r in responses
    ]
    print(
        "\n".join(
            [
                f"{scheme.name}, measured about the aircraft's own axes, less what it does hands off",
                *aligned(rows, 3),
                "Rise is from 10 to 90 %; settling is to within 5 %, delay included; - means no lasting response.",
                "Coupling is the turning about the other two axes, as a share of that about the one asked for.",
            ]
        )
    )
