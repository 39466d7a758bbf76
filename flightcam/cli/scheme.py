"""List, copy, check and probe control schemes."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.cli import options
from flightcam.cli.unused_flags import warn_of_unused_force
from flightcam.controls.schemes.files import load_scheme, scheme_names, scheme_text
from flightcam.controls.schemes.warnings import warnings_about
from flightcam.errors import InputError, needing
from flightcam.storage.atomic import write_text, writing
from flightcam.storage.paths import locate, user_path
from flightcam.terminal import show
from flightcam.trials.probe import Response, probe
from flightcam.trials.report import aligned

PLOT_KINDS = ("png", "svg", "pdf")
PROBE_HEADINGS = ("input", "attitude", "response", "rise ms", "overshoot %", "settling ms", "coupling %")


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
            show(f"{name:15} {load_scheme(name).description}")
        except InputError as error:
            show(f"{name:15} broken: {error}")
    show(f"\nYour own schemes go in {user_path('schemes')}")


def _copy(arguments: Namespace) -> None:
    scheme = load_scheme(arguments.name)
    write_text(arguments.file, scheme_text(scheme), replace=arguments.force)
    show(f"Wrote {arguments.file}. Fly it with: flightcam --scheme {arguments.file}")


def _check(arguments: Namespace) -> None:
    scheme = load_scheme(arguments.name)  # this raises an error that says what is wrong, if anything is
    warnings = warnings_about(locate("scheme", arguments.name))
    for warning in warnings:
        show(f"warning: {warning}")
    if warnings:
        show(f"{arguments.name} flies, with {len(warnings)} warning{'s' * (len(warnings) > 1)} (law: {scheme.law})")
    else:
        show(f"{arguments.name} is a good scheme (law: {scheme.law})")


def _probe(arguments: Namespace) -> None:
    """Print a table of the scheme's responses, and draw them too if a plot is asked for."""
    scheme = load_scheme(arguments.name)
    warn_of_unused_force(arguments, "plot")
    responses = probe(scheme)
    if arguments.plot:
        _write_plot(arguments.plot, scheme.name, responses, replace=arguments.force)

    rows = [_probe_row(response) for response in responses]
    lines = [
        f"{scheme.name}, measured about the aircraft's own axes, less what it does hands off",
        *aligned([PROBE_HEADINGS, *rows], left=3),
        "Rise is from 10 to 90 %; settling is to within 5 %, delay included; - means no lasting response.",
        "Coupling is the turning about the other two axes, as a share of that about the one asked for.",
    ]
    show("\n".join(lines))


def _write_plot(path: Path, scheme_name: str, responses: list[Response], replace: bool) -> None:
    kind = path.suffix.lower().removeprefix(".")
    if kind not in PLOT_KINDS:
        raise InputError(f"{path}: the plot's name must end in .png, .svg or .pdf")
    with needing("scipy matplotlib"):
        from flightcam.trials.charts import probe_chart
    with writing(path, replace=replace) as file:
        file.write(probe_chart(scheme_name, responses, kind))


def _probe_row(response: Response) -> list[str]:
    row = [response.input, response.attitude, "rate" if response.of_rate else "angle"]
    for figure in (response.rise_ms, response.overshoot_pct, response.settling_ms, response.coupling_pct):
        row.append("-" if figure is None else f"{figure:z.0f}")
    return row
