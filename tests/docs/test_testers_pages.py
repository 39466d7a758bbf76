"""The tables on the pages about schemes and trials are right."""

from pathlib import Path

from flightcam.controls.input import FIELDS, PUNCTUATION, ROLES, SLIDERS
from flightcam.controls.schemes.scheme import AXES, Actions, Assists, TurnAxis
from flightcam.storage.typed_files import load_toml
from flightcam.trials.study import Study
from tests.docs.pages import text_of, write_files_shown_on


def test_the_page_on_schemes_lists_every_key_of_a_scheme_file():
    names = [*TurnAxis.__struct_fields__, *Assists.__struct_fields__, *Actions.__struct_fields__, *PUNCTUATION, *FIELDS]
    names += [*ROLES, *AXES, SLIDERS[0], SLIDERS[-1]]
    assert [name for name in names if f"`{name.removeprefix('stick_')}`" not in text_of("schemes.md")] == []


def test_the_study_file_on_the_page_about_trials_shows_the_defaults():
    write_files_shown_on("trials.md")
    assert load_toml(Path("pilots/study.toml"), Study) == Study()
