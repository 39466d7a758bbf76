"""This module draws the charts of the report, in a style that the probe's share. It needs the extra `report`."""

import io
import warnings
from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean
from typing import Any

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from flightcam.trials.analysis import Analysis
from flightcam.trials.comparisons import Comparison
from flightcam.trials.folder import Run
from flightcam.trials.measures import MEASURES
from flightcam.trials.tasks.task import TRACE_RATE

BLUE = "#0072b2"
VERMILION = "#d55e00"
GREEN = "#009e73"

# A scheme's place in the trial picks its colour, marker and line. The colours are the Okabe-Ito palette.
COLOURS = (BLUE, VERMILION, GREEN, "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999")
MARKERS = "osD^vP*X"
LINE_STYLES = ("-", "--", ":", "-.")

LINK_COLOUR = "#c3cad2"
UNCLEAR_COLOUR = "#6b7683"
ZERO_COLOUR = "#0b1420"
SIMULATED_COLOUR = "#9c1f74"
WIDTH = 11  # inches, as are the heights
LONGEST_NAME = 14  # characters

# Names are text, never mathematics; the fixed salt makes the same data give the same page.
STYLE: Any = {
    "text.parse_math": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "flightcam",
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
}


def measure_chart(analysis: Analysis, runs: Sequence[Run], measure: str, simulated: bool) -> bytes:
    """Return an SVG chart of everyone's points, the paired differences, and the learning curve."""
    comparisons = [comparison for comparison in analysis.comparisons if comparison.measure == measure]
    height = max(2.9, 0.8 + 0.3 * len(comparisons))
    with rc_context(STYLE):
        figure = Figure((WIDTH, height), layout="constrained")
        points, differences, learning = figure.subplots(1, 3)
        _draw_links(points, analysis, measure)
        _draw_points(points, analysis, measure)
        _draw_differences(differences, comparisons, analysis.schemes)
        _draw_learning(learning, analysis, runs, measure)
        learning.set_visible(measure != "rating")  # a scheme is rated only once
        return saved(figure, "svg", simulated)


def _draw_links(axes: Axes, analysis: Analysis, measure: str) -> None:
    """Draw a faint line for each unit, through its value under each scheme."""
    by_scheme = analysis.values[measure]
    units: list[str] = []
    for by_unit in by_scheme.values():
        units += [unit for unit in by_unit if unit not in units]

    for unit in units:
        places = []
        values = []
        for place, scheme in enumerate(analysis.schemes):
            if unit in by_scheme.get(scheme, {}):
                places.append(place)
                values.append(by_scheme[scheme][unit])
        axes.plot(places, values, color=LINK_COLOUR, linewidth=0.9, zorder=1)


def _draw_points(axes: Axes, analysis: Analysis, measure: str) -> None:
    """Draw a column for each scheme, with a point for each unit and a bar at their mean."""
    schemes = analysis.schemes
    by_scheme = analysis.values[measure]
    for place, scheme in enumerate(schemes):
        if scheme in by_scheme:
            values = list(by_scheme[scheme].values())
            colour = COLOURS[place]
            axes.scatter([place] * len(values), values, s=26, c=colour, marker=MARKERS[place], alpha=0.75, zorder=2)
            axes.hlines(fmean(values), place - 0.22, place + 0.22, colour, linewidth=2.5)

    slant = 25 if len(schemes) > 3 else 0  # degrees, so that many names do not run together
    axes.set_xticks(range(len(schemes)), [_short(scheme) for scheme in schemes], rotation=slant)
    unit_word = "run" if len(analysis.participants) == 1 else "participant"
    axes.set(xlim=(-0.5, len(schemes) - 0.5), ylabel=MEASURES[measure].unit, title=f"Each {unit_word}, and the mean")


def _draw_differences(axes: Axes, comparisons: Sequence[Comparison], schemes: Sequence[str]) -> None:
    """Draw a row for each comparison, from the top down, in the colour of the better scheme."""
    for row, comparison in enumerate(comparisons):
        colour = COLOURS[schemes.index(comparison.better)] if comparison.better else UNCLEAR_COLOUR
        ends = comparison.interval or ()
        axes.plot(ends, [row] * len(ends), color=colour, linewidth=2.5)
        axes.plot(comparison.difference, row, "o", color=colour)
    axes.axvline(0, color=ZERO_COLOUR, linewidth=0.8)

    labels = [f"{_short(comparison.first)} − {_short(comparison.second)}" for comparison in comparisons]
    axes.set_yticks(range(len(comparisons)), labels)
    rows = max(len(comparisons), 1)
    axes.set(ylim=(rows - 0.4, -0.6), title="Difference, with its 95 % interval")


def _draw_learning(axes: Axes, analysis: Analysis, runs: Sequence[Run], measure: str) -> None:
    """Draw a line for each scheme, through everyone's mean at each repeat."""
    for place, scheme in enumerate(analysis.schemes):
        if scheme in analysis.values[measure]:
            repeats, means = _learning_curve(runs, scheme, measure)
            axes.plot(repeats, means, color=COLOURS[place], marker=MARKERS[place], label=legend_label(scheme))
    axes.set(title="Learning curve", xlabel="run")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    _draw_legend_beside(axes)


def _learning_curve(runs: Sequence[Run], scheme: str, measure: str) -> tuple[list[int], list[float]]:
    """Return the repeats in order, and the mean at each."""
    scores = defaultdict(list)
    for run in runs:
        if run.scheme == scheme and measure in run.measures:
            scores[run.repeat].append(run.measures[measure])
    repeats = sorted(scores)
    return repeats, [fmean(scores[repeat]) for repeat in repeats]


def trace_chart(runs: Sequence[Run], schemes: Sequence[str], simulated: bool) -> bytes:
    """Return an SVG chart of one participant's same run under each scheme."""
    with rc_context(STYLE):
        figure = Figure((WIDTH, 2.5), layout="constrained")
        axes = figure.subplots()
        for run in runs:
            place = schemes.index(run.scheme)
            seconds = [sample / TRACE_RATE for sample in range(len(run.trace))]
            line_style = LINE_STYLES[place % len(LINE_STYLES)]
            axes.plot(seconds, run.trace, color=COLOURS[place], label=legend_label(run.scheme), linestyle=line_style)
        title = f"Sample trace: {_short(runs[0].participant)}, run {runs[0].repeat}"
        axes.set(xlabel="seconds", ylabel="degrees off", title=title)
        _draw_legend_beside(axes)
        return saved(figure, "svg", simulated)


def _short(name: str) -> str:
    if len(name) <= LONGEST_NAME:
        return name
    return name[: LONGEST_NAME - 1] + "…"


def legend_label(scheme: str) -> str:
    """Return a name behind a space, since matplotlib's legend leaves out a label that starts with "_"."""
    return " " + _short(scheme)


def _draw_legend_beside(axes: Axes) -> None:
    axes.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))


def saved(figure: Figure, kind: str, simulated: bool = False) -> bytes:
    """Return the figure as the bytes of a file, marked in its corner if the data is simulated."""
    if simulated:
        figure.text(0.995, 0.005, "simulated", ha="right", va="bottom", color=SIMULATED_COLOUR, size=9)
    metadata = {"Date": None} if kind == "svg" else None  # with no date, the same data gives the same page
    file = io.BytesIO()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about letters that matplotlib's font lacks; the browser's has them
        figure.savefig(file, format=kind, metadata=metadata)
    return file.getvalue()
