"""One attitude in every convention: heading 30°, nose 20° up, right wing 10° down. And a second way to any."""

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
_WAYS = dict(zip("ENUWSDRFLB", np.vstack([np.eye(3), -np.eye(3), np.eye(3)[:2], -np.eye(3)[:2]]), strict=True))


def scipy_matrix(convention, typed_deg):
    """From nothing but the convention's written fields."""
    angles = dict(zip(convention.typed, typed_deg, strict=True))
    signed = [turn.sign * angles[turn.name] for turn in convention.turns]
    return Rotation.from_euler("".join(turn.axis for turn in convention.turns), signed, degrees=True).as_matrix()


def in_east_north_up(convention, m):
    """The columns are then the right wing, the nose and up."""
    world, body = (np.array([_WAYS[letter] for letter in frame]) for frame in (convention.world, convention.body))
    return world.T @ m @ body


def odd_convention(path, seed):
    """Write one with frames, a sequence and signs of any kind."""
    chance = np.random.default_rng(seed)

    def frame(pairs):
        return "".join(chance.choice(list(pair)) for pair in chance.permutation(pairs))

    def hand(letters):
        return np.linalg.det([_WAYS[letter] for letter in letters])

    world, body = frame(["EW", "NS", "UD"]), frame(["RL", "FB", "UD"])
    while hand(world) != hand(body):
        body = frame(["RL", "FB", "UD"])
    first, middle, third = chance.permutation(list("xyz"))
    path.write_text(f"""
        world = "{world}"
        body = "{body}"
        sequence = "{first}{middle}{first if seed % 2 else third}"
        axes = "{chance.choice(["fixed", "moving"])}"
        angles = ["azimuth", "lean", "twist"]
        typed = {chance.permutation(["azimuth", "lean", "twist"]).tolist()}
        signs = {chance.choice([1, -1], 3).tolist()}
        quaternion = "{chance.choice(["wxyz", "xyzw"])}"
    """)
    return str(path)
