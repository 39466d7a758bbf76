"""What is stored or scored does not depend on the processor, on numpy's version, or on the release."""

import json
import os
import subprocess
import sys

import numpy as np
import pytest

from tests.figures import figures
from tests.helpers import RELEASE_1_ROUNDING, ROOT

# At figures.SPOTS, a row for each of figures.SEEDS. Every machine and every numpy must give these.
HEIGHTS = [
    656.64410817078, 830.03009453613, 239.90239198981, 444.91958726830, 1089.15800041796,
    358.38452947801, 563.88279406760, 2123.34071967729, 1173.84179277774, 492.18943526609,
    1369.71622813972, 142.27717699690, 448.98389461184, 245.38611401998, 365.32692872368,
    918.13642598976, 54.01846018403, 206.23628453454, 932.08987026750, 0.00000000000,
]  # fmt: skip


def lesser_processors():
    """For each instruction set that numpy can choose here, the settings that take it and all later ones away."""
    found = np.show_config(mode="dicts")["SIMD Extensions"].get("found", [])
    levels = {f"without {name}": {"NPY_DISABLE_CPU_FEATURES": " ".join(found[i:])} for i, name in enumerate(found)}
    # The GNU C library has a second sine and cosine for processors with no fused multiply-add. Others ignore this.
    levels["without FMA in the C library"] = {"GLIBC_TUNABLES": "glibc.cpu.hwcaps=-AVX2,-FMA,-FMA4"}
    return levels


def worst(a, b):
    return np.abs(np.subtract(a, b)).max()


@pytest.fixture(scope="module")
def here():
    return figures()


@pytest.mark.parametrize("level", lesser_processors())
def test_every_instruction_set_gives_the_same_figures(here, level):
    environment = os.environ | lesser_processors()[level]
    command = [sys.executable, "-m", "tests.figures"]
    there = json.loads(subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, check=True).stdout)
    assert [name for name in here if not worst(here[name], there[name]) < 1e-9] == []


def test_the_ground_is_the_same_on_every_machine(here):
    assert worst(here["heights"], HEIGHTS) < 1e-9


def test_the_figures_are_release_1s(here):
    """Only what stands on the ground carries that release's rounding: its heights, and z after a crash."""
    then = json.loads((ROOT / "tests" / "formats" / "figures-release-1.json").read_bytes())
    names = ("acro", "angle", "relative-mouse", "flycam", "rigid", "springy", "level-horizon")
    later = {f"flight under {name}" for name in names}
    assert then.keys() == here.keys() - later
    assert worst(here["heights"], then.pop("heights")) < RELEASE_1_ROUNDING
    for name, values in then.items():
        allowed = np.full(len(values), 1e-9)
        if name.startswith("flight"):
            allowed[2] = RELEASE_1_ROUNDING
        assert (np.abs(np.subtract(here[name], values)) < allowed).all(), name
