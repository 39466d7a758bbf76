"""Whatever a person does to a file that we wrote, their copy is kept and they are told where."""

from contextlib import contextmanager
from pathlib import Path

import pytest

from flightcam.app.settings import load_settings, save_settings
from flightcam.controls.schemes.files import load_scheme
from flightcam.errors import InputError
from flightcam.races.course import Course, RingEntry
from flightcam.storage import editing
from flightcam.storage.rewriting import RECORD, OwnFiles
from flightcam.tracks.bests import best_path, load_best, save_if_best
from flightcam.trials.session import Session
from flightcam.trials.study import Study
from tests.helpers import ENCODINGS, ROOT

COURSE = Course((0.0, 0.0, 500.0), (RingEntry((0.0, 1000.0, 500.0)),), terrain="flat")
GHOST = [(0.0, 0.0, 0.0, 500.0, 0.0, 0.0, 0.0, 120.0)]


@pytest.fixture
def simulate(cli):
    Path("t").mkdir()
    Path("t/study.toml").write_text('tasks = ["track"]\nrepeats = 1\ntrack_seconds = 3')
    return lambda who: cli("trial", "t", "--participant", who, "--schemes", "euler,body", "--simulated")


def test_notes_in_the_results_and_the_report_survive_each_new_report(cli, simulate):
    simulate("a")
    cli("report", "t")
    simulate("b")
    assert cli("report", "t")[2] == "" and not list(Path("t").glob("*kept*"))  # untouched, so simply replaced

    results, report = Path("t/results.csv"), Path("t/report.html")
    clean = results.read_bytes()
    for copy, edited in (
        ("results-kept.csv", clean.replace(b"\n", b",notes\n")),
        ("results-kept-2.csv", clean.decode().replace(",", ";").encode("utf-16")),
    ):
        results.write_bytes(edited)
        code, _, message = cli("report", "t")
        assert code == 0 and f"kept as {Path('t', copy)}" in message
        assert Path("t", copy).read_bytes() == edited and results.read_bytes() == clean
    report.write_bytes(report.read_bytes() + b"<p>mine")
    assert "report-kept.html" in cli("report", "t", "--force")[2]
    assert Path("t/report-kept.html").read_bytes().endswith(b"<p>mine")


@pytest.mark.parametrize("record", [None, b"{", b"\xff"])
def test_with_no_record_of_what_we_wrote_a_copy_is_kept(tmp_path, record):
    (tmp_path / "a.csv").write_text("from release 1")
    if record:
        (tmp_path / RECORD).write_bytes(record)
    assert "a-kept.csv" in OwnFiles(tmp_path).rewrite(tmp_path / "a.csv", b"new")
    assert (tmp_path / "a-kept.csv").read_text() == "from release 1"


def test_a_format_1_record_opens(tmp_path):
    (tmp_path / RECORD).write_bytes((ROOT / "tests" / "formats" / "written-1.json").read_bytes())
    (tmp_path / "results.csv").write_bytes(b"abc")
    assert OwnFiles(tmp_path).rewrite(tmp_path / "results.csv", b"new") == ""


def test_a_run_that_is_flown_again_keeps_its_earlier_files(simulate):
    simulate("a")
    result = Path("t/simulated/a/body-track-1.json")
    result.write_text(result.read_text().replace("{", '{"note":"sneezed",', 1))
    recording = result.with_suffix(".csv").read_bytes() + b"# my note\n"
    result.with_suffix(".csv").write_bytes(recording)
    message = simulate("a")[2]
    assert "body-track-1.json.damaged" in message and "body-track-1-kept.csv" in message
    assert "sneezed" in result.with_suffix(".json.damaged").read_text()
    assert result.with_name("body-track-1-kept.csv").read_bytes() == recording


@pytest.mark.parametrize("encoding", ["utf-8", *ENCODINGS])
def test_settings_keep_a_persons_comments_and_spelling(home, encoding):
    text = "# für den Beamer\nversion = 1\n\nFOV = 80  # wide\nsound = false\n"
    home.mkdir()
    (home / "settings.toml").write_text(text, encoding)
    assert save_settings({"fov": 70.0, "invert": True}) == ""
    assert (home / "settings.toml").read_text("utf-8") == text.replace("80", "70.0") + "invert = true\n"
    assert (load_settings().fov, load_settings().invert) == (70, True)


def test_settings_in_a_guessed_code_page_are_kept_as_they_were(home, capsys):
    original = "# Přelet přes řeku\nfov = 80\n".encode("cp1250")
    home.mkdir()
    (home / "settings.toml").write_bytes(original)
    save_settings({"fov": 70.0})
    save_settings({"fov": 75.0})
    assert [path.read_bytes() for path in home.glob("settings.toml.*")] == [original]
    assert "kept as settings.toml.original" in capsys.readouterr().err and load_settings().fov == 75


def test_a_hash_in_a_setting_is_no_comment(home):
    save_settings({"scheme": "C#/mine.toml"})
    save_settings({"scheme": "euler"})
    assert (home / "settings.toml").read_text() == 'version = 1\nscheme = "euler"\n'


@pytest.mark.parametrize(
    ("before", "value", "after"),
    [
        ('a = "C#/mine.toml"  # mine\n', "b", 'a = "b"  # mine\n'),
        ("a = 'C#\\mine.toml'\nb = 1\n", None, "b = 1\n"),
        ('a = """\n# text\n"""\n', "b", 'a = "b"\n'),
        ('a = "#1"  # why\nb = 1  # why not\n', None, "b = 1  # why not\n# why\n"),
        ("a = true  # why\n", False, "a = false  # why\n"),
        ('a = [\n  "#1",  # "one"\n  # two\n  "#2",\n]  # both\n', ["b"], 'a = ["b"]  # both\n# "one"\n# two\n'),
        ("a = [  # low\n  1, 2]  # high\nb = 1\n", None, "b = 1\n# low\n# high\n"),
    ],
)
def test_a_change_keeps_every_comment_and_makes_none(before, value, after):
    assert editing.edited(before, {("a",): value}) == after


@pytest.mark.parametrize("edit", [(b'"course":""', b'"course":"mine"'), (b"{", b'\xef\xbb\xbf{"note":"windy",')])
def test_an_edited_best_is_kept_when_it_is_beaten(edit):
    told = []
    path = best_path(COURSE, "arcade")
    save_if_best(COURSE, "arcade", [9.0], GHOST, told.append)
    edited = path.read_bytes().replace(*edit)
    path.write_bytes(edited)
    assert load_best(COURSE, "arcade").time == 9
    for time in (8.0, 7.0):
        assert save_if_best(COURSE, "arcade", [time], GHOST, told.append)
    [kept] = path.parent.glob("*-kept*")
    assert kept.read_bytes() == edited and len(told) == 1 and kept.name in told[0]


def test_release_1s_own_best_is_simply_replaced(home):
    told = []
    save_if_best(COURSE, "arcade", [9.0], GHOST, told.append)
    (home / RECORD).unlink()
    assert save_if_best(COURSE, "arcade", [8.0], GHOST, told.append) and told == []


@contextmanager
def refused_while_locked(path):
    """Another program holds the file, as a virus scanner may. It is named in an error, and left just as it is."""
    real_open = Path.open

    def locked_open(self, *arguments, **options):
        if self == path:
            raise PermissionError(13, "Permission denied")
        return real_open(self, *arguments, **options)

    before = {file: file.read_bytes() for file in path.parent.iterdir() if file.is_file()}
    with pytest.MonkeyPatch.context() as patch, pytest.raises(InputError) as refusal:
        patch.setattr(Path, "open", locked_open)
        yield
    assert str(refusal.value) == f"{path}: Permission denied"
    assert {file: file.read_bytes() for file in path.parent.iterdir() if file.is_file()} == before


def test_a_locked_best_is_not_taken_for_a_damaged_one():
    save_if_best(COURSE, "arcade", [9.0], GHOST)
    with refused_while_locked(best_path(COURSE, "arcade")):
        load_best(COURSE, "arcade")
    with refused_while_locked(best_path(COURSE, "arcade")):
        save_if_best(COURSE, "arcade", [20.0], GHOST)


def test_locked_settings_are_not_taken_for_damaged_ones(home):
    save_settings({"fov": 80})
    with refused_while_locked(home / "settings.toml"):
        save_settings({"sound": False})


def test_a_locked_result_is_not_flown_again(tmp_path):
    schemes = [load_scheme("euler"), load_scheme("body")]
    study = Study(tasks=("track",), repeats=1, track_seconds=3)
    session = Session(tmp_path / "t", "me", schemes, study=study)
    session.rate(next(job for job in session.left if job.task == "rating"), 6)
    [result] = (tmp_path / "t").rglob("*rating*.json")
    with refused_while_locked(result):
        Session(tmp_path / "t", "me", schemes, study=study)
