"""No shader asks for what GLSL leaves undefined. Mesa forgives much of that, so here it is made to show."""

import numpy as np
import pytest

from flightcam import matrix_from_euler
from flightcam.render.flat.canvas import Canvas
from flightcam.render.picture import Picture
from flightcam.render.quality import QUALITIES
from flightcam.sim.cameras import Camera
from flightcam.sim.state import World

# Outside its domain, each function gives a huge number, which spoils the picture as a NaN does on other drivers.
STRICT = """
float strict_sqrt(float x) { return x >= 0.0 ? sqrt(x) : 1e9; }
float strict_inversesqrt(float x) { return x > 0.0 ? inversesqrt(x) : 1e9; }
float strict_smoothstep(float low, float high, float x) { return low < high ? smoothstep(low, high, x) : 1e9; }
vec2 strict_normalize(vec2 v) { return dot(v, v) > 0.0 ? normalize(v) : vec2(1e9); }
vec3 strict_normalize(vec3 v) { return dot(v, v) > 0.0 ? normalize(v) : vec3(1e9); }
#define sqrt strict_sqrt
#define inversesqrt strict_inversesqrt
#define smoothstep strict_smoothstep
#define normalize strict_normalize
"""

# One pixel, which is green if the haze before `point` is a true share of a true colour.
HAZE_PROBE = """
#ifdef VERTEX
void main() { gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 0.0, 1.0); }
#else
uniform vec3 point;
out vec4 pixel;
void main() {
    vec4 air = haze_in_front_of(point);
    bool sound = all(greaterThanEqual(air, vec4(0.0))) && all(lessThanEqual(air, vec4(1.0)));
    pixel = vec4(0.0, float(sound), air.w, 1.0);
}
#endif
"""


@pytest.fixture
def be_strict(offscreen, monkeypatch):
    """Call it, and the shaders that are compiled from then on are strict."""
    from flightcam.render.gl import program

    read = program._read_shader

    def read_strictly(name):
        if name == "probe":
            return HAZE_PROBE
        return STRICT + read(name) if name == "common" else read(name)

    return lambda: monkeypatch.setattr(program, "_read_shader", read_strictly)


def view_from(height, pitch=0.5, world=None):
    picture = Picture(Canvas((240, 160), 1.0))
    camera = Camera(matrix_from_euler(0, pitch, 0), np.array([0.0, 0.0, height]), 1.0)
    picture.add_view(camera).terrain = (world or World()).ground
    return picture


def test_a_strict_driver_draws_the_same_lakes_from_any_height(offscreen, be_strict, monkeypatch):
    from flightcam.render.renderer import Renderer

    def pictures():
        monkeypatch.setattr(offscreen, "renderer", Renderer(QUALITIES["high"]))
        return np.array([offscreen.render(view_from(height)) for height in (1500, 4500, 6000, 20_000)], float)

    forgiving = pictures()
    be_strict()
    assert np.abs(pictures() - forgiving).max() <= 2


def test_the_haze_is_sound_between_any_two_heights_and_alike_in_the_mirror(offscreen, be_strict):
    from pyglet import gl

    from flightcam.render.gl.buffers import create_object
    from flightcam.render.gl.program import load_program
    from flightcam.render.gl.target import RenderTarget, read_pixels

    be_strict()
    probe = load_program("probe")
    RenderTarget().bind(1, 1)
    gl.glViewport(0, 0, 1, 1)
    gl.glDisable(gl.GL_DEPTH_TEST)
    gl.glBindVertexArray(create_object(gl.glGenVertexArrays))

    def clearness(eye_height, point):
        offscreen.renderer._send_camera(view_from(eye_height).views[0], np.zeros(3), 1)
        probe["point"] = point
        gl.glDrawArrays(gl.GL_TRIANGLES, 0, 3)
        _, sound, clear = read_pixels(1, 1)[0, 0]
        assert sound == 255, (eye_height, point)
        return clear

    for height in (0, 400, 4500, 6000, 20_000):
        assert clearness(-height, (5000, 0, 0)) == clearness(height, (5000, 0, 0)) > 0
        assert clearness(height, (0, 0, height)) == 255  # at the eye itself
        clearness(height, (5000, 0, -11_000))  # the deepest sea bed
    gl.glBindFramebuffer(gl.GL_FRAMEBUFFER, 0)


def test_the_plain_fills_the_picture_from_straight_above(offscreen):
    colours = np.asarray(offscreen.render(view_from(500, pitch=np.pi / 2, world=World("flat"))))
    assert np.median(colours, axis=(0, 1)) == pytest.approx(255 * np.array([0.13, 0.22, 0.27]), abs=6)
