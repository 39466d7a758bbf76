from itertools import pairwise

import numpy as np
import pytest

from flightcam.render.quality import QUALITIES
from flightcam.render.scene import tiles
from flightcam.sim.state import World

HILLS = World().ground


def test_the_ground_you_hit_is_the_ground_you_see(look):
    for x, y in np.random.default_rng(1).uniform(-1e6, 1e6, (12, 2)):
        _, distance = look(x, y, HILLS.height(x, y) + 50, np.pi / 2)
        assert distance[120, 160] == pytest.approx(50, abs=0.05)


def test_no_cracks_and_twenty_kilometres_of_view(look):
    for x, y, direction in np.random.default_rng(2).uniform(-5e4, 5e4, (6, 3)):
        assert look(x, y, 3500, 0.85, direction, (1280, 720))[1].max() < 20_000  # a crack would show the sky
        distance = look(x, y, 3500, 0.2, direction)[1]
        assert distance[distance < 60_000].max() > 20_000


def test_nothing_pops_while_it_streams(look):
    distances = [look(0, y, 3200, 0.9)[1] for y in np.arange(0, 420, 3.0)]
    changes = [np.percentile(abs(b / a - 1), 99.5) for a, b in pairwise(distances)]
    assert max(changes) < 1.5 * np.median(changes) < 0.02


def test_a_centimetre_moves_the_picture_evenly_a_thousand_kilometres_out(look):
    """float32 world coordinates would move in steps of 6 cm here."""
    x, y = 1_000_020.0, 1_000_999.96  # and the floating origin moves on the way
    heights = [look(x, y + 0.01 * i, HILLS.height(x, y) + 8, np.pi / 2)[1][120, 160] for i in range(9)]
    expected = [HILLS.height(x, y) + 8 - HILLS.height(x, y + 0.01 * i) for i in range(9)]
    assert np.ptp(expected) > 0.01 and heights == pytest.approx(expected, abs=0.001)


@pytest.mark.parametrize("quality", QUALITIES.values())
def test_tiles_cover_the_ground_once_and_never_share_a_slot(quality):
    rng = np.random.default_rng(3)
    for x, y in rng.uniform(-1e5, 1e5, (20, 2)):
        choice = tiles.choose(x, y, quality.distance, quality.mesh_range)
        points = (x, y) + rng.normal(size=(300, 1, 2)).clip(-2, 2) * rng.choice([500, 3000, 8000], (300, 1, 1))
        assert ((abs(points - choice.centres) < choice.widths[:, None] / 2).all(axis=2).sum(axis=1) == 1).all()
        assert len(set(tiles.slots_of(choice.blocks))) == len(choice.blocks)
