"""The pages on schemes, trials and troubleshooting agree with the program."""

import ast
import re
from pathlib import Path

from flightcam.controls.input import FIELDS, PUNCTUATION, ROLES, SLIDERS
from flightcam.controls.schemes.scheme import AXES, Actions, Assists, TurnAxis
from flightcam.sim.cameras import CameraSettings
from flightcam.storage.typed_files import load_toml
from flightcam.trials.study import Study
from tests.docs.pages import text_of, write_files_shown_on
from tests.helpers import ROOT


def strings_in_the_program():
    """Return every string literal of the package and its launcher, one to a line."""
    paths = [ROOT / "run_game.py", ROOT / "bootstrap.py", *ROOT.glob("flightcam/**/*.py")]
    strings = []
    for path in paths:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                strings.append(node.value)
    return "\n".join(strings)


def test_the_page_on_schemes_lists_every_key_of_a_scheme_file():
    keys = [*AXES, *TurnAxis.__struct_fields__, *Assists.__struct_fields__, *Actions.__struct_fields__]
    keys += CameraSettings.__struct_fields__
    inputs = [*PUNCTUATION, *FIELDS, *ROLES, SLIDERS[0], SLIDERS[-1]]
    page = text_of("schemes.md")
    assert [name for name in keys + inputs if f"`{name.removeprefix('stick_')}`" not in page] == []


def test_the_study_file_on_the_page_about_trials_shows_the_defaults():
    write_files_shown_on("trials.md")
    assert load_toml(Path("second-study/study.toml"), Study) == Study()


def test_the_messages_quoted_for_troubleshooting_are_the_programs_own():
    """They need a broken machine, so the page cannot run them. In a quotation, … stands for a part that varies."""
    quotations = re.findall(r"^> (.+)$", text_of("troubleshooting.md"), re.MULTILINE)
    fixed_parts = [part for quotation in quotations for part in quotation.split("…")]
    strings = strings_in_the_program()
    assert quotations
    assert [part for part in fixed_parts if part not in strings] == []
