"""`live`, through real sockets, pseudo-terminals and pipes."""

import os
import select
import socket
import struct
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest

from flightcam.app.screens.live import LiveScreen
from flightcam.live.ports import MAX_WAITING, open_port
from flightcam.live.sensor import Sensor
from flightcam.logs.profile import Profile
from flightcam.logs.reader import read_track
from flightcam.sim.state import Place
from flightcam.tracks.pose_table import PoseStream
from tests.helpers import COMMAND, FLAT
from tests.logs.flights import NED_TO_ENU, pilots
from tests.monkey import Monkey
from tests.platforms import not_on_windows
from tests.terrain.maps.made import on_earth, world_of


def line(heading, pitch, bank):
    return f"Yaw: {heading:.6f} Pitch: {pitch:.6f} Roll: {bank:.6f}\n".encode()


def until(condition):
    """For a thread to pass the bytes on."""
    end = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.002)


def watch(player, source, world=FLAT):
    sensor = Sensor(open_port(source), Profile(), world, Place((0, 0, 900)))
    player.game.stack.show(LiveScreen(player.game, sensor))
    return sensor


@pytest.fixture
def udp(player):
    """The sensor, and a way to send it a packet and draw the next frame."""
    sensor = watch(player, "udp:0")
    with socket.socket(type=socket.SOCK_DGRAM) as sender:

        def send(data):
            sender.sendto(data, ("127.0.0.1", sensor.port.number))
            until(lambda: sensor.port._pieces)
            player.wait(0.05)

        yield sensor, send


def shown(player):
    return np.degrees(player.game.stack.bottom.scene.state.angles)


def test_the_newest_sample_is_in_the_next_frame_and_all_are_recorded(player, udp):
    sensor, send = udp
    assert sensor.port.address == "127.0.0.1" and "Waiting for udp:" in player.texts
    sensor.stream = PoseStream(Path("a.csv"), replace=False)
    send(b"".join(line(n / 10, 20, 10) for n in range(1000)))
    assert shown(player) == pytest.approx([-10, -20, 99.9]) and "Waiting" not in player.texts
    send(struct.pack("<6d", 0, 0, 0, 30, 20, 10))
    assert shown(player) == pytest.approx([10, -20, 30]) and "opentrack" in player.texts
    assert read_track(Path("a.csv")).poses[:, 6] == pytest.approx([*np.arange(1000) / 10, 30])


def test_space_takes_a_crooked_mounting_as_level(player, udp):
    _, send = udp
    crooked = pilots([0, 12, 170])
    send(line(*(pilots([40, 0, 0]) * crooked).as_euler("ZYX", degrees=True)))
    player.keys("space")
    moved = pilots([75, 30, -20])
    send(line(*(moved * crooked).as_euler("ZYX", degrees=True)))
    wanted = NED_TO_ENU @ moved.as_matrix() @ NED_TO_ENU
    assert player.game.stack.top.scene.state.orientation == pytest.approx(wanted, abs=1e-6)
    player.keys("r")
    player.wait(0.05)
    assert abs(shown(player)[0]) > 120


def test_the_gimbals_lock_when_the_board_points_up(player, udp):
    _, send = udp
    player.keys("g")
    send(line(10, 90, 0))
    assert "∞" in player.texts
    player.keys("Escape", "Escape", "g")
    assert "∞" not in player.texts and player.screen == "LiveScreen"


def test_it_shows_the_rate_and_then_why_nothing_comes(player, udp):
    sensor, send = udp
    now = [0.0]
    sensor._clock = lambda: now[0]
    for _ in range(6):
        now[0] += 0.1
        send(line(1, 2, 3) * 5)
    assert "50 a second" in player.texts
    now[0] += 2
    send(b"Yaw: ovf Pitch: 2 Roll: 3")
    assert "Yaw: ovf Pitch" in player.texts and "'ovf' is not a number" in player.texts


def test_a_simulators_fixes_move_it(player, udp):
    sensor, send = udp
    send(b"<LABELS>,Time,Phi,Tht,Psi,Altitude,Latitude,Longitude")
    send(b"0,0,0,0,1000,0.001,9")
    send(b"1,0,0,0,1100,0.002,9")
    assert sensor.state.position == pytest.approx((0, 110.57, 930.48), abs=0.01)


def test_what_waits_is_bounded(udp):
    sensor, _ = udp
    for _ in range(100):
        sensor.port._put(bytes(60_000))
    assert MAX_WAITING / 2 < sum(map(len, sensor.port.take())) < 2 * MAX_WAITING


@not_on_windows("it has no pseudo-terminals")
def test_a_cable_that_is_pulled_and_put_back(player):
    def plug_in():
        board, port = os.openpty()
        Path("port").unlink(missing_ok=True)
        Path("port").symlink_to(os.ttyname(port))
        os.close(port)
        return board

    def arrives(heading):
        os.write(board, b"\n" + line(heading, 0, 0) + b"Yaw: 1")
        player.wait(0.05)
        return shown(player)[2] == pytest.approx(heading)

    board = plug_in()
    sensor = watch(player, "port")
    until(lambda: arrives(30))
    Path("port").unlink()
    os.close(board)
    until(lambda: sensor.is_silent and sensor.port.trouble)
    assert "the cable is out" in player.texts
    board = plug_in()
    until(lambda: not sensor.port.trouble)
    until(lambda: arrives(60))
    os.close(board)


@not_on_windows("it has no pseudo-terminals")
@pytest.mark.parametrize("prompt", [b"", b"MPU6050 connection successful\r\n\r\nSend any character to begin: \r\n"])
def test_a_sketch_that_waits_is_sent_a_character(player, prompt):
    board, port = os.openpty()
    sensor = watch(player, os.ttyname(port))
    os.write(board, prompt)
    assert select.select([board], [], [], 20)[0] and os.read(board, 1) == b"\n"
    os.write(board, b"DMP ready!\r\nquat\t0.71\t0.71\t0.00\t0.00\r\n")
    until(lambda: player.wait(0.05) or sensor.feed.words)
    assert shown(player) == pytest.approx([-90, 0, 0])
    os.close(board)
    os.close(port)


@pytest.mark.parametrize(("sent", "code"), [(b"", 1), (b"1,2,3\n" * 5, 2)])
def test_it_fails_if_nothing_usable_came(sent, code):
    command = [*COMMAND, "live", "-", "--seconds", "1", "--size", "320x240"]
    result = subprocess.run(command, input=sent, capture_output=True, timeout=120)
    assert result.returncode == code and b"nothing usable arrived" in result.stderr


def test_from_a_pipe_to_a_table():
    command = [*COMMAND, "live", "-", "--seconds", "1", "--size", "320x240", "--record", "a.csv", "--signs", "matrix"]
    result = subprocess.run(command, input=b"Ready\n" + line(30, 20, 10) * 3, capture_output=True, timeout=120)
    assert (result.returncode, result.stderr) == (0, b"")
    assert read_track(Path("a.csv")).poses[:, 4:7].tolist() == [[10, 20, 30]] * 3


@pytest.mark.parametrize(
    ("source", "words"), [("nowhere", "no such port"), ("udp:x", "such as udp:4242"), ("udp:70000", "such as udp:4242")]
)
def test_a_bad_source_is_refused(cli, source, words):
    code, _, message = cli("live", source)
    assert code == 2 and words in message


def test_a_port_in_use_is_refused(cli):
    with socket.socket(type=socket.SOCK_DGRAM) as other:
        other.bind(("127.0.0.1", 0))
        assert "cannot listen there" in cli("live", f"udp:{other.getsockname()[1]}")[2]


@pytest.mark.parametrize(("latitude", "place"), [(44.09, (800.9, 1111.1, 2500)), (47, (0, 0, 900))])
def test_a_fix_is_in_its_true_place_on_a_map_or_told_that_it_lies_off_it(player, latitude, place):
    sensor = watch(player, "udp:0", world_of(on_earth()))
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        sample = f"roll: 9 pitch: 5 heading: 30 lat: {latitude} lon: -71.91 alt: 2500\n"
        sender.sendto(sample.encode() * 3, ("127.0.0.1", sensor.port.number))
    until(lambda: sensor.port._pieces)
    player.wait(0.1)
    assert sensor.state.position == pytest.approx(place, abs=0.5)
    assert ("off the map" in player.texts) == (latitude == 47)


def test_random_input_and_random_lines_raise_nothing(player):
    monkey = Monkey(player.game, 1)
    for _ in range(3):
        sensor = watch(player, "udp:0")
        with socket.socket(type=socket.SOCK_DGRAM) as sender:
            for _ in range(50):
                if sensor is getattr(player.game.stack.bottom, "sensor", None):  # or its port has been given back
                    sender.sendto(monkey.packet(), ("127.0.0.1", sensor.port.number))
                monkey.act()
                assert all(np.isfinite(view.matrix).all() for view in player.game.picture.views)
    assert "LiveScreen" in monkey.seen


def test_the_plots_keep_a_spike_that_came_between_two_frames(player, udp):
    sensor, send = udp
    for _ in range(3):
        send(line(0, 0, 0))
    send(line(0, 0, 0) + line(0, 0, 80) + line(0, 0, 0))
    player.keys("g", "v")
    assert "−10 s" in player.texts and "−90°" in player.texts and sensor.state.angles.roll == pytest.approx(0)
