from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from scipy import stats
from scipy.special import stdtrit

from flightcam.trials.analysis import analyse, t_with_four_degrees
from flightcam.trials.folder import Run
from flightcam.trials.measures import MEASURES
from flightcam.trials.study import williams_square

MAIN = [name for name, measure in MEASURES.items() if measure.main]


def quantile(probability, degrees):
    return stdtrit(degrees, probability)


def made_up(rng, people, schemes="ab", repeats=3, handicap=0.0):
    """Skewed times; people differ a great deal, and each has a liking of their own for each scheme."""
    runs = []
    for person in range(people):
        skill = rng.normal(0, 0.4)
        for scheme in schemes:
            liking = rng.normal(0, 0.15) * (people > 1) + handicap * (scheme == "b")
            runs += [
                Run(
                    1,
                    f"p{person}",
                    False,
                    scheme,
                    1,
                    MEASURES[name].task,
                    repeat + 1,
                    measures={name: float(np.exp(skill + liking + rng.normal(0, 0.2)))},
                )
                for name in MAIN
                for repeat in range(repeats)
            ]
    return runs


@pytest.mark.parametrize("count", range(2, 9))
def test_williams_squares_are_balanced(count):
    rows = williams_square(count)
    assert len(set(Counter(item for row in rows for item in enumerate(row)).values())) == 1
    follows = Counter(pair for row in rows for pair in pairwise(row))
    assert len(follows) == count * (count - 1) and len(set(follows.values())) == 1


def test_intervals_are_scipys_paired_t_over_participants_corrected():
    runs = made_up(np.random.default_rng(1), 6, "abc")
    means = [
        [
            np.mean([r.measures[MAIN[0]] for r in runs if (r.participant, r.scheme, r.task) == (f"p{p}", s, "acquire")])
            for p in range(6)
        ]
        for s in "ab"
    ]
    first = analyse(runs, "abc", quantile).comparisons[0]
    assert first.pairs == 6 and first.interval == pytest.approx(
        stats.ttest_rel(*means).confidence_interval(1 - 0.05 / 12)
    )
    assert t_with_four_degrees(0.9875, 4) == pytest.approx(stats.t.ppf(0.9875, 4))


@pytest.mark.parametrize(("people", "schemes", "repeats"), [(6, "ab", 3), (3, "ab", 1), (4, "abc", 1), (1, "ab", 5)])
def test_with_no_true_difference_a_winner_is_named_no_more_than_five_times_in_a_hundred(people, schemes, repeats):
    rng = np.random.default_rng(2)
    winners = [analyse(made_up(rng, people, schemes, repeats), schemes, quantile).winner for _ in range(800)]
    assert sum(winner is not None for winner in winners) <= 0.05 * 800


def test_too_little_data_names_no_winner_and_one_person_speaks_for_one_person():
    rng = np.random.default_rng(3)
    for people, repeats in ((0, 3), (2, 9), (1, 2)):
        analysis = analyse(made_up(rng, people, repeats=repeats, handicap=5), "ab", quantile)
        assert analysis.winner is None and "too little data" in analysis.verdict[0]
    alone = analyse(made_up(rng, 1, repeats=6, handicap=2), "ab", quantile)
    assert alone.winner == "a" and "that person only" in alone.verdict[-1]


def test_a_half_done_participant_is_compared_on_like_runs():
    runs = [
        Run(1, who, False, scheme, 1, "track", repeat, measures={"track_rms_deg": float(repeat)})
        for who in "pq"
        for scheme, repeat in (("a", 1), ("a", 2), ("a", 3), ("b", 1))
    ]
    assert analyse(runs, "ab", quantile).comparisons[0].difference == 0
