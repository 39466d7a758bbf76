import csv
import io
import os
import re
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from msgspec.structs import replace
from PIL import Image

from flightcam.controls.input import Input
from flightcam.controls.schemes.files import SHIPPED, load_scheme
from flightcam.controls.schemes.scheme import Feel
from flightcam.errors import InputError
from flightcam.flight.flight import Change, Flight
from flightcam.logs.reader import read_track
from flightcam.sim.state import Place, World
from flightcam.tracks.flying_again import fly_again
from flightcam.tracks.recorder import Recorder
from tests.helpers import COMMAND, ENCODINGS, RELEASE_1_ROUNDING, ROOT
from tests.platforms import linux_only


def record(path, scheme, steps=900, changes=None, minutes=5):
    """A seeded, busy flight that starts low enough to crash."""
    rng, flight = np.random.default_rng(1), Flight(World(), Place((2700, -4800, 330), 10, 30, 20), scheme)
    recorder, keys, poses = Recorder(flight, minutes), (), []
    recorder.stream_to(Path(path), replace=False)
    for step in range(steps):
        if step % 40 == 0:
            choices = ["left", "right", "up", "down", "q", "x", "space", "w", "mouse_right"]
            keys = tuple(sorted(rng.choice(choices, rng.integers(3), replace=False).tolist()))
        if step in (changes or {}):
            flight.change(changes[step])
        others = (("pedals_rz", rng.uniform(-1, 1)),) if step % 100 < 50 else ()
        given = Input(keys, float(rng.integers(-5, 6)), cursor_y=rng.uniform(-1, 1), others=others)
        recorder.add(flight.advance(given))
        poses.append([*flight.state.position, *np.degrees(flight.state.angles)])
    recorder.close()
    return recorder, np.array(poses)


@pytest.mark.parametrize("name", SHIPPED)
def test_flying_again_gives_the_same_bits_through_switches_reloads_and_restarts(cli, name):
    own = load_scheme(name)
    changes = {
        200: Change(replace(own, delay_ms=90)),
        350: Change(load_scheme("mouse-aim"), Feel(1.5, True)),
        600: Change(place=Place((0, 0, 900), 5, 6, 7)),
        700: Change(load_scheme("euler")),
    }
    _, poses = record("a.csv", own, changes=changes)
    assert cli("export", "a.csv", "stored.csv")[0] == cli("export", "a.csv", "again.csv", "--scheme", name)[0] == 0
    assert Path("stored.csv").read_bytes() == Path("again.csv").read_bytes()
    assert np.loadtxt("again.csv", delimiter=",", skiprows=2)[:, 1:7] == pytest.approx(poses, rel=1e-15)


def test_another_scheme_flies_the_input_as_it_would_have_been_flown():
    record("a.csv", load_scheme("euler"), changes={300: Change(load_scheme("look"))})
    _, poses = record("b.csv", load_scheme("body"))
    assert fly_again(read_track(Path("a.csv")), load_scheme("body")).poses[1:, 1:7] == pytest.approx(poses, rel=1e-15)


@pytest.mark.parametrize("name", ["euler", "mouse-aim"])
def test_the_last_minutes_fly_again_to_the_last_bit(name):
    recorder, poses = record("a.csv", replace(load_scheme(name), delay_ms=100), steps=4000, minutes=0.2)
    assert recorder.save(Path("cut.csv")) == pytest.approx(1600 / 120)
    cut = read_track(Path("cut.csv"))
    assert cut.poses[:, 1:7] == pytest.approx(poses[-1601:], rel=1e-15)
    assert (fly_again(cut).poses == cut.poses).all()


def test_a_file_cut_at_any_byte_of_its_last_rows_opens():
    record("a.csv", load_scheme("euler"), steps=20, changes={19: Change(place=Place((1, 2, 900)))})
    whole, full = Path("a.csv").read_bytes(), read_track(Path("a.csv")).poses
    for cut in range(1, 420, 3):
        Path("cut.csv").write_bytes(whole[:-cut])
        poses = read_track(Path("cut.csv")).poses
        assert len(poses) >= 18 and (poses == full[: len(poses)]).all()


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_saved_again_by_a_european_spreadsheet(encoding):
    record("a.csv", load_scheme("euler"), steps=30, changes={9: Change(load_scheme("body"))})
    rows = list(csv.reader(Path("a.csv").read_text().splitlines()))
    with Path("b.csv").open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=";").writerows(
            [c if "{" in c else c.replace(".", ",") for c in row] + [""] * (len(rows[-1]) - len(row)) for row in rows
        )
    assert (fly_again(read_track(Path("b.csv"))).poses == read_track(Path("a.csv")).poses).all()


def saved(rows, **options):
    file = io.StringIO()
    csv.writer(file, **options).writerows(rows)
    return file.getvalue()


def shown_to(decimals, cell):
    return f"{float(cell):.{decimals}f}" if re.fullmatch(r"-?[\d.]+(e-\d+)?", cell) else cell


RESAVED = {
    "every cell in quotes": lambda lines: saved(csv.reader(lines), quoting=csv.QUOTE_ALL),
    "each line taken for one cell": lambda lines: saved(([line] for line in lines), delimiter=";"),
    "each line taken for one cell, in quotes": lambda lines: saved(([line] for line in lines), quoting=csv.QUOTE_ALL),
    "no quotes in the # lines": lambda lines: "\n".join([*map(",".join, csv.reader(lines[:5])), *lines[5:], ""]),
    "tabs in the rows alone": lambda lines: "\n".join([*lines[:5], saved(csv.reader(lines[5:]), delimiter="\t")]),
    "two decimals": lambda lines: saved([shown_to(2, cell) for cell in row] for row in csv.reader(lines)),
    "a column of notes": lambda lines: saved([*row, "notes"] for row in csv.reader(lines)),
}


@pytest.mark.parametrize("form", RESAVED)
def test_saved_again_by_other_spreadsheets(form):
    record("a.csv", load_scheme("euler"), steps=130, changes={9: Change(load_scheme("body"))})
    Path("b.csv").write_bytes(RESAVED[form](Path("a.csv").read_text().splitlines()).encode())
    before, after = read_track(Path("a.csv")), read_track(Path("b.csv"))
    assert after.poses == pytest.approx(before.poses, abs=0.0051 if form == "two decimals" else 0, rel=0)
    assert (fly_again(after).poses == before.poses).all() and not after.warnings


def test_users_text_never_starts_a_cell():
    nasty = '=1+1,=2;@3\t+4\n-5"'
    record("a.csv", replace(load_scheme("euler"), description=nasty), steps=1)
    for separator in ",;\t":
        cells = [c for line in Path("a.csv").read_text().splitlines() for c in line.split(separator)]
        assert not any(cell.lstrip('"').startswith(("=", "@", "+")) for cell in cells)
    assert read_track(Path("a.csv")).controls.setup.scheme.description == nasty


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("recording,5", "recording,6", "line 1: .*newer flightcam"),
        ('""law"":""euler""', '""law"":""warp""', "lines 1 to 5: scheme.law"),
        ("\n0.05,", "\n0.5,", "line 13: the time should be 0.0500"),
        ("\n0.05,", "\n0.05,x", "line 13: 'x.*' is not a number"),
    ],
)
def test_damage_is_named(old, new, words):
    record("a.csv", load_scheme("euler"), steps=20)
    Path("a.csv").write_text(Path("a.csv").read_text().replace(old, new))
    with pytest.raises(InputError, match="a.csv, " + words):
        read_track(Path("a.csv"))


def test_a_format_1_recording_still_opens_and_flies_again():
    track = read_track(ROOT / "tests" / "formats" / "recording-1.csv")
    assert track.poses.shape == (41, 8) and track.controls.scheme_at(40).name == "mouse-aim"
    # The flight starts under the ground, so it is lifted by the ground's height. That moves z, and nothing else.
    error = np.abs(fly_again(track).poses - track.poses)
    assert error[:, 3].max() < RELEASE_1_ROUNDING and np.delete(error, 3, axis=1).max() < 1e-9
    assert np.ptp(error[error[:, 3] > 1e-9, 3]) < 1e-9  # and by the same amount throughout


def test_a_format_2_recording_still_opens_and_flies_again():
    track = read_track(ROOT / "tests" / "formats" / "recording-2.csv")
    assert [track.controls.scheme_at(row).name for row in (1, 40)] == ["relative-mouse", "flycam"]
    assert next(track.controls.inputs()).others == (("pedals_rz", -0.5), ("throttle_z", 0.25))
    assert np.abs(fly_again(track).poses - track.poses).max() < 1e-9


def test_a_format_1_recording_that_was_cut_from_a_delayed_flight_goes_on_as_it_did():
    """Version 1.2 wrote it. Its memory has four axes, one lever, and waiting Inputs with no `others`."""
    track = read_track(ROOT / "tests" / "formats" / "recording-1-resumed.csv")
    assert len(track.controls.setup.resume.memory.waiting) == 6
    assert np.abs(fly_again(track).poses - track.poses).max() < 1e-9


@pytest.mark.parametrize("cell", ["pedals_rz", "pedals_rz=nan", "pedals_rz=7", "keys=0.5"])
def test_damage_among_the_other_axes_is_named(cell):
    text = (ROOT / "tests" / "formats" / "recording-2.csv").read_text("utf-8")
    Path("a.csv").write_text(text.replace("pedals_rz=-0.5", cell), "utf-8")
    with pytest.raises(InputError, match=r"a.csv, line 8: others: "):
        read_track(Path("a.csv"))


def test_after_kill_9_the_file_opens():
    with subprocess.Popen([*COMMAND, "--record", "a.csv", "--size", "160x120", "--terrain", "flat"]) as game:
        while game.poll() is None and not (Path("a.csv").exists() and Path("a.csv").read_bytes().count(b"\n") > 130):
            time.sleep(0.05)
        game.kill()
    assert read_track(Path("a.csv")).duration > 1


def test_no_more_than_a_quarter_second_is_ever_unwritten():
    flight = Flight(World("flat"), Place((0, 0, 500)), load_scheme("euler"))
    recorder = Recorder(flight)
    recorder.stream_to(Path("a.csv"), replace=False)
    for step in range(200):
        recorder.add(flight.advance(Input()))
        assert Path("a.csv").read_bytes().count(b"\n") - 7 > step - 30
    recorder.close()


@linux_only("needs /dev/full")
def test_a_full_disk_gives_a_notice_and_the_flight_goes_on(player, home):
    recorder = player.game.stack.top.recording.recorder
    recorder.stream_to(Path("a.csv"), replace=False)
    player.wait(0.5)
    with Path("/dev/full").open("wb") as full:
        os.dup2(full.fileno(), recorder._stream._file.fileno())
    player.wait(1)
    assert "Recording stopped" in player.texts and "No space left" in player.texts
    assert player.state.position[1] == pytest.approx(180) and read_track(Path("a.csv")).duration == 0.5
    player.keys("F9")
    assert read_track(next((home / "flights").iterdir())).duration == 1.5


def test_export_writes_an_animation(cli, window, monkeypatch):
    monkeypatch.setattr("flightcam.cli.export.hidden_window", lambda: window)
    record("a.csv", load_scheme("euler"), steps=60)
    assert cli("export", "a.csv", "a.gif", "--size", "160x120")[0] == 0
    assert (Image.open("a.gif").n_frames, Image.open("a.gif").size) == (11, (160, 120))
    assert cli("export", "a.csv", "a.csv", "--force")[0] == 2
