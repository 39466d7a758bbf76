"""This module writes the report as one HTML page that needs no other file."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape

from flightcam.storage.html_pages import document, table
from flightcam.trials import charts
from flightcam.trials.analysis import Analysis
from flightcam.trials.conditions import Conditions
from flightcam.trials.folder import Run, TrialResults
from flightcam.trials.measures import MEASURES
from flightcam.trials.report import COMPARISON_HEADINGS, SIMULATED, comparison_cells, means_table
from flightcam.trials.tasks.catalogue import TASK_CLASSES

RATING_QUESTION = "How did the scheme feel, from 1 to 10?"
METHOD = """Every participant flew the same seeded tasks under every scheme, in an order from a Williams square.
A participant's runs are averaged, and each interval is a paired t interval over participants (over runs, when there
is only one participant). The intervals are Bonferroni-corrected: those of the main measures all hold together with
95 % confidence, and so do those of the other measures. A winner must be clearly better than each other scheme on a
main measure, and clearly worse on none. If the schemes are truly alike, one is named at most 5 % of the time.
A time-out counts as the time allowed. A measure is left empty where there was no attempt to judge."""


def html_report(analysis: Analysis, results: TrialResults, conditions: Conditions, simulated: bool) -> str:
    """Return the page: the summary, the conditions, a section for each task that has results, and the method."""
    kind = "Simulated trial" if simulated else "Trial"
    title = f"{kind}: {', '.join(analysis.schemes)}"
    mark = f"<p class=mark>{SIMULATED}</p>" if simulated else ""

    parts = [mark, *_summary(analysis, results.warnings, title), *_conditions_section(conditions)]
    tasks = dict.fromkeys(MEASURES[measure].task for measure in analysis.values)
    for task in tasks:
        parts += _task_section(analysis, results.runs, task, simulated)
    parts.append(f"<h2>Method</h2><p>{METHOD}</p>")
    return document(title, "\n".join(parts))


def _summary(analysis: Analysis, warnings: Sequence[str], title: str) -> list[str]:
    """Return the HTML of the verdict, the participants and the table of means."""
    headline, *sentences = analysis.verdict
    parts = [f"<section class=verdict><h1>{escape(headline)}</h1>"]
    for sentence in [*sentences, *warnings]:
        parts.append(f"<p>{escape(sentence)}</p>")
    parts.append("</section>")

    count = len(analysis.participants)
    noun = "participant" if count == 1 else "participants"
    names = ", ".join(analysis.participants)
    parts.append(f"<p class=soft>{escape(title)}. {count} {noun}: {escape(names)}</p>")

    if analysis.values:
        headings, *rows = means_table(analysis)
        parts.append(table(headings, rows))
        parts.append("<p class=soft>* The main measures, on which the verdict rests.</p>")
    return parts


def _conditions_section(conditions: Conditions) -> list[str]:
    parts = ["<h2>What differed</h2>", *(f"<p>{escape(sentence)}</p>" for sentence in conditions.sentences)]
    if conditions.table:
        headings, *rows = conditions.table
        parts.append(table(headings, rows))
    return parts


def _task_section(analysis: Analysis, runs: Sequence[Run], task: str, simulated: bool) -> list[str]:
    """Return the HTML of one task: its instruction, each of its measures, and a sample of the flying."""
    instruction = RATING_QUESTION if task == "rating" else TASK_CLASSES[task].instruction
    parts = [f"<h2>{task.title()}</h2><p class=soft>{escape(instruction)}</p>"]
    for name in analysis.values:
        if MEASURES[name].task == task:
            parts += _measure_section(analysis, runs, name, simulated)

    sample = _sample_runs(runs, task, analysis.schemes)
    if sample:
        parts.append(_image(charts.trace_chart(sample, analysis.schemes, simulated), "sample traces"))
    return parts


def _measure_section(analysis: Analysis, runs: Sequence[Run], name: str, simulated: bool) -> list[str]:
    """Return the HTML of a measure's heading, chart and comparisons."""
    measure = MEASURES[name]
    heading = measure.label[0].upper() + measure.label[1:]
    note = f"{measure.unit}; {measure.better_is} is better"
    if measure.main:
        note += "; main measure"
    parts = [
        f"<h3>{heading} <span class=soft>{note}</span></h3>",
        _image(charts.measure_chart(analysis, runs, name, simulated), measure.label),
    ]
    rows = [comparison_cells(comparison) for comparison in analysis.comparisons if comparison.measure == name]
    if rows:
        parts.append(table(COMPARISON_HEADINGS, rows))
    return parts


def _sample_runs(runs: Sequence[Run], task: str, schemes: Sequence[str]) -> list[Run]:
    """Return the task's first run that has a trace, as the same participant flew it under each scheme."""
    traced = [run for run in runs if run.task == task and run.trace]
    if not traced:
        return []
    first = traced[0]
    sample = [run for run in traced if run.participant == first.participant and run.repeat == first.repeat]
    return sorted(sample, key=lambda run: schemes.index(run.scheme))


def _image(svg: bytes, about: str) -> str:
    """Return an image tag with the picture inside it, so that the page needs no other file."""
    return f'<img alt="{escape(about)}" src="data:image/svg+xml;base64,{b64encode(svg).decode()}">'
