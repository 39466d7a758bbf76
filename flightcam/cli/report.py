"""Say what a trial found: a table here, and results.csv and report.html in its folder."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.cli import options
from flightcam.storage.atomic import refuse_existing, taking_turns
from flightcam.storage.rewriting import OwnFiles
from flightcam.trials.analysis import analyse
from flightcam.trials.folder import load_results
from flightcam.trials.report import CSV_START, results_csv, terminal_report
from flightcam.trials.rescoring import rescored


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR")
    parser.add_argument(
        "--simulated", action="store_true", help="report the simulated pilots of a folder that has people too"
    )
    options.add_force(parser)


def run(arguments: Namespace) -> None:
    people, pilots = load_results(arguments.folder, False), load_results(arguments.folder, True)
    simulated = arguments.simulated or (bool(pilots.runs) and not people.runs)
    results = rescored(pilots if simulated else people)
    with options.needing_report_extra():
        from scipy.special import stdtrit

        from flightcam.trials.page import HTML_START, html_report
    if pilots.runs and not simulated:
        results.warnings.append("The folder's simulated runs are left out; --simulated reports them on their own.")
    analysis = analyse(
        results.runs, results.design.schemes, lambda probability, degrees: float(stdtrit(degrees, probability))
    )
    tag = "-simulated" if simulated and people.runs else ""
    outputs = [
        (arguments.folder / f"results{tag}.csv", CSV_START, results_csv(results.runs)),
        (arguments.folder / f"report{tag}.html", HTML_START, html_report(analysis, results, simulated)),
    ]
    with taking_turns(arguments.folder):
        own = OwnFiles(arguments.folder)
        for path, start, _ in outputs:  # a file that never was a report is not ours to move
            is_foreign = path.is_file() and not own.wrote(path) and start.encode() not in path.read_bytes()[:200]
            if is_foreign and not arguments.force:
                refuse_existing(path)
        for path, _, text in outputs:
            if notice := own.rewrite(path, text.encode()):
                options.warn(notice)
    for warning in results.warnings:
        options.warn(warning)
    print(f"{terminal_report(analysis, simulated)}\n\nWrote {outputs[0][0]} and {outputs[1][0]}")
