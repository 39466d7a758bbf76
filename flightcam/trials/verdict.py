"""This module says in plain words what a trial found, and what to bear in mind about it."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from flightcam.trials.comparisons import MIN_PAIRS, Comparison
from flightcam.trials.folder import Run
from flightcam.trials.frame_rates import frame_rate_caveats
from flightcam.trials.measures import MEASURES, Tally


def findings(main: Sequence[Comparison], winner: str | None) -> list[str]:
    """Return a headline, and a sentence for each scheme that clearly beat another on main measures."""
    gains = defaultdict(list)
    for comparison in main:
        if comparison.better:
            gains[comparison.better, comparison.worse].append(_gain_text(comparison))

    lines = _headline(main, winner)
    for (better, worse), texts in gains.items():
        lines.append(f"{better} beat {worse} on {', '.join(texts)}.")
    return lines


def caveats(
    runs: Sequence[Run], participants: Sequence[str], impossible: set[tuple[str, str]], tallies: Collection[Tally]
) -> list[str]:
    """Return a sentence for each thing that limits what the findings mean."""
    lines = []
    for scheme, task in sorted(impossible):
        lines.append(f"{scheme} cannot do the {task} task, and is not scored on it.")

    timeouts = sum(tally.timeouts for tally in tallies)
    if timeouts:
        goals = sum(tally.goals for tally in tallies)
        lines.append(f"Time ran out on {timeouts} of {goals} tries, so the times marked > are too low.")

    idle_runs = [run for run in runs if not run.attempted]
    if idle_runs:
        who = ", ".join(dict.fromkeys(run.participant for run in idle_runs))
        lines.append(f"There was no input in {len(idle_runs)} of the runs, by {who}.")

    if len(participants) == 1:
        lines.append(
            "With one participant, the result holds for that person only, and practice may favour the later scheme."
        )

    return lines + frame_rate_caveats(runs)


def _headline(main: Sequence[Comparison], winner: str | None) -> list[str]:
    """Say who won, or else why nobody did."""
    if all(comparison.pairs < MIN_PAIRS for comparison in main):
        return [
            "There is too little data to name a winner.",
            f"It takes {MIN_PAIRS} participants who flew the same schemes, "
            f"or one alone with {MIN_PAIRS} runs of a task.",
        ]
    if winner:
        return [f"{winner} did best."]
    if any(comparison.better for comparison in main):
        return ["No one scheme beat all the others, but there are clear differences."]
    return [
        "No clear difference was found, so no winner is named.",
        "That does not show them equal: more data may find one.",
    ]


def _gain_text(comparison: Comparison) -> str:
    measure = MEASURES[comparison.measure]
    text = f"{measure.label} by {abs(comparison.difference):.2f} {measure.unit}"
    return text.replace(" °", "°")  # a degree sign stands close to its number
