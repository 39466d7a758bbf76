import pytest

from flightcam.app.settings import Settings
from flightcam.controls.scheme_file import SHIPPED, load_scheme
from flightcam.render.flat.canvas import Canvas, scale_for
from flightcam.render.hud import help
from flightcam.render.hud.display import Hud, draw_hud
from flightcam.render.hud.readouts import angle_rows
from flightcam.render.picture import Picture
from flightcam.sim.state import Place
from tests.helpers import FLAT, layout_faults


@pytest.mark.parametrize("zoom", [1, 1.5])
@pytest.mark.parametrize(
    "size", [(640, 480), (800, 600), (1024, 768), (1280, 720), (720, 1280), (2560, 1080), (3840, 2160)]
)
def test_nothing_overlaps(size, zoom):
    for roll in range(-180, 180, 30):
        for pitch in (-170, -90, -44, 0, 13, 88):
            picture = Picture(Canvas(size, scale_for(size, zoom)))
            state = Place((-1e6, 1e6, 12_345), roll, pitch, roll + 7).state()
            stage = Settings().stage(FLAT.ground, state, "cockpit")
            draw_hud(picture.canvas, stage.add_to(picture), stage, Hud(matrices=True, status="mouse-aim"))
            help.draw_scheme_hint(picture.canvas, load_scheme("euler"), False, 1.0)
            assert layout_faults(picture.canvas) == []


@pytest.mark.parametrize("name", SHIPPED)
def test_help_fits_the_smallest_window(name):
    scheme, canvas, devices = load_scheme(name), Canvas((640, 480), 0.8), ("pad", "stick")
    help.draw_help(
        canvas, name, scheme.description, (help.steering_rows(scheme, False, devices), help.action_rows(scheme))
    )
    assert layout_faults(canvas) == []


def test_the_angles_in_both_conventions_with_plain_words():
    state = Place((0, 0, 0), -30, -12, -45).state()
    assert angle_rows(state, "matrix") == [
        ("roll", "−30.0°", "right wing down"),
        ("pitch", "−12.0°", "nose up"),
        ("direction", "315.0°", "north-west"),
    ]
    assert angle_rows(state, "aviation") == [
        ("bank", "30.0°", "right wing down"),
        ("pitch", "12.0°", "nose up"),
        ("heading", "315.0°", "north-west"),
    ]
    assert [row[1] for row in angle_rows(Place((0, 0, 0), -0.01, 0, -0.01).state(), "matrix")] == ["0.0°"] * 3
    assert [row[2] for row in angle_rows(Place((0, 0, 0), 0, -150, 0).state(), "matrix")] == [
        "wings level",
        "nose up, inverted",
        "south",
    ]
