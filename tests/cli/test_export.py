"""A flight becomes a video or a figure, with no display, and never as half a file."""

import signal
import struct
import subprocess
import sys
import time
from pathlib import Path

import av
import numpy as np
import pytest
from PIL import Image

from flightcam.render.theme import LIGHT
from flightcam.render.video import save_video
from flightcam.storage.paths import asset_path
from tests.helpers import COMMAND, ROOT, flightcam
from tests.platforms import linux_only

ROLL = asset_path("manoeuvres", "barrel-roll.csv")
RECORDING = ROOT / "tests" / "formats" / "recording-2.csv"


@pytest.fixture
def export(cli, window, monkeypatch):
    monkeypatch.setattr("flightcam.cli.export.hidden_window", lambda: window)
    return lambda file, words: cli("export", file, *words.split())


def frames_of(path):
    with av.open(str(path)) as file:
        return [(float(frame.time), frame.to_ndarray(format="rgb24").astype(int)) for frame in file.decode(video=0)]


def boxes_of(path):
    """Return the names of an MP4 file's outermost boxes."""
    data, names, at = Path(path).read_bytes(), [], 0
    while at < len(data):
        size, name = struct.unpack_from(">I4s", data, at)
        names.append(name.decode())
        at += size
    return names


@linux_only("needs no display only there")
def test_a_video_and_a_figure_need_no_display():
    for words in ("a.mp4 --size 160x90 --seconds 0.5", "a.png --size 400x300"):
        assert flightcam("export", ROLL, *words.split(), without=["DISPLAY"]).returncode == 0
    with av.open("a.mp4") as file:
        [stream] = file.streams
        assert (stream.codec_context.name, stream.profile, stream.pix_fmt) == ("h264", "High", "yuv420p")
        assert (stream.width, stream.height, stream.frames, stream.average_rate) == (160, 90, 15, 30)
        assert stream.codec_context.colorspace == stream.codec_context.color_primaries == 1  # BT.709
    names = boxes_of("a.mp4")
    assert names.index("moov") < names.index("mdat") and Image.open("a.png").size == (400, 300)


def test_a_video_keeps_the_flights_time_at_either_rate(export):
    for rate in (30, 60):
        assert export(ROLL, f"{rate}.mp4 --fps {rate} --start 3 --seconds 0.6 --size 160x120 --camera cockpit")[0] == 0
    slow, fast = frames_of("30.mp4"), frames_of("60.mp4")
    assert [moment for moment, _ in fast] == pytest.approx(np.arange(36) / 60) and len(slow) == 18
    _, frame = slow[12]
    assert np.argmin([np.abs(frame - other).mean() for _, other in fast]) == 24


def test_the_colours_come_back_as_they_went_in():
    colours = [(255, 215, 94), (20, 90, 200), (0, 0, 0), (255, 255, 255), (40, 160, 60)]
    save_video((Image.new("RGB", (64, 48), colour) for colour in colours), Path("a.mp4"), (64, 48), 30, replace=False)
    with av.open("a.mp4") as file:
        planes = [frame.to_ndarray().astype(float) for frame in file.decode(video=0)]
    for (red, green, blue), yuv in zip(colours, planes, strict=True):
        luma = 0.2126 * red + 0.7152 * green + 0.0722 * blue  # by the formulas of BT.709
        expected = (
            16 + 219 / 255 * luma,
            128 + 224 / 255 * (blue - luma) / 1.8556,
            128 + 224 / 255 * (red - luma) / 1.5748,
        )
        assert (yuv[20, 20], yuv[50, 20], yuv[65, 20]) == pytest.approx(expected, abs=2.5)


@pytest.mark.parametrize(("asked", "made"), [("101x75", (102, 76)), ("1x1", (2, 2)), ("48x300", (48, 300))])
def test_any_size_makes_a_video(export, asked, made):
    code, _, said = export(ROLL, f"a.mp4 --size {asked} --seconds 0 --camera overview")
    [(_, frame)] = frames_of("a.mp4")
    assert code == 0 and frame.shape[1::-1] == made and ("an even width" in said) == (asked != "48x300")


def test_each_frame_is_let_go_once_it_is_encoded():
    sizes = []

    def frames():
        random = np.random.default_rng(1)
        for _ in range(200):
            sizes.append(sum(path.stat().st_size for path in Path().glob(".flightcam-*")))
            yield Image.fromarray(random.integers(0, 256, (96, 128, 3), np.uint8))

    save_video(frames(), Path("a.mp4"), (128, 96), 30, replace=False)
    assert sizes[-1] > Path("a.mp4").stat().st_size / 4


@pytest.mark.parametrize("name", ["a.mp4", "a.png"])
def test_a_file_is_replaced_only_if_asked_and_only_by_a_whole_one(export, monkeypatch, name):
    Path(name).write_text("mine")
    code, _, said = export(ROLL, f"{name} --size 64x48 --seconds 0.2")
    assert code == 2 and "already exists" in said

    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr("flightcam.render.offscreen.Offscreen.render", interrupt)
        assert export(ROLL, f"{name} --size 64x48 --seconds 0.2 --force")[0] == 1
    assert [path.name for path in Path().iterdir()] == [name] and Path(name).read_text() == "mine"
    assert export(ROLL, f"{name} --size 64x48 --seconds 0.2 --force")[0] == 0 and Path(name).stat().st_size > 300


@linux_only("limits the size of files")
def test_a_full_disk_leaves_no_video_and_names_the_file():
    import resource

    random = np.random.default_rng(1)
    frames = (Image.fromarray(random.integers(0, 256, (96, 128, 3), np.uint8)) for _ in range(200))
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, usual[1]))
    try:
        with pytest.raises(OSError) as raised:
            save_video(frames, Path("a.mp4"), (128, 96), 30, replace=False)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert raised.value.filename == "a.mp4" and list(Path().iterdir()) == []


@linux_only("sends signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_an_export_that_is_told_to_stop_leaves_nothing(name):
    def heed_the_signal():
        signal.signal(getattr(signal, name), signal.SIG_DFL)  # The tests themselves may be run under nohup.

    command = [*COMMAND, "export", ROLL, "out/a.mp4"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, preexec_fn=heed_the_signal) as program:
        while program.poll() is None and not any(path.stat().st_size for path in Path("out").glob(".*")):
            time.sleep(0.02)
        program.send_signal(getattr(signal, name))
        assert "flightcam: interrupted" in program.communicate(timeout=60)[1]
    assert list(Path("out").iterdir()) == []


def test_a_missing_encoder_is_named_with_its_remedy(export, monkeypatch):
    monkeypatch.setitem(sys.modules, "av", None)
    monkeypatch.delitem(sys.modules, "flightcam.render.video")
    monkeypatch.delattr("flightcam.render.video")
    code, _, said = export(ROLL, "a.mp4")
    assert code == 1 and "this needs av" in said


def test_the_figure_has_each_angle_in_its_colour_or_each_flight_in_its_own(export):
    def shares(name, *colours):
        pixels = np.asarray(Image.open(name))[100:, 150:] / 255
        return [np.mean(np.abs(pixels - colour[:3]).max(axis=2) < 0.1) for colour in colours]

    assert (
        export(ROLL, "one.png --size 800x600")[0] == export(RECORDING, "two.png --size 800x600 --scheme acro")[0] == 0
    )
    assert min(shares("one.png", *LIGHT.axes)) > 5e-4 and shares("one.png", LIGHT.accent) == [0]
    assert min(shares("two.png", LIGHT.accent, LIGHT.ink)) > 1e-3 and shares("two.png", LIGHT.paper)[0] > 0.1
