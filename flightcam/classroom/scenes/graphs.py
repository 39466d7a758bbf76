"""This scene shows a smooth turn that passes close by the lock, with graphs of its angles and its quaternion."""

from functools import lru_cache
from math import pi, radians
from typing import NamedTuple

import numpy as np

from flightcam.classroom.gimbal_rings import rings_of
from flightcam.classroom.scenes.scene import Moment, Scene
from flightcam.classroom.scenes.shared_drawing import AS_THEY_ACT, INK_OF, turn_ink, world_pane
from flightcam.figures.inks import Ink
from flightcam.figures.page import Figure
from flightcam.figures.pane import Aircraft, Pane
from flightcam.figures.plot import Plot
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.euler import rotation_x, rotation_z

SWEEP = (radians(-150), radians(-10))  # of the game's pitch: over the top
HEADING = radians(-50)  # so that all four parts of the quaternion change
MISS = radians(3)  # by which it passes the lock
FRACTIONS = np.linspace(0, 1, 161)


class SampledTurn(NamedTuple):
    """A SampledTurn holds the turn's angles and quaternion at each of FRACTIONS."""

    angles: Array
    quaternions: Array  # in the convention's order


def build(moment: Moment) -> Figure:
    """Show the aircraft, and both graphs as far as it has turned."""
    convention = moment.convention
    fraction = moment.values["fraction"]
    samples = _sampled_turn(convention)
    passed = int(fraction * (len(FRACTIONS) - 1)) + 1

    flying = world_pane(convention, "one smooth turn")
    flying.aircraft.append(Aircraft(_orientation(convention, fraction)))
    so_far = FRACTIONS[:passed]

    angles = _empty_plot()
    for place in AS_THEY_ACT:
        half_turns = samples.angles[:passed, place] / pi
        _add_named_trace(angles, so_far, half_turns, turn_ink(convention, place), convention.turns[place].symbol)
    angles_pane = Pane(("its three angles", f"from {moment.angle(-pi)} to {moment.angle(pi)}"), flat=True, plot=angles)

    parts = _empty_plot()
    for place, part in enumerate(convention.quaternion_order):
        _add_named_trace(parts, so_far, samples.quaternions[:passed, place], INK_OF.get(part, "accent"), "q" + part)
    parts_pane = Pane(("its quaternion", "from −1 to 1"), flat=True, plot=parts)
    return Figure([flying, angles_pane, parts_pane])


def _orientation(convention: Convention, fraction: float) -> Array:
    """Return the orientation part of the way through a steady turn, carried over from the game's rings."""
    start, end = SWEEP
    pitch = start + (end - start) * fraction
    return rings_of(convention).carried_over(rotation_z(HEADING) @ rotation_x(pitch) @ rotation_z(MISS))


@lru_cache(maxsize=4)
def _sampled_turn(convention: Convention) -> SampledTurn:
    matrices = [convention.from_orientation(_orientation(convention, fraction)) for fraction in FRACTIONS]
    quaternions = [convention.quaternion(m) for m in matrices]
    for i in range(1, len(quaternions)):
        if quaternions[i] @ quaternions[i - 1] < 0:  # of q and -q, keep to the nearer
            quaternions[i] = -quaternions[i]
    return SampledTurn(np.array([convention.angles(m) for m in matrices]), np.array(quaternions))


def _empty_plot() -> Plot:
    """Return a plot of values from -1 to 1 over the whole turn, with a dashed line where it passes the lock."""
    plot = Plot(x_range=(0, 1), y_range=(-1, 1))
    for level in (-1, 0, 1):
        plot.add_horizontal(level, "faint", width=1.5)
    start, end = SWEEP
    fraction_at_lock = (-pi / 2 - start) / (end - start)
    plot.add_vertical(fraction_at_lock, "soft", width=1.5, dashed=True)
    plot.add_vertical(0, "soft", width=1.5)
    return plot


def _add_named_trace(plot: Plot, fractions: Array, values: Array, ink: Ink, name: str) -> None:
    """Add a line with a dot at its end, which carries its name."""
    plot.add_trace(fractions, values, ink, width=3.5)
    plot.add_dot(fractions[-1], values[-1], ink, radius=6, label=name)


SCENE = Scene(build, sliders=("fraction",), shows=(), view=(-75.0, 32.0))
