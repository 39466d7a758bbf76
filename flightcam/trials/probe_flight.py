"""This module flies a list of inputs with no window, and keeps the aircraft and its camera at every step."""

from math import radians
from typing import NamedTuple

import numpy as np

from flightcam.controls.input import Input
from flightcam.controls.schemes.scheme import Scheme
from flightcam.flight.flight import Flight
from flightcam.geometry.axis_angle import turn_between
from flightcam.geometry.checks import Array
from flightcam.sim.cameras import ON_BOARD, Camera, CameraName, CameraRig
from flightcam.sim.state import RATE, STEP, Place, State, World
from flightcam.trials.measures import angle_between

WORLD = World("flat")
FOV = radians(60)  # the game's usual one


class TurnRates(NamedTuple):
    """The rates have a row for each step: degrees a second about the aircraft's roll, pitch and yaw axes."""

    aircraft: Array
    camera: Array


class ProbeFlight(NamedTuple):
    """A probe flight has an input for each step. Its states and cameras have one more, for the start."""

    inputs: list[Input]
    deflections: list[list[float]]  # of roll, pitch and direction in each step, by keys and sticks, from -1 to 1
    states: list[State]
    cameras: list[Camera]

    def rates(self) -> TurnRates:
        aircraft = [state.orientation for state in self.states]
        view = [camera.orientation for camera in self.cameras]
        return TurnRates(_rates_of(aircraft, about=aircraft), _rates_of(view, about=aircraft))

    def strays(self) -> Array:
        """Return how many degrees the aircraft is from the middle of the picture after each step."""
        strays = np.full(len(self.inputs), np.nan)
        for step, (state, camera) in enumerate(zip(self.states[1:], self.cameras[1:], strict=True)):
            to_aircraft = state.position - camera.position
            distance = np.linalg.norm(to_aircraft)
            if distance > ON_BOARD:
                strays[step] = angle_between(camera.orientation[:, 1], to_aircraft / distance)
        return strays


def probed_camera(scheme: Scheme) -> CameraName:
    return scheme.camera.first_camera("chase")


def fly_probe(scheme: Scheme, start: Place, inputs: list[Input]) -> ProbeFlight:
    """Fly the inputs. The camera follows once a step."""
    flight = Flight(WORLD, start, scheme)
    rig = CameraRig(flight.terrain, probed_camera(scheme), FOV, settings=scheme.camera)
    rig.followed = flight.followed()
    flown = ProbeFlight(inputs, deflections=[], states=[flight.state], cameras=[rig.follow(flight.state, 0.0)])
    for given in inputs:
        flight.advance(given)
        rig.followed = flight.followed()
        flown.deflections.append([channel.read(given, stick=0.0).deflection for channel in flight.channels[:3]])
        flown.states.append(flight.state)
        flown.cameras.append(rig.follow(flight.state, STEP))
    return flown


def _rates_of(orientations: list[Array], about: list[Array]) -> Array:
    """Return how fast the orientations turn in each step, about the axes of another's."""
    rates = []
    for step in range(1, len(orientations)):
        axis, angle = turn_between(orientations[step - 1], orientations[step])
        own_axis = about[step].T @ axis
        about_x, about_y, about_z = -np.degrees(angle) * RATE * own_axis  # minus, since that angle is anticlockwise
        rates.append((about_y, about_x, about_z))
    return np.array(rates)
