"""Each flag of `flightcam lesson` has an effect, or the user is told why it has none."""

from pathlib import Path

import pytest

from flightcam.classroom.lessons.lesson_file import SHIPPED, load_lesson
from flightcam.classroom.lessons.unused_settings import unused_warnings

EXPORT = ("a.toml", "--export", "out", "--size", "160x120")
COPY = ("a.toml", "--copy", "mine.toml")
WINDOW = ("a.toml", "--seconds", "0")
LIST = ("--seconds", "0")


@pytest.fixture
def games(window, monkeypatch):
    """The games that the command has opened, in the tests' shared window. They are not run."""
    opened = []
    monkeypatch.setattr("flightcam.cli.lesson.hidden_window", lambda: window)
    monkeypatch.setattr("flightcam.app.launch.open_window", lambda *_, **__: window)
    monkeypatch.setattr("flightcam.cli.lesson.play", lambda game, seconds: opened.append(game))
    yield opened
    for _ in opened:
        window.pop_handlers()


@pytest.fixture
def warnings(cli, games):
    """Run the command, which must succeed, and return its warnings."""
    Path("a.toml").write_text('scene = "axes"\nconvention = "any"\n[[step]]')

    def run(*words):
        code, _, messages = cli("lesson", *words)
        assert code == 0, messages
        return [line.removeprefix("flightcam: warning: ") for line in messages.splitlines()]

    return run


@pytest.mark.parametrize(
    ("words", "flag", "reason"),
    [
        (EXPORT, "--fullscreen", "--export opens no window"),
        (EXPORT, "--seconds 0", "--export opens no window"),
        (EXPORT, "--stills", "no step is animated"),
        (WINDOW, "--force", "only --export and --copy write files"),
        (LIST, "--force", "only --export and --copy write files"),
        *(
            (COPY, flag, "--copy only writes the lesson's file")
            for flag in ("--export out", "--theme light", "--radians", "--size 9x9", "--fullscreen", "--seconds 1")
        ),
    ],
)
def test_a_flag_that_does_not_apply_is_warned_of(warnings, words, flag, reason):
    assert warnings(*words, *flag.split()) == [f"{flag.split()[0]} has no effect, because {reason}"]


@pytest.mark.parametrize("flag", ["--theme light", "--radians", "--convention ros", "--size 200x120"])
def test_a_flag_that_applies_changes_the_export(warnings, flag):
    assert warnings("axes", "--export", "out", "--stills", "--size", "160x120") == []
    before = Path("out/axes-04.png").read_bytes()
    assert warnings("axes", "--export", "out", "--stills", "--size", "160x120", "--force", *flag.split()) == []
    assert Path("out/axes-04.png").read_bytes() != before


@pytest.mark.parametrize("words", [WINDOW, LIST])
def test_the_flags_reach_a_lesson_in_the_window(warnings, games, words):
    assert warnings(*words, "--theme", "light", "--radians", "--convention", "ros") == []
    [game] = games
    if words == LIST:
        game.press("enter")
    playback = game.stack.top.playback
    assert (game.settings.theme, playback.radians, playback.convention.name) == ("light", True, "ros")


@pytest.mark.parametrize("words", [EXPORT, COPY, WINDOW])
@pytest.mark.parametrize(
    ("line", "own", "asked"), [("", "flightcam", "ros"), ('convention = "ros"', "ros", "flightcam")]
)
def test_a_lesson_that_is_fixed_in_one_convention_says_so(warnings, words, line, own, asked):
    Path("a.toml").write_text(f'scene = "axes"\n{line}\n[[step]]')
    assert warnings(*words, "--convention", asked) == [
        f"--convention has no effect on a.toml, because it is written for {own}"
    ]


def test_only_the_steps_that_stay_in_another_convention_are_named(warnings):
    steps = "".join(f'[[step]]\nconvention = "{name}"\n' for name in ("any", "ros", "unity"))
    Path("a.toml").write_text('scene = "axes"\n' + steps)
    assert warnings(*COPY) == []
    assert warnings(*COPY, "--force", "--convention", "ros") == [
        "--convention has no effect on step 3 of a.toml, because that step is written for unity"
    ]
    assert warnings(*COPY, "--force", "--convention", "godot") == [
        "--convention has no effect on steps 2, 3 of a.toml, because those steps are written for ros, unity"
    ]


def test_a_copy_that_has_its_words_already_takes_no_convention(warnings):
    assert warnings(*COPY, "--convention", "ros") == []
    assert warnings("mine.toml", "--copy", "again.toml", "--convention", "unity") == [
        "--convention has no effect, because mine.toml already has a [words] table, which is copied as it is"
    ]


def test_a_part_that_is_left_out_is_warned_of_and_the_lesson_still_opens(warnings):
    Path("a.toml").write_text('scene = "recover"\n[[step]]\nshow = ["noise", "both"]')
    assert warnings(*EXPORT) == ['a.toml: in step 1, "noise" has no effect, because "both" is shown in its place']
    assert Path("out/a-01.png").exists()
    assert [unused_warnings(load_lesson(name)) for name in SHIPPED] == [[]] * len(SHIPPED)
