"""The report as one HTML page that needs no other file."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape

from flightcam.storage.places import asset_path
from flightcam.trials import charts
from flightcam.trials.analysis import Analysis
from flightcam.trials.folder import Results
from flightcam.trials.measures import MEASURES
from flightcam.trials.report import SIMULATED, comparison_cells, means_table
from flightcam.trials.tasks import TASK_CLASSES

HTML_START = '<!doctype html>\n<html lang="en" data-made-by="flightcam">'
METHOD = """Every participant flew the same seeded tasks under every scheme, in an order from a Williams square.
A participant's runs are averaged, and each interval is a paired t interval over participants (over runs, when there
is only one participant). The intervals are Bonferroni-corrected: those of the main measures all hold together with
95 % confidence, and so do those of the other measures. A winner must be clearly better than each other scheme on a
main measure, and clearly worse on none. If the schemes are truly alike, one is named at most 5 % of the time.
A time-out counts as the time allowed. A measure is left empty where there was no attempt to judge."""


def _table(rows: Sequence[Sequence[str]]) -> str:
    head, *body = (
        "".join(f"<t{'d' if i else 'h'}>{escape(cell)}</t{'d' if i else 'h'}>" for cell in row)
        for i, row in enumerate(rows)
    )
    return f"<div class=wide><table><tr>{head}</tr>{''.join(f'<tr>{row}</tr>' for row in body)}</table></div>"


def _image(svg: bytes, about: str) -> str:
    return f'<img alt="{escape(about)}" src="data:image/svg+xml;base64,{b64encode(svg).decode()}">'


def html_report(analysis: Analysis, results: Results, simulated: bool) -> str:
    headline, *rest = analysis.verdict
    title, count = (
        ("Simulated trial: " if simulated else "Trial: ") + ", ".join(analysis.schemes),
        len(analysis.participants),
    )
    parts = [
        f"<p class=mark>{SIMULATED}</p>" * simulated,
        f"<section class=verdict><h1>{escape(headline)}</h1>",
        *(f"<p>{escape(line)}</p>" for line in (*rest, *results.warnings)),
        "</section>",
        f"<p class=soft>{escape(title)}. {count} participant{'s' * (count != 1)}: "
        f"{escape(', '.join(analysis.participants))}</p>",
    ]
    if analysis.values:
        parts += [_table(means_table(analysis)), "<p class=soft>* The main measures, on which the verdict rests.</p>"]
    for task in dict.fromkeys(MEASURES[measure].task for measure in analysis.values):
        instruction = {str(name): kind.instruction for name, kind in TASK_CLASSES.items()}.get(
            task, "How did the scheme feel, from 1 to 10?"
        )
        parts.append(f"<h2>{task.title()}</h2><p class=soft>{escape(instruction)}</p>")
        for name, measure in MEASURES.items():
            if measure.task == task and name in analysis.values:
                parts.append(
                    f"<h3>{measure.label[0].upper() + measure.label[1:]} <span class=soft>{measure.unit}; "
                    f"{'higher' if measure.higher_is_better else 'lower'} is better"
                    f"{'; main measure' * measure.main}</span></h3>"
                )
                parts.append(_image(charts.measure_chart(analysis, results.runs, name, simulated), measure.label))
                if rows := [comparison_cells(c) for c in analysis.comparisons if c.measure == name]:
                    parts.append(
                        _table([["comparison", "pairs", "difference", "95 % interval, corrected", "better"], *rows])
                    )
        if traced := [run for run in results.runs if run.task == task and run.trace]:
            sample = sorted(
                (run for run in traced if (run.participant, run.repeat) == (traced[0].participant, traced[0].repeat)),
                key=lambda run: list(analysis.schemes).index(run.scheme),
            )
            parts.append(_image(charts.trace_chart(sample, analysis.schemes, simulated), "sample traces"))
    parts.append(f"<h2>Method</h2><p>{METHOD}</p>")
    return (
        f'{HTML_START}<meta charset="utf-8"><meta name="viewport" content="width=device-width">\n'
        f"<title>{escape(title)}</title>"
        f"<style>{asset_path('report.css').read_text('utf-8')}</style>\n<main>\n"
        + "\n".join(parts)
        + "\n</main></html>\n"
    )
