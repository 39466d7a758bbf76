"""Made-up flights whose attitudes come from SciPy and from physics, for tables to be written from."""

from pathlib import Path

import numpy as np
from scipy.spatial.transform import Rotation

from flightcam.logs.profile import Profile
from flightcam.logs.reader import read_track

G = 9.81
NED_TO_ENU = np.array([[0, 1, 0], [1, 0, 0], [0, 0, -1]])  # also forward-right-down to right-forward-up


def read(text, **fields):
    Path("t.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
    return read_track(Path("t.csv"), Profile(**fields))


def csv(header, *columns):
    return header + "\n" + "".join(",".join(map(repr, row)) + "\n" for row in np.column_stack(columns).tolist())


def pilots(angles):
    """From rows of heading, pitch and bank in degrees, in north-east-down."""
    return Rotation.from_euler("ZYX", angles, degrees=True)


def worst_error(track, attitudes):
    """In degrees."""
    ours = Rotation.from_euler("yxz", -track.poses[:, 4:7], degrees=True)
    wanted = Rotation.from_matrix(NED_TO_ENU @ attitudes.as_matrix() @ NED_TO_ENU)
    return np.degrees((ours * wanted.inv()).magnitude().max())


def aeroplane(seed, speed=50, seconds=120):
    """Times, east-north-up and pilots' angles. It has wind, an angle of attack, and a noisy receiver."""
    chance = np.random.default_rng(seed)
    t = np.arange(0, seconds, 0.2)
    bank = 25 * np.sin(t / chance.uniform(4, 9) + chance.uniform(0, 6))
    climb = np.radians(6 * np.sin(t / chance.uniform(4, 9)))
    heading = chance.uniform(0, 6) + np.cumsum(G * np.tan(np.radians(bank)) / speed * 0.2)
    nose = np.column_stack([np.sin(heading) * np.cos(climb), np.cos(heading) * np.cos(climb), np.sin(climb)])
    wind = (*chance.uniform(-0.12, 0.12, 2) * speed, 0)
    path = np.cumsum((speed * nose + wind) * 0.2, axis=0) + np.array([0, 0, 900]) + chance.normal(0, 0.2, nose.shape)
    return t, path, np.column_stack([np.degrees(heading) % 360, np.degrees(climb) + 3, bank])


def multirotor(seed, facing):
    """Its top follows its thrust. `facing` is degrees off its course, or None for a heading that is held."""
    chance = np.random.default_rng(seed)
    t = np.arange(0, 120, 0.2)
    speed = chance.uniform(9, 28)
    course = chance.uniform(0, 6) + chance.choice([0, 1, 3]) * np.sin(t / 9) + chance.choice([0, 0.1]) * t
    rise = chance.choice([0, 0.25]) * speed + chance.choice([0, 3]) * np.sin(t / 5)
    velocity = np.column_stack([speed * np.cos(course), speed * np.sin(course), -rise])
    down = -(np.gradient(velocity, t, axis=0) + 0.15 * velocity - (0, 0, G))
    heading = course[:1] + 0 * t if facing is None else course + np.radians(facing)
    right = np.cross(down, np.column_stack([np.cos(heading), np.sin(heading), 0 * t]))
    axes = np.stack([np.cross(right, down), right, down], axis=2)
    angles = Rotation.from_matrix(axes / np.linalg.norm(axes, axis=1, keepdims=True)).as_euler("ZYX", degrees=True)
    return t, np.cumsum(velocity * 0.2, axis=0) @ NED_TO_ENU, angles


def dmp6_lines(attitudes):
    """What the MPU6050's DMP6 sketch prints: its yaw from R's first row, and its pitch and roll from gravity."""
    flip = np.diag([1, -1, -1])
    for matrix in flip @ attitudes.as_matrix() @ flip:
        x, y, z = matrix[2]
        pitch = np.degrees(np.arctan2(x, np.hypot(y, z)))
        if z < 0:
            pitch = (180 if pitch > 0 else -180) - pitch
        yaw, roll = np.degrees([np.arctan2(matrix[0, 1], matrix[0, 0]), np.arctan2(y, z)])
        yield f"ypr\t{yaw:.2f}\t{pitch:.2f}\t{roll:.2f}\r\n"
