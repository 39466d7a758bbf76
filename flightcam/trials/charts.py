"""The report's and the probe's charts. They need the extra `report`."""

import io
import warnings
from collections.abc import Sequence
from statistics import fmean
from typing import Any

from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from flightcam.trials.analysis import Analysis
from flightcam.trials.folder import Run
from flightcam.trials.measures import MEASURES
from flightcam.trials.probe import ATTITUDES, Response
from flightcam.trials.tasks.task import TRACE_RATE

COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999")  # Okabe-Ito
MARKERS = "osD^vP*X"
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


def _short(name: str) -> str:
    return name if len(name) <= 14 else name[:13] + "…"


def _saved(figure: Figure, kind: str, simulated: bool = False) -> bytes:
    if simulated:
        figure.text(0.995, 0.005, "simulated", ha="right", va="bottom", color="#9c1f74", size=9)
    file = io.BytesIO()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about letters that matplotlib's font lacks; the browser's has them
        figure.savefig(file, format=kind, metadata={"Date": None} if kind == "svg" else None)
    return file.getvalue()


def measure_chart(analysis: Analysis, runs: Sequence[Run], measure: str, simulated: bool) -> bytes:
    """Everyone's points, the paired differences, and the learning curve."""
    with rc_context(STYLE):
        schemes, by = analysis.schemes, analysis.values[measure]
        comparisons = [c for c in analysis.comparisons if c.measure == measure]
        figure = Figure((11, max(2.9, 0.8 + 0.3 * len(comparisons))), layout="constrained")
        points, differences, learning = figure.subplots(1, 3)
        for unit in {unit: None for units in by.values() for unit in units}:
            line = [(i, by[s][unit]) for i, s in enumerate(schemes) if unit in by.get(s, {})]
            points.plot(*zip(*line, strict=True), color="#c3cad2", linewidth=0.9, zorder=1)
        for i, scheme in enumerate(schemes):
            if values := list(by.get(scheme, {}).values()):
                points.scatter([i] * len(values), values, 26, COLOURS[i], marker=MARKERS[i], alpha=0.75, zorder=2)
                points.hlines(fmean(values), i - 0.22, i + 0.22, COLOURS[i], linewidth=2.5)
                scored = [run for run in runs if run.scheme == scheme and measure in run.measures]
                repeats = sorted({run.repeat for run in scored})
                learning.plot(
                    repeats,
                    [fmean(r.measures[measure] for r in scored if r.repeat == n) for n in repeats],
                    color=COLOURS[i],
                    marker=MARKERS[i],
                    label=" " + _short(scheme),
                )
        points.set_xticks(range(len(schemes)), [_short(s) for s in schemes], rotation=25 * (len(schemes) > 3))
        points.set(
            xlim=(-0.5, len(schemes) - 0.5),
            ylabel=MEASURES[measure].unit,
            title=f"Each {'run' if len(analysis.participants) == 1 else 'participant'}, and the mean",
        )
        for row, comparison in enumerate(comparisons):
            colour = COLOURS[list(schemes).index(comparison.better)] if comparison.better else "#6b7683"
            differences.plot(
                comparison.interval or (), [row] * len(comparison.interval or ()), color=colour, linewidth=2.5
            )
            differences.plot(comparison.difference, row, "o", color=colour)
        differences.axvline(0, color="#0b1420", linewidth=0.8)
        differences.set_yticks(
            range(len(comparisons)), [f"{_short(c.first)} − {_short(c.second)}" for c in comparisons]
        )
        differences.set(ylim=(max(len(comparisons), 1) - 0.4, -0.6), title="Difference, with its 95 % interval")
        learning.set(title="Learning curve", xlabel="run")
        learning.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        learning.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
        learning.set_visible(measure != "rating")
        return _saved(figure, "svg", simulated)


def trace_chart(runs: Sequence[Run], schemes: Sequence[str], simulated: bool) -> bytes:
    """One participant's same run under each scheme."""
    with rc_context(STYLE):
        figure = Figure((11, 2.5), layout="constrained")
        axes = figure.subplots()
        for run in runs:
            i = list(schemes).index(run.scheme)
            axes.plot(
                [n / TRACE_RATE for n in range(len(run.trace))],
                run.trace,
                color=COLOURS[i],
                label=" " + _short(run.scheme),
                linestyle=("-", "--", ":", "-.")[i % 4],
            )
        axes.set(
            xlabel="seconds",
            ylabel="degrees off",
            title=f"Sample trace: {_short(runs[0].participant)}, run {runs[0].repeat}",
        )
        axes.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
        return _saved(figure, "svg", simulated)


def probe_chart(name: str, responses: Sequence[Response], kind: str) -> bytes:
    with rc_context(STYLE):
        inputs = list(dict.fromkeys(response.input for response in responses))
        figure = Figure((11, 0.6 + 1.9 * len(inputs)), layout="constrained")
        figure.suptitle(f"{name}: responses to standard inputs")
        grid = figure.subplots(len(inputs), len(ATTITUDES), squeeze=False, sharex=True)
        for response in responses:
            axes = grid[inputs.index(response.input), list(ATTITUDES).index(response.attitude)]
            for curve, label, colour, style in zip(
                response.curves.T,
                ("roll (y)", "pitch (x)", "yaw (z)"),
                (COLOURS[2], COLOURS[1], COLOURS[0]),
                ("-", "--", "-."),
                strict=True,
            ):
                axes.plot(response.times, curve, style, color=colour, label=label)
            axes.set(title=f"{response.input}, {response.attitude}", ylabel="°/s" if response.of_rate else "°")
        for axes in grid[-1]:
            axes.set_xlabel("seconds")
        grid[0, 0].legend(frameon=False)
        return _saved(figure, kind)
