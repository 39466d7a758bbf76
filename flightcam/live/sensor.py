"""This module makes a live source the aircraft's pose: its newest sample, turned by what was taken as level."""

from collections import deque
from collections.abc import Callable
from math import dist
from time import perf_counter

import numpy as np
from msgspec.structs import replace

from flightcam.geometry import series
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import matrix_from_euler
from flightcam.geometry.quaternion import quaternion_from_matrix
from flightcam.live.feed import Feed
from flightcam.live.ports import Port
from flightcam.logs.profile import Profile
from flightcam.logs.values.globe import east_and_north
from flightcam.sim.state import Place, State, Vector, World
from flightcam.sim.step import CLEARANCE
from flightcam.terrain.maps.cache import ground_of
from flightcam.tracks.pose_table import PoseStream
from flightcam.tracks.recent_poses import RecentPoses

SILENCE = 1.0  # seconds with no sample, after which it says why
_WINDOW = 1.0  # seconds over which the rate and the speed are taken
_LONGEST_BURST = 0.1  # seconds over which samples that came together are spread


class Sensor:
    """A sensor needs `update` once a frame. The aircraft stays at `start`, unless the samples say where it is."""

    def __init__(
        self, port: Port, given: Profile, world: World, start: Place, clock: Callable[[], float] = perf_counter
    ) -> None:
        self.port = port
        self.feed = Feed(given, port.is_packets)
        self.world = world
        self.state: State = replace(start, speed=0).state()
        self.stream: PoseStream | None = None  # that each sample is written to
        self.recent = RecentPoses()
        self.is_off_the_map = False
        self._clock = clock
        self._start = start.position
        self._first_fix: tuple[float, float, float] | None = None
        self._raw = np.array([[start.roll, start.pitch, start.direction]])  # the newest sample as it came
        self._offset: Array | None = None  # a quaternion that turns each sample about the body's own axes
        self._began: float | None = None
        self._count = 0
        self._arrivals: deque[tuple[float, int, Vector]] = deque()  # when samples came, the count then, and the place

    @property
    def is_silent(self) -> bool:
        return not self._arrivals or self._clock() - self._arrivals[-1][0] > SILENCE

    @property
    def time(self) -> float:
        """Return the seconds since the first sample."""
        return 0.0 if self._began is None else self._clock() - self._began

    @property
    def rate(self) -> float:
        """Return how many samples arrive each second."""
        if self.is_silent or len(self._arrivals) < 2:
            return 0.0
        (then, count_then, _), (now, count_now, _) = self._arrivals[0], self._arrivals[-1]
        return (count_now - count_then) / max(now - then, 1e-9)

    def take_as_level(self) -> None:
        """Take the sensor's present attitude as level. The heading is kept, so that a compass stays true."""
        roll, pitch, direction = np.radians(self._raw[0]).tolist()
        held, level = matrix_from_euler(roll, pitch, direction), matrix_from_euler(0, 0, direction)
        self._offset = quaternion_from_matrix(held.T @ level)
        self._show(self._levelled(self._raw)[0], self.state.position)

    def forget_level(self) -> None:
        self._offset = None
        self._show(self._raw[0], self.state.position)

    def update(self) -> None:
        """Take the samples that have arrived. If the recording can take no more, raise OSError or InputError once."""
        degrees, fix = self.feed.take(self.port.take())
        if not len(degrees):
            return
        now = self._clock()
        burst = min(now - self._arrivals[-1][0], _LONGEST_BURST) if self._arrivals else _LONGEST_BURST
        before = self.state.position
        position = self._place_of(fix) if fix else before
        self._note_arrival(now, len(degrees), position)
        self._raw = degrees[-1:]
        degrees = self._levelled(degrees)
        self._show(degrees[-1], position)

        shares = np.linspace(0, 1, len(degrees) + 1)[1:]
        times = now - burst * (1 - shares)
        self._began = float(times[0]) if self._began is None else self._began
        places = before + np.subtract(position, before) * shares[:, None]
        speeds = np.full(len(times), self.state.speed)
        poses = np.column_stack([(times - self._began).round(6), places, degrees, speeds])
        self.recent.add(poses, len(poses))
        if self.stream:
            self.stream.add_poses(poses)

    def close(self) -> None:
        self.port.close()
        if self.stream:
            self.stream.close()

    def _note_arrival(self, now: float, count: int, position: Vector) -> None:
        self._count += count
        self._arrivals.append((now, self._count, position))
        while len(self._arrivals) > 2 and self._arrivals[1][0] < now - _WINDOW:
            self._arrivals.popleft()

    def _levelled(self, degrees: Array) -> Array:
        if self._offset is None:
            return degrees
        turned = series.product(series.quaternions_from_euler(np.radians(degrees)), self._offset)
        return np.degrees(series.euler_from_quaternions(turned))

    def _show(self, degrees: Array, position: Vector) -> None:
        speed = 0.0
        if len(self._arrivals) > 1:
            (then, _, there), (now, _, here) = self._arrivals[0], self._arrivals[-1]
            speed = dist(there, here) / max(now - then, _WINDOW / 2)
        roll, pitch, direction = degrees.tolist()
        self.state = Place(position, roll, pitch, direction, speed).state()

    def _place_of(self, fix: tuple[float, float, float]) -> Vector:
        """Return a fix's true place if it is on the map. Otherwise the first fix is put at the start."""
        x, y, z = self._true_place(fix) or self._from_the_start(fix)
        return x, y, max(z, self.world.ground.height(x, y) + CLEARANCE)

    def _true_place(self, fix: tuple[float, float, float]) -> Vector | None:
        ground = ground_of(self.world.map) if self.world.map else None
        if not ground or ground.grid.latitude is None:
            return None
        x, y = ground.grid.place_of(np.array(fix[0]), np.array(fix[1]))
        self.is_off_the_map = not ground.covers(x, y)
        has_been_on_it = not self.is_off_the_map or (self._count and not self._first_fix)
        return (float(x), float(y), fix[2]) if has_been_on_it else None

    def _from_the_start(self, fix: tuple[float, float, float]) -> Vector:
        self._first_fix = self._first_fix or fix
        latitudes, longitudes, (first_altitude, altitude) = np.transpose([self._first_fix, fix])
        (_, east), (_, north) = east_and_north(latitudes, np.unwrap(longitudes, period=360))
        x, y, z = np.add(self._start, (east, north, altitude - first_altitude)).tolist()
        return x, y, z
