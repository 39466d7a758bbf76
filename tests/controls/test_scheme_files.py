from pathlib import Path

import pytest

from flightcam.controls.schemes.files import SHIPPED, flies_alike, load_scheme
from tests.helpers import ENCODINGS


@pytest.mark.parametrize("name", SHIPPED)
def test_a_copy_is_complete_and_flies_alike(cli, name):
    assert cli("scheme", "copy", name, "mine.toml")[0] == 0
    assert "extends" not in Path("mine.toml").read_text()
    assert flies_alike(load_scheme("mine.toml"), load_scheme(name))
    assert cli("scheme", "check", "mine.toml")[0] == 0
    assert cli("scheme", "copy", name, "mine.toml")[0] == 2


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_as_people_save_it(encoding):
    text = 'Extends = "Body"  # 90°\ndescription = "Café"\n[Roll]\nRate = 77\nleft = "J"\n'
    Path("a.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    scheme = load_scheme("a.toml")
    assert (scheme.law, scheme.description, scheme.roll.rate, scheme.roll.left) == ("body", "Café", 77, ("j",))
    assert scheme.roll.right == ("right", "d") and scheme.pitch.rate == 65


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[roll]\nrtae = 5", "line 3: roll.rtae: unknown key; did you mean 'rate'?"),
        ("[rol]\nrate = 5", "line 2: rol: unknown key; did you mean 'roll'?"),
        ('[roll]\nleft = ["spcae"]', "line 3: roll.left: 'spcae' is no key name; did you mean 'space'?"),
        ('[roll]\nanalog = ["mouse.x"]', "did you mean 'mouse_x'?"),
        ("[pitch]\n\nexpo = 3", "line 4: pitch.expo: must be from 0 to 1, not 3"),
        ("delay_ms = nan", "delay_ms: must be from 0 to 2000"),
        ('[pitch]\nrate = "fast"', "must be a number, not 'fast'"),
        ("[pitch]\nlimits = [10, -10]", "the lower limit must come first"),
        ('[roll]\nleft = ["q"]', "line 3: roll.left: 'q' is bound twice: here and at direction.left"),
        ('[actions]\nhelp = ["w"]', "line 3: actions.help: 'w' is bound twice: here and at pitch.down"),
        ('[actions]\nhelp = ["escape"]', "always pauses"),
        ('law = "bodi"', "did you mean 'body'?"),
        ("version = 4", "needs a newer flightcam"),
        ("[roll]\nrate = 1,5", "line 3, column"),
    ],
)
def test_a_fault_is_named_with_its_file_and_line(cli, text, words):
    Path("bad.toml").write_text('extends = "euler"\n' + text)
    code, _, message = cli("scheme", "check", "bad.toml")
    assert code == 2 and "bad.toml, line" in message and words in message and message.count("\n") == 1


def test_cycles_missing_parents_empty_and_huge_files(cli):
    for name, text in {
        "a": 'extends = "b.toml"',
        "b": 'extends = "a"',
        "c": 'extends = "arcde"',
        "d": "",
        "e": " " * 1_100_000,
    }.items():
        Path(name + ".toml").write_text(text)
    assert "a cycle: a.toml extends b.toml extends a.toml" in cli("scheme", "check", "a.toml")[2]
    assert "did you mean 'arcade'?" in cli("scheme", "check", "c.toml")[2]
    assert "nothing steers" in cli("scheme", "check", "d.toml")[2]
    assert "the limit is 1 MB" in cli("scheme", "check", "e.toml")[2]


def test_a_default_action_gives_its_key_to_a_scheme_that_wants_it():
    Path("a.toml").write_text('extends = "euler"\n[pitch]\ndown = ["i"]\nup = ["p"]')
    actions = load_scheme("a.toml").actions
    assert (actions.invert, actions.screenshot) == ((), ("f12",))


def test_users_schemes_are_listed_beside_the_shipped_ones(cli, home):
    (home / "schemes").mkdir(parents=True)
    for name, text in {
        "Gentle.TOML": 'extends = "arcade"',
        "euler.toml": 'extends = "euler"',
        "oops.toml": "law = 3",
    }.items():
        (home / "schemes" / name).write_text(text)
    lines = cli("scheme", "list")[1].splitlines()
    assert {line.split()[0] for line in lines[:-2]} == {*SHIPPED, "gentle", "my-euler", "oops"}
    assert any(line.startswith("oops") and "broken" in line for line in lines)
