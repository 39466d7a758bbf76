from itertools import product

import numpy as np
import pytest

from flightcam.app.settings import Settings
from flightcam.controls.schemes.files import SHIPPED, load_scheme
from flightcam.conventions.files import SHIPPED as CONVENTIONS
from flightcam.conventions.files import load_convention, shipped
from flightcam.render.flat.canvas import Canvas, scale_for
from flightcam.render.hud import help
from flightcam.render.hud.angles import angle_rows
from flightcam.render.hud.display import Hud, draw_hud
from flightcam.render.picture import Picture
from flightcam.sim.state import Place
from tests.conventions.worked import ATTITUDE, WORKED
from tests.helpers import FLAT, layout_faults


@pytest.mark.parametrize("zoom", [1, 1.5])
@pytest.mark.parametrize(
    "size", [(640, 480), (800, 600), (1024, 768), (1280, 720), (720, 1280), (2560, 1080), (3840, 2160)]
)
def test_nothing_overlaps(size, zoom):
    for roll, other in zip(range(-180, 180, 30), CONVENTIONS, strict=True):
        for pitch, convention in product((-170, -90, -44, 0, 13, 88), (shipped("flightcam"), shipped(other))):
            picture = Picture(Canvas(size, scale_for(size, zoom)))
            state = Place((-1e6, 1e6, 12_345), roll, pitch, roll + 7).state()
            scene = Settings().make_scene(FLAT.ground, state, "cockpit")
            draw_hud(picture.canvas, scene.add_to(picture), scene, Hud(convention, matrices=True, status="mouse-aim"))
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
    assert angle_rows(state, shipped("flightcam")) == [
        ("roll", "−30.0°", "right wing down"),
        ("pitch", "−12.0°", "nose up"),
        ("direction", "315.0°", "north-west"),
    ]
    assert angle_rows(state, shipped("aviation")) == [
        ("bank", "30.0°", "right wing down"),
        ("pitch", "12.0°", "nose up"),
        ("heading", "315.0°", "north-west"),
    ]
    assert [row[1] for row in angle_rows(Place((0, 0, 0), -0.01, 0, -0.01).state(), shipped("flightcam"))] == [
        "0.0°"
    ] * 3
    assert [row[2] for row in angle_rows(Place((0, 0, 0), 0, -150, 0).state(), shipped("flightcam"))] == [
        "wings level",
        "nose up, inverted",
        "south",
    ]


def hud_texts(name, *angles, position=(0, 0, 900)):
    picture = Picture(Canvas((1280, 720), 1))
    scene = Settings().make_scene(FLAT.ground, Place(position, *angles).state(), "cockpit")
    draw_hud(picture.canvas, scene.add_to(picture), scene, Hud(load_convention(name), matrices=True))
    return [label[0] for label in picture.canvas.labels]


@pytest.mark.parametrize("name", WORKED)
def test_the_worked_attitude_in_each_convention(name):
    rows = angle_rows(Place((0, 0, 0), *ATTITUDE).state(), load_convention(name))
    assert [float(row.value[:-1].replace("−", "-")) for row in rows] == pytest.approx(WORKED[name].angles, abs=0.051)
    written = " ".join(hud_texts(name, *ATTITUDE))
    assert all(words in written for words in ("right wing down", "nose up", "north-east"))


@pytest.mark.parametrize(
    ("name", "locked", "free"),
    [
        ("aerospace", (0, -90, 20), (0, 0, 20)),
        ("mechanics", (0, 0, 20), (0, -90, 20)),
        ("threejs", (0, 0, 90), (0, -90, 0)),
        ("blender", (90, 0, 20), (0, -90, 20)),
    ],
)
def test_gimbal_lock_is_named_only_where_the_convention_has_it(name, locked, free):
    assert "gimbal lock" in hud_texts(name, *locked) and "gimbal lock" not in " ".join(hud_texts(name, *free))


def test_z_x_z_holds_still_in_flight_that_is_all_but_level():
    for roll, pitch in ((1e-9, 0), (-1e-4, 1e-5), (0, -1e-7)):
        rows = angle_rows(Place((0, 0, 0), roll, pitch, 25).state(), shipped("mechanics"))
        assert [row.value for row in rows] == ["−25.0°", "0.0°", "0.0°"]


def test_the_view_matrix_takes_the_conventions_own_world_to_the_eye():
    texts = hud_texts("aerospace", 0, 0, 90, position=(100, 200, 300))  # facing east
    first = texts.index("view matrix: rows Y, −Z, −X") + 1
    view = np.array([float(text.replace("−", "-")) for text in texts[first : first + 16]]).reshape(4, 4).T
    north, east, down = 200 - 5, 100 + 50, -300 - 2  # 50 m ahead, 5 m to the right and 2 m higher
    assert view @ (north, east, down, 1) == pytest.approx([5, 2, -50, 1])
    assert "M = Rz Ry Rx" in texts
