"""This module describes the 3D part of every flying screen: an aircraft in the world, seen through a camera."""

from math import dist, exp, hypot
from typing import NamedTuple

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.render.flat.canvas import CENTRE, Box
from flightcam.render.light import LIGHTS, LightName
from flightcam.render.picture import HALF_SPAN, GivenMatrices, Picture, PlacedModel, View
from flightcam.render.scene import trails
from flightcam.render.theme import DARK, SMALL, Colour, colour
from flightcam.sim.cameras import ON_BOARD, CameraRig
from flightcam.sim.flown_path import FlownPath
from flightcam.sim.state import State

GHOST = colour("9fe3ff", 0.85)
RIVAL = colour("ff9ad5", 0.85)
HORIZON = colour("ffffff", 0.75)
HORIZON_AT = 17_000.0  # metres: nearer mountains hide the line, and those lost in the haze do not

WINGTIPS = np.array([[-HALF_SPAN, -0.2, 0.1], [HALF_SPAN, -0.2, 0.1]])  # in the body's frame
VAPOUR_POINTS = 40  # behind each wingtip
VAPOUR_INTERVAL = 0.04  # seconds between them
VAPOUR_COLOURS = np.linspace((1, 1, 1, 0.6), (1, 1, 1, 0), VAPOUR_POINTS).repeat(2, axis=0)
VAPOUR_FROM_SPEED = 20  # metres a second
SHADOW_UP_TO = 260.0  # metres above the ground

FULL_DEFLECTION = (1.6, 0.9, 0.6)  # the rates of roll, pitch and direction that show it, in radians a second
SURFACE_LAG = 0.07  # seconds that the control surfaces take to follow


class Ghost(NamedTuple):
    """A Ghost is a second aircraft in a replay, with a trail of its own."""

    name: str
    state: State
    path: FlownPath


class AircraftScene:
    """An AircraftScene follows one aircraft with a camera. It also keeps the trails and the control surfaces."""

    def __init__(self, rig: CameraRig, state: State, light: LightName = "day") -> None:
        self.rig = rig
        self.light = light
        self.state = state
        self.camera = rig.follow(state, 0.0)
        self._surfaces = [0.0, 0.0, 0.0]  # ailerons, elevator and rudder, from -1 to 1
        self._vapour = np.empty((0, 3))  # left and right wingtip in turn, newest first
        self._since_vapour = 0.0
        self._time = 0.0
        self.path_time = 0.0  # how far along the rig's path the aircraft is. A replay sets this.
        self.ghost: Ghost | None = None

    def update(self, state: State, dt: float, flown: float | None = None) -> None:
        """Move to a new state. `dt` is real seconds, for the camera, and `flown` the aircraft's, if they differ."""
        if flown is None:
            flown = dt
        has_jumped = _jumped(self.state, state, flown)
        self._extend_path(state, flown, has_jumped)
        if has_jumped:
            self.rig.cut()
            self._vapour = np.empty((0, 3))
        elif flown > 0 and self.rig.name != "cockpit":
            self._move_surfaces(self.state, state, flown)
        self.state = state
        self.camera = self.rig.follow(state, dt, flown)

        self._time += flown
        self._since_vapour += flown
        if self._since_vapour >= VAPOUR_INTERVAL:
            self._since_vapour = 0.0
            kept = self._vapour[: 2 * (VAPOUR_POINTS - 1)]
            self._vapour = np.concatenate([self._wingtips(), kept])

    def _extend_path(self, state: State, flown: float, has_jumped: bool) -> None:
        """Lengthen the path of a flight that is going on. It starts again after a jump."""
        path = self.rig.path
        if path.is_whole:
            return
        if has_jumped:
            path.clear()
        self.path_time += flown
        path.extend(self.path_time, state)

    def add_to(self, picture: Picture, box: Box | None = None, given: GivenMatrices | None = None) -> View:
        """Add the camera's view of the terrain, the horizon and the aircraft."""
        _, _, width, height = box or (0, 0, picture.canvas.width, picture.canvas.height)
        if self.rig.aspect != width / height:
            self.rig.aspect = width / height
            self.camera = self.rig.follow(self.state, 0.0)
        return self._filled(picture.add_view(self.camera, box, given))

    def add_inset_to(self, picture: Picture, box: Box) -> None:
        picture.inset = self._filled(picture.blank_view(self.camera, box))

    def _filled(self, view: View) -> View:
        view.terrain = self.rig.terrain
        if self.rig.name == "overview":
            view.least_reach = trails.reach_from(self.camera.position[2])
        view.light = LIGHTS[self.light]
        view.time = self._time
        draw_horizon(view)
        position = np.array(self.state.position)
        if dist(self.state.position, self.camera.position.tolist()) > ON_BOARD:
            aileron, elevator, rudder = self._surfaces
            aircraft = PlacedModel("aircraft", self.state.orientation, position, surfaces=(aileron, elevator, rudder))
            view.models.append(aircraft)
            self._add_shadow(view)
            self._add_trail(view)
        if self.ghost:
            self._add_ghost(view, self.ghost)
        if self.rig.name == "overview":
            self._show_whole_flight(view)
        return view

    def _add_trail(self, view: View) -> None:
        """Add the ribbon. A pilot who flies with the chase camera gets only the wing tips' vapour, which hides less."""
        if self.rig.name == "chase" and not self.rig.path.is_whole:
            self._add_vapour(view)
        else:
            trails.add_trail(view, self.rig.path, self.path_time, self.state)

    def _add_ghost(self, view: View, ghost: Ghost) -> None:
        add_ghost(view, ghost.state, "" if self.rig.name == "overview" else ghost.name)  # It has a circle there.
        if self.rig.name != "cockpit":
            trails.add_trail(view, ghost.path, self.path_time, ghost.state, GHOST)

    def _show_whole_flight(self, view: View) -> None:
        trails.circle_aircraft(view, self.state, DARK.ink)
        if self.rig.path.is_whole:
            trails.add_path_ahead(view, self.rig.path, self.path_time)
        if self.ghost:
            trails.circle_aircraft(view, self.ghost.state, GHOST)
            trails.add_path_ahead(view, self.ghost.path, self.path_time, GHOST)
        trails.shrink_to_a_model(view, self.rig.outline(self.state))

    def _move_surfaces(self, before: State, after: State, flown: float) -> None:
        """Ease the control surfaces toward the deflections that would explain the turn just flown."""
        turn = before.orientation.T.dot(after.orientation).tolist()  # small, so its rates can be read straight off it
        about_y_x_z = turn[0][2], turn[2][1], turn[1][0]
        share = 1 - exp(-flown / SURFACE_LAG)
        for surface, (angle, full) in enumerate(zip(about_y_x_z, FULL_DEFLECTION, strict=True)):
            wanted = min(max(angle / flown / full, -1.0), 1.0)
            self._surfaces[surface] += (wanted - self._surfaces[surface]) * share

    def _add_shadow(self, view: View) -> None:
        """Add the aircraft's shadow.

        It is a cue to height, so it lies where the camera can see it, whatever the sun.
        """
        x, y, z = self.state.position
        orientation = self.state.orientation
        ground = self.rig.terrain.height
        height = z - ground(x, y)
        if height > SHADOW_UP_TO:
            return
        if self.rig.name == "chase":
            lead = 2.2 * height
            x += lead * orientation[0, 1]
            y += lead * orientation[1, 1]

        # The model is pressed flat onto the ground's slope, measured over 8 m.
        east = (ground(x + 4, y) - ground(x - 4, y)) / 8
        north = (ground(x, y + 4) - ground(x, y - 4)) / 8
        flatten = np.array([[   1,     0, 0],
                            [   0,     1, 0],
                            [east, north, 0]])  # fmt: skip
        position = np.array([x, y, ground(x, y) + 0.6 + height / 100])  # lifted, so that the ground does not hide it
        scale = 1 + height / 70
        opacity = 0.7 * (1 - height / SHADOW_UP_TO)
        view.models.append(PlacedModel("shadow", flatten @ orientation, position, scale, opacity=opacity))

    def _add_vapour(self, view: View) -> None:
        """Add the wingtips' vapour. The tips alternate in the list, so each point is joined to the one two after it."""
        if self.state.speed > VAPOUR_FROM_SPEED:
            points, ahead = view.project(np.concatenate([self._wingtips(), self._vapour]))
            starts, ends = points[:-2], points[2:]
            colours = VAPOUR_COLOURS[: len(starts)]
            seen = (ahead[:-2] & ahead[2:]).nonzero()[0]
            view.lines.segments(starts.take(seen, 0), ends.take(seen, 0), colours.take(seen, 0), 2)

    def _wingtips(self) -> Array:
        """Return the positions of the left and right wingtips in the world, as two rows."""
        tips: Array = WINGTIPS.dot(self.state.orientation.T) + self.state.position
        return tips


def _jumped(before: State, after: State, flown: float) -> bool:
    """Say whether the aircraft went back in time, or farther than it could have flown."""
    x0, y0, z0 = before.position
    x1, y1, z1 = after.position
    moved = hypot(x1 - x0, y1 - y0, z1 - z0)
    farthest = 30 + 2 * max(after.speed, before.speed) * flown
    return flown < 0 or moved > farthest


def add_ghost(view: View, state: State, label: str, tint: Colour = GHOST) -> None:
    """Add a see-through aircraft to a view, with its label above it once it is some way off."""
    position = np.array(state.position)
    to_ghost = position - view.camera.position
    away = hypot(*to_ghost)
    if away > 6:  # it thins out as it nears, so that it never blocks the view
        view.models.append(PlacedModel("aircraft", state.orientation, position, tint=tint, opacity=min(0.7, away / 40)))
        spot = view.toward(to_ghost)
        if spot and away > 40 and view.box.holds(spot):
            x, y = spot
            view.lines.halo = 0.5
            view.lines.text(label, x, y - 14 - 2.5 * view.focal / away, SMALL, tint, CENTRE)


def draw_horizon(view: View) -> None:
    """Draw the true horizon, which is the line where level rays from the eye meet the screen."""
    # East and north are both on the horizon, so it is the line through the two points where they vanish.
    # Their x, y and w in clip space are the matrix's first two columns, and the line is the cross product of those.
    (east_x, north_x, _, _), (east_y, north_y, _, _), _, (east_w, north_w, _, _) = view.world_to_clip.tolist()
    a = east_y * north_w - east_w * north_y
    b = east_w * north_x - east_x * north_w
    c = east_x * north_y - east_y * north_x
    a, b = a / (view.box.width / 2), -b / (view.box.height / 2)  # Now a x + b y + c = 0, from the view's centre.
    length = hypot(a, b)
    reach = hypot(view.box.width, view.box.height) / 2  # from the centre to a corner
    if abs(c) < reach * length:
        a, b, c = a / length, b / length, c / length
        centre_x, centre_y = view.box.centre
        x, y = centre_x - c * a, centre_y - c * b  # the line's nearest point
        start = (x - reach * b, y + reach * a)
        end = (x + reach * b, y - reach * a)
        _, _, z, w = view.projection.dot([0, 0, -HORIZON_AT, 1]).tolist()
        depth = z / w if w else 1.0
        view.lines.line(start, end, HORIZON, 1.2, depth=(depth, depth))
