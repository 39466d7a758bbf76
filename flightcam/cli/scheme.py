"""List, copy, check and probe control schemes."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.cli import options
from flightcam.cli.unused_flags import warn_of_unused
from flightcam.controls.python_starter import starter_text
from flightcam.controls.schemes.files import load_scheme, scheme_names, scheme_text
from flightcam.controls.schemes.python_files import is_python
from flightcam.controls.schemes.scheme import Scheme
from flightcam.controls.schemes.warnings import warnings_about
from flightcam.conventions.files import load_convention
from flightcam.errors import InputError, needing
from flightcam.storage.atomic import refuse_existing, write_text, writing
from flightcam.storage.paths import catalogue, locate, user_path
from flightcam.terminal import show
from flightcam.trials.folder import MAX_SCHEMES
from flightcam.trials.probe import probe, sweep
from flightcam.trials.probe_flight import probed_camera
from flightcam.trials.probe_tables import Probes, probe_table, trace_text
from flightcam.trials.python_check import warnings_from_flying

PLOT_KINDS = ("png", "svg", "pdf")


def add_arguments(parser: ArgumentParser) -> None:
    verbs = parser.add_subparsers(required=True, metavar="VERB")
    verbs.add_parser("list", help="the shipped schemes and your own").set_defaults(verb=_list)

    copy = verbs.add_parser("copy", help="write a complete .toml file to edit, or a short .py to start from")
    copy.add_argument("name", metavar="NAME")
    copy.add_argument("file", type=Path, metavar="FILE")
    options.add_force(copy)
    copy.set_defaults(verb=_copy)

    check = verbs.add_parser("check", help="say what is wrong with a file, if anything")
    check.add_argument("name", metavar="FILE")
    check.set_defaults(verb=_check)

    probing = verbs.add_parser("probe", help="measure how one or more schemes and their cameras answer")
    probing.add_argument("names", nargs="+", metavar="NAME|FILE")
    probing.add_argument("--plot", type=Path, metavar="OUT.png", help="also draw the responses (PNG, SVG or PDF)")
    probing.add_argument("--trace", type=Path, metavar="OUT.csv", help="also write every step, to test a port against")
    options.add_convention(probing, "the axes of the trace")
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
    if is_python(arguments.name):
        raise InputError(f"{arguments.name} is Python, and only a TOML scheme can be copied; copy the file itself")
    scheme = load_scheme(arguments.name)
    if is_python(arguments.file):
        text = starter_text(scheme, _as_named_from(arguments.file, arguments.name))
    else:
        text = scheme_text(scheme)
    write_text(arguments.file, text, replace=arguments.force)
    show(f"Wrote {arguments.file}. Fly it with: flightcam --scheme {arguments.file}")
    if is_python(arguments.file):
        show(f"Its steer and follow are simple ones. Delete either to fly with {scheme.name}'s own controls or camera.")


def _as_named_from(file: Path, name: str) -> str:
    """Return what a file's `extends` must say to mean a scheme: its name if it is listed, or else a path."""
    path = locate("scheme", name)
    if path in catalogue("scheme").values():
        return name.lower()
    try:
        return Path(os.path.relpath(path, file.parent)).as_posix()
    except ValueError:  # On Windows, they may be on different drives.
        return path.absolute().as_posix()


def _check(arguments: Namespace) -> None:
    scheme = options.scheme_named(arguments.name)  # this raises an error that says what is wrong, if anything is
    warnings = warnings_from_flying(scheme) if scheme.python else warnings_about(locate("scheme", arguments.name))
    for warning in warnings:
        show(f"warning: {warning}")
    about = f"law: {'its own steer' if scheme.steers_by_python else scheme.law}"
    if scheme.follows_by_python:
        about += "; camera: its own follow"
    if warnings:
        show(f"{arguments.name} flies, with {len(warnings)} warning{'s' * (len(warnings) > 1)} ({about})")
    else:
        show(f"{arguments.name} is a good scheme ({about})")


def _probe(arguments: Namespace) -> None:
    """Print a table of the schemes' responses, and write a plot and a trace if they are asked for."""
    _check_probe_flags(arguments)
    convention = load_convention(arguments.convention or "flightcam")
    schemes = _labelled(arguments.names)
    probes = {label: probe(scheme) for label, scheme in schemes.items()}
    if not any(probes.values()):
        raise InputError(f"{', '.join(probes)}: no key, stick or mouse turns the aircraft the way that the probe asks")
    if arguments.plot:
        _write_plot(arguments.plot, probes, replace=arguments.force)
    if arguments.trace:
        [(label, scheme)] = schemes.items()
        write_text(arguments.trace, trace_text(probes[label], sweep(scheme), convention), replace=arguments.force)

    subjects = ", ".join(f"{label} ({_camera_words(scheme)})" for label, scheme in schemes.items())
    show(f"{subjects}, measured about the aircraft's own axes, less what it does hands off\n{probe_table(probes)}")


def _check_probe_flags(arguments: Namespace) -> None:
    """Refuse what cannot be done, before either file is written."""
    if len(arguments.names) > MAX_SCHEMES:
        raise InputError(f"the probe compares at most {MAX_SCHEMES} schemes")
    if arguments.trace and len(arguments.names) > 1:
        raise InputError("--trace writes one scheme's flights; name only that scheme")
    if arguments.trace and arguments.trace.suffix.lower() != ".csv":
        raise InputError(f"{arguments.trace}: the trace's name must end in .csv")
    if arguments.plot and _kind_of(arguments.plot) not in PLOT_KINDS:
        raise InputError(f"{arguments.plot}: the plot's name must end in .png, .svg or .pdf")
    for path in (arguments.plot, arguments.trace):
        if path and not arguments.force:
            refuse_existing(path)
    if not arguments.trace:
        warn_of_unused(arguments, ["convention"], "it sets the axes of --trace, which is not given")
    if not arguments.trace and not arguments.plot:
        warn_of_unused(arguments, ["force"], "no file is written without --plot or --trace")


def _labelled(names: list[str]) -> dict[str, Scheme]:
    """Load the schemes. Each goes by its name, or as it was typed if two have the same name."""
    schemes = {typed: options.scheme_named(typed) for typed in names}
    by_name = {scheme.name: scheme for scheme in schemes.values()}
    return by_name if len(by_name) == len(schemes) else schemes


def _camera_words(scheme: Scheme) -> str:
    return "its own camera" if scheme.follows_by_python else f"{probed_camera(scheme)} camera"


def _kind_of(path: Path) -> str:
    return path.suffix.lower().removeprefix(".")


def _write_plot(path: Path, probes: Probes, replace: bool) -> None:
    with needing("scipy matplotlib"):
        from flightcam.trials.probe_chart import probe_chart
    with writing(path, replace=replace) as file:
        file.write(probe_chart(probes, _kind_of(path)))
