"""Say what a trial found: a table here, and results.csv and report.html in its folder."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.cli import options
from flightcam.errors import needing
from flightcam.storage.html_pages import HTML_START
from flightcam.storage.rewriting import Output, write_outputs
from flightcam.terminal import show, warn
from flightcam.trials.analysis import analyse
from flightcam.trials.conditions import conditions_in
from flightcam.trials.folder import load_results
from flightcam.trials.report import terminal_report
from flightcam.trials.rescoring import rescored
from flightcam.trials.spreadsheet import CSV_START, results_csv


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR")
    parser.add_argument(
        "--simulated", action="store_true", help="report the simulated pilots of a folder that has people too"
    )
    options.add_force(parser)


def run(arguments: Namespace) -> None:
    """Report on the people, unless the simulated pilots are asked for or are all that the folder has."""
    folder = arguments.folder
    people = load_results(folder, simulated=False)
    pilots = load_results(folder, simulated=True)
    only_pilots = bool(pilots.runs) and not people.runs
    simulated = arguments.simulated or only_pilots
    results = rescored(pilots if simulated else people)
    if pilots.runs and not simulated:
        results.warnings.append("The folder's simulated runs are left out; --simulated reports them on their own.")

    with needing("scipy matplotlib"):
        from scipy.special import stdtrit

        from flightcam.trials.html_report import html_report

    def t_quantile(probability: float, degrees: int) -> float:
        return float(stdtrit(degrees, probability))

    analysis = analyse(results.runs, results.design.schemes, t_quantile)
    conditions = conditions_in(folder, results.design.schemes, simulated)
    tag = "-simulated" if simulated and people.runs else ""  # the people's report keeps the plain names
    spreadsheet = Output(folder / f"results{tag}.csv", CSV_START, results_csv(results.runs))
    page = Output(folder / f"report{tag}.html", HTML_START, html_report(analysis, results, conditions, simulated))
    write_outputs(folder, [spreadsheet, page], force=arguments.force)

    for warning in results.warnings:
        warn(warning)
    show(f"{terminal_report(analysis, conditions, simulated)}\n\nWrote {spreadsheet.path} and {page.path}")
