"""This module holds one attitude in every convention: heading 30°, nose 20° up, right wing 10° down.

It also works out any convention's matrix with SciPy, as a check on flightcam's own mathematics.
"""

from typing import NamedTuple

import numpy as np
from scipy.spatial.transform import Rotation


class Worked(NamedTuple):
    angles: tuple
    quaternion: tuple


ATTITUDE = (-10, -20, 30)
WORKED = {
    "flightcam": Worked(ATTITUDE, (0.951549, 0.189308, 0.038135, -0.239298)),
    "aviation": Worked((10, 20, 30), (0.951549, 0.189308, 0.038135, -0.239298)),
    "aerospace": Worked((30, 20, 10), (0.951549, 0.038135, 0.189308, 0.239298)),
    "ros": Worked((10, -20, 60), (0.160826, -0.106896, 0.503637, 0.842056)),
    "threejs": Worked((22.795877, -28.024321, 1.170229), (0.189308, -0.239298, -0.038135, 0.951549)),
    "unity": Worked((-20, 30, -10), (-0.189308, 0.239298, -0.038135, 0.951549)),
    "unreal": Worked((20, 30, 10), (-0.038135, -0.189308, 0.239298, 0.951549)),
    "godot": Worked((20, -30, -10), (0.189308, -0.239298, -0.038135, 0.951549)),
    "blender": Worked((20.283559, 9.391286, -26.548822), (0.951549, 0.189308, 0.038135, -0.239298)),
    "mechanics": Worked((-2.726830, 22.268744, -25.505550), (0.951549, 0.189308, 0.038135, -0.239298)),
    "robotics": Worked((-92.726830, 22.268744, 154.494450), (0.842056, 0.160826, -0.106896, 0.503637)),
    "scipy:XYZ": Worked((22.245990, -1.033002, -28.029278), (0.189308, 0.038135, -0.239298, 0.951549)),
}
_DIRECTIONS = dict(zip("ENUWSDRFLB", np.vstack([np.eye(3), -np.eye(3), np.eye(3)[:2], -np.eye(3)[:2]]), strict=True))


def scipy_matrix(convention, typed_deg):
    """Build a convention's matrix with SciPy, from nothing but the convention's written fields."""
    angles = dict(zip(convention.typed, typed_deg, strict=True))
    signed = [turn.sign * angles[turn.name] for turn in convention.turns]
    return Rotation.from_euler("".join(turn.axis for turn in convention.turns), signed, degrees=True).as_matrix()


def in_east_north_up(convention, m):
    """Rewrite a convention's matrix in flightcam's axes, so that its columns are the right wing, the nose and up."""
    world, body = (np.array([_DIRECTIONS[letter] for letter in frame]) for frame in (convention.world, convention.body))
    return world.T @ m @ body


def odd_convention(path, seed):
    """Write a convention file with random frames, sequence and signs, and return its path."""
    rng = np.random.default_rng(seed)

    def frame(pairs):
        return "".join(rng.choice(list(pair)) for pair in rng.permutation(pairs))

    def handedness(letters):
        return np.linalg.det([_DIRECTIONS[letter] for letter in letters])

    world, body = frame(["EW", "NS", "UD"]), frame(["RL", "FB", "UD"])
    while handedness(world) != handedness(body):
        body = frame(["RL", "FB", "UD"])
    first, middle, third = rng.permutation(list("xyz"))
    path.write_text(f"""
        world = "{world}"
        body = "{body}"
        sequence = "{first}{middle}{first if seed % 2 else third}"
        axes = "{rng.choice(["fixed", "moving"])}"
        angles = ["azimuth", "lean", "twist"]
        typed = {rng.permutation(["azimuth", "lean", "twist"]).tolist()}
        signs = {rng.choice([1, -1], 3).tolist()}
        quaternion = "{rng.choice(["wxyz", "xyzw"])}"
    """)
    return str(path)
