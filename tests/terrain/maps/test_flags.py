"""A flag about the terrain has an effect, or the user is told why it has none."""

from pathlib import Path

import numpy as np
import pytest

from tests.helpers import ROOT
from tests.terrain.maps.made import asc, png, slope, tiff, valley

SCALE = ["--map-cell", 30, "--map-heights", 0, 900]
SHOT = ["shot", "a.png", "--size", "64x48"]
RECORDING = ROOT / "tests" / "formats" / "recording-2.csv"


@pytest.mark.parametrize(
    "command",
    [SHOT, [*SHOT, "--terrain", "flat"], ["race", "valley", "--save", "a.toml"], ["export", RECORDING, "a.csv"]],
)
def test_a_scale_with_no_map_is_warned_of(cli, command):
    code, _, message = cli(*command, *SCALE)
    assert code == 0
    for flag in ("--map-cell", "--map-heights"):
        assert message.count(f"warning: {flag} has no effect, because no height map is given") == 1


def test_a_seed_is_warned_of_where_there_are_no_hills(cli):
    for terrain, is_warned_of in ((asc(slope()), True), ("flat", True), ("hills", False)):
        code, _, message = cli(*SHOT, "--force", "--terrain", terrain, "--seed", 1)
        assert code == 0 and ("warning: --seed has no effect" in message) == is_warned_of
    assert "warning" not in cli(*SHOT, "--force", "--terrain", "map.asc")[2]


@pytest.mark.parametrize("written", [asc, tiff])
def test_a_cell_that_overrules_the_files_own_is_warned_of(cli, written):
    code, _, message = cli(*SHOT, "--terrain", written(slope()), "--map-cell", 70)
    assert code == 0 and "cells of 70 x 70 m" in message and "--map-cell overrules" in message


def test_heights_that_overrule_the_files_own_are_warned_of(cli):
    scaled = ROOT / "tests" / "formats" / "maps-1.4" / "hill_scaled.tif"
    code, _, message = cli(*SHOT, "--terrain", scaled, "--map-heights", 0, 65_535)
    assert code == 0 and "to 4750 m high" in message and "--map-heights overrules" in message


def test_half_a_scale_is_warned_of_when_the_course_has_its_own(cli):
    png(valley(floor=0, peak=255).astype(np.uint8))
    assert "warning" not in cli("race", "random-2", "--terrain", "map.png", *SCALE, "--save", "a.toml")[2]
    code, _, message = cli("race", "a.toml", "--terrain", "map.png", "--map-cell", 5, "--save", "b.toml")
    assert code == 0 and "--map-cell has no effect" in message and "map_cell = 30" in Path("b.toml").read_text()
