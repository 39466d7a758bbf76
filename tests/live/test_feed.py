"""Live bytes, in whatever pieces they come."""

import struct

import numpy as np
import pytest

from flightcam.live.feed import Feed
from flightcam.live.ports import BREAK
from flightcam.logs.profile import Profile
from flightcam.logs.reader import read_track
from tests.logs.flights import dmp6_lines, pilots
from tests.logs.test_layouts import CLEAN, LAYOUTS
from tests.logs.test_sources import BOARDS, DMP6_GREETING, SOURCES

BY_NUMBER = Profile(columns={"roll": "3", "pitch": "4", "yaw": "5"})
LINE = b"Roll: 1.0 Pitch: 2.0 Yaw: 3.0\r\n"


@pytest.mark.parametrize("size", [1, 37, 10_000])
@pytest.mark.parametrize("name", ["serial_capture.txt", "no_header.csv", "xplane.txt", "magnetic.csv", "prefixed.csv"])
def test_every_row_of_a_table_arrives(name, size):
    data = (LAYOUTS / name).read_bytes()
    feed = Feed(BY_NUMBER if name == "no_header.csv" else Profile())
    degrees = np.vstack([feed.take([data[start : start + size]]).degrees for start in range(0, len(data), size)])
    assert degrees % 360 == pytest.approx(CLEAN[:, 1:4] * (-1, -1, 1) % 360)


def test_small_angles_are_degrees_unless_it_is_said():
    assert Feed(Profile()).take([LINE]).degrees.tolist() == [[-1, -2, 3]]
    assert Feed(Profile(angle_unit="rad")).take([LINE]).degrees[0] == pytest.approx(np.degrees([-1, -2, 3]))


def test_a_board_that_begins_again_may_change_its_columns():
    feed = Feed(Profile())
    assert feed.take([b"roll,pitch,yaw\n1,2,3\n"]).degrees.tolist() == [[-1, -2, 3]]
    assert feed.take([b"1,2,3,4\n4,5\n7,8,9\nyaw,pitch,roll\n3,2,1\n"]).degrees.tolist() == [[-7, -8, 9], [-1, -2, 3]]
    assert len(feed.take([b"9,9,", BREAK, b"\n"]).degrees) == 0
    assert [len(feed.take([LINE]).degrees) for _ in range(4)][-1] == 1


@pytest.mark.parametrize(
    ("data", "why"),
    [
        (b"1,2,3\n", "--columns roll=N"),
        (b"Roll: 1 Pitch: 2\n", "no yaw column"),
        (b"qw: 1 qx: 0 qy: 0 qz: 0\n", "--frame"),
        (b"Hello\n", "no angles"),
        (b"x\xf0\xfe\xff\x80\x98y\n", "baud rate"),
        (b"\xfe" * 30_000, "never end"),
        (LINE + b"Roll: nan Pitch: 2 Yaw: 3\n", "Roll has no value"),
    ],
    ids=range(7),
)
def test_it_says_why_a_line_is_of_no_use(data, why):
    feed = Feed(Profile())
    for piece in data.splitlines(keepends=True):
        samples = feed.take([piece])
    assert len(samples.degrees) == 0 and why in feed.why


@pytest.mark.parametrize("is_packets", [False, True])
def test_no_bytes_end_it(is_packets):
    chance = np.random.default_rng(1)
    feed = Feed(Profile(), is_packets)
    words = [
        *LINE.split(),
        b"\n",
        b"\n",
        b" ",
        b",",
        b'"',
        b"1e999",
        b"lat",
        b"lon=9",
        b"alt",
        b"roll,pitch,yaw\n",
        b"#",
    ]
    for _ in range(400):
        pieces = [b"".join(chance.choice(words, chance.integers(1, 12))), chance.bytes(48)]
        assert np.isfinite(feed.take(pieces[: chance.integers(1, 3)]).degrees).all()
    assert [feed.take([b"\n" + LINE]).degrees for _ in range(4)][-1][-1].tolist() == [-1, -2, 3]


def test_opentrack_looks_right_and_up_and_rolls_left():
    packet = struct.pack("<6d", 1, 2, 3, 30, 20, 10)
    assert Feed(Profile(), is_packets=True).take([packet]).degrees.tolist() == [
        [10, -20, 30]
    ]  # our roll lifts the right
    assert Feed(Profile(), is_packets=True).take([bytes(48)]).degrees.tolist() == [[0, 0, 0]]
    assert Feed(Profile(), is_packets=True).take([LINE.strip().ljust(48)]).degrees.tolist() == [[-1, -2, 3]]


def fed(lines):
    feed = Feed(Profile())
    return np.vstack([feed.take([line]).degrees for line in lines])


@pytest.mark.parametrize("missed", [0, 20])
@pytest.mark.parametrize("name", BOARDS)
def test_a_stock_sketch_is_read_as_its_file_is_with_or_without_its_greeting(name, missed):
    lines = (SOURCES / name).read_bytes().splitlines(keepends=True)
    wanted = read_track(SOURCES / name, Profile(rate=2)).poses[:, 4:7]
    for pieces in (lines[missed:], [b"".join(lines[missed:])]):
        degrees = fed(pieces)
        assert len(degrees) >= len(wanted) - missed and degrees == pytest.approx(wanted[-len(degrees) :])


@pytest.mark.parametrize(("greeting", "first"), [(DMP6_GREETING, 0), ("", 91)])
def test_the_dmp6_sketch_rolls_right_round(greeting, first):
    banks = np.arange(360)
    lines = [greeting, *dmp6_lines(pilots([[40, 2, bank] for bank in banks]))]
    degrees = fed(line.encode() for line in lines)[first:]
    assert len(degrees) == 358 - max(first - 1, 0)  # On its side, twice, the board cannot tell its heading.
    assert degrees[:, 1:] == pytest.approx(np.tile([-2, 40], (len(degrees), 1)), abs=0.3)


def test_a_board_that_is_reset_is_known_by_its_greeting_from_then_on():
    [line] = dmp6_lines(pilots([[40, 30, 60]]))
    before, *_, after = fed(text.encode() for text in (line, *DMP6_GREETING.splitlines(keepends=True), line))
    assert abs(before[2] - 40) > 5 and after == pytest.approx([-60, -30, 40], abs=0.1)


def test_a_sketch_that_turns_out_to_be_another_is_no_longer_flown():
    feed = Feed(Profile())
    counts = [
        len(feed.take([line]).degrees) for line in [b"Orientation: 1.0 2.0 3.0\n", b"Calibration: 3 3 3 3\n"] * 80
    ]
    assert counts[1:] == [0] * 159 and "no attitude" in feed.why
