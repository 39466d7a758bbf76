"""A port that is written from docs/porting.md, in Godot's axes and with SciPy, flies the probe's trace."""

import csv
import tomllib
from itertools import groupby
from math import asin, atan2, cos, cosh, exp, hypot, radians, sin, sinh, sqrt, tanh
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

DT = 1 / 120
SKY = np.array([0.0, 1, 0])
AXES = ("roll", "pitch", "direction")
FASTEST = radians(150)
R = Rotation.from_rotvec


def frame(m):
    """Return the wing, the nose and the top."""
    x, y, z = m.as_matrix().T
    return x, -z, y


def clamp(x, low, high):
    return max(low, min(high, x))


def lag(x, target, ms):
    return x + (target - x) * (1 - exp(-DT * 1000 / ms)) if ms else target


def curve(s, axis):
    c, x = axis["centre_sensitivity"], abs(s)
    return np.sign(s) * (c * x + (1 - c) * x ** (2 + 4 * axis["expo"]))


class PortedAircraft:
    def __init__(self, scheme, m, position):
        self.scheme, self.m, self.position, self.speed = scheme, m, position, 120.0
        self.e, self.rates, self.marker, self.looping = np.zeros(3), np.zeros(3), None, 0.0
        self.angles, self.k = self.attitude(), np.zeros(3)

    def attitude(self):
        wing, nose, top = frame(self.m)
        return np.array([atan2(wing @ SKY, top @ SKY), -asin(nose @ SKY), atan2(nose[0], -nose[2])])

    def step(self, stick, mouse):
        axes = [self.scheme[name] for name in AXES]
        rate = np.radians([axis["rate"] for axis in axes])
        direct = np.zeros(3)
        for i, axis in enumerate(axes):
            counts = (-1, -1, 1)[i] * sum(mouse[name] for name in axis["analog"] if name in mouse)
            if axis["mouse_travel"]:
                drifted = self.k[i] * exp(-axis["mouse_return"] * DT)
                self.k[i] = clamp(drifted * (abs(drifted) >= 0.001) + counts / axis["mouse_travel"], -1, 1)
            else:
                direct[i] = counts * radians(axis["mouse_gain"])
            s = np.sign(stick[i]) * max(0, abs(stick[i]) - axis["dead_zone"]) / (1 - axis["dead_zone"]) + self.k[i]
            self.e[i] = lag(self.e[i], curve(clamp(s, -1, 1), axis), axis["smoothing_ms"])
            if not s and abs(self.e[i]) <= 1e-4:
                self.e[i] = 0
        if self.scheme["law"] == "aim" and np.abs(self.e).max() <= 0.03:
            total = self.aimed(direct, rate, axes)
        else:
            self.marker, self.rates = None, np.zeros(3)
            total = self.assisted(self.e * rate * DT, direct, rate, axes)

        wing, nose, top = frame(self.m)
        if self.scheme["law"] == "euler":
            roll, pitch, direction = self.angles = (self.angles + total + np.pi) % (2 * np.pi) - np.pi
            self.m = R(-direction * SKY) * R([-pitch, 0, 0]) * R([0, 0, roll])
        else:
            self.m = R(-total[0] * nose - total[1] * wing - total[2] * top) * self.m
            self.angles = self.attitude()
        _, nose, _ = frame(self.m)
        self.speed += (240 * 0.5 * (1 - 0.35 * nose @ SKY) - self.speed) * DT / 1.3
        self.position = self.position + nose * self.speed * DT

    def aimed(self, direct, rate, axes):
        wing, nose, top = frame(self.m)
        pitch, direction = self.marker or self.angles[1:]
        pitch += direct[1]
        direction += direct[2]
        self.marker = pitch, direction
        a = np.array([sin(direction) * cos(pitch), -sin(pitch), -cos(direction) * cos(pitch)])
        aside = hypot(a @ wing, a @ top)
        off, gain = atan2(aside, a @ nose), self.scheme["assists"]["aim_gain"]
        x, z = (a @ wing / aside, a @ top / aside) if aside > 1e-9 else (1, 0)
        pace = min(gain * off, rate[1] / max(abs(z), 1e-9), rate[2] / max(abs(x), 1e-9))
        sx, sz = wing @ SKY, top @ SKY
        down, lean = min(0, x * sx + z * sz), min(off / radians(11), 4)
        ux, uz = sx + lean * (x - down * sx), sz + lean * (z - down * sz)
        rolling = clamp(-1.2 * gain * atan2(ux, uz) * min(1, hypot(ux, uz)), -rate[0], rate[0])
        for i, wanted in enumerate((rolling, -pace * z, pace * x)):
            self.rates[i] = lag(self.rates[i], wanted, axes[i]["smoothing_ms"])
        return self.rates * DT

    def assisted(self, turn, direct, rate, axes):
        assists, is_body = self.scheme["assists"], self.scheme["law"] != "euler"
        wing, nose, top = frame(self.m)
        bank = atan2(wing @ SKY, top @ SKY)
        adds = np.array([[1, 0, 0], [0, cos(bank), -sin(bank)], [nose @ SKY, wing @ SKY, top @ SKY]])
        adds = adds if is_body else np.eye(3)
        for i, axis in enumerate(axes):
            if axis["full_angle"]:
                error = self.e[i] * radians(axis["full_angle"]) - self.angles[i]
                turn[i] = clamp(assists["aim_gain"] * error, -rate[i], rate[i]) * DT
        self.looping = 2.0 if abs(self.e[1]) > 0.05 else max(0, self.looping - DT)
        roll, pitch, _ = self.angles
        if is_body:
            roll = (roll % (2 * np.pi) - np.pi if self.looping and top @ SKY < 0 else roll) * cos(pitch)
        for i, (name, angle) in enumerate((("level_roll", roll), ("level_pitch", pitch))):
            turn -= adds[i] * clamp(assists[name] * max(0, 1 - 2 * abs(self.e[i])) * angle, -FASTEST, FASTEST) * DT
        turn -= adds[2] * radians(assists["bank_turn"]) * (wing @ SKY) * DT
        total = turn + direct
        for i, axis in enumerate(axes):
            if axis["limits"] != [-180, 180] and not (is_body and abs(bank) >= 1.75):
                low, high = np.radians(axis["limits"]) - self.angles[i]
                eased = clamp(turn[i], min(7 * low, FASTEST) * DT, max(7 * high, -FASTEST) * DT)
                total[i] = clamp(eased + direct[i], min(low, eased), max(high, eased))
        return total


def sprung(x, v, w, ms, zeta):
    if not ms:
        return np.zeros(3), w
    lag = ms / 1000
    omega = 2 * zeta / lag
    q, decay = omega * sqrt(abs(zeta**2 - 1)), exp(-zeta * omega * DT)
    if zeta == 1:
        c, s = decay, decay * DT
    elif zeta < 1:
        c, s = decay * cos(q * DT), decay * sin(q * DT) / q
    else:
        c, s = decay * cosh(q * DT), decay * sinh(q * DT) / q
    y, u = x + lag * w, v - w
    return -lag * w + (c + zeta * omega * s) * y + s * u, w + (c - zeta * omega * s) * u - omega**2 * s * y


class PortedCamera:
    def __init__(self, settings, aircraft):
        self.settings, self.last, self.trailing = settings, (aircraft.m, aircraft.position), None
        velocity = aircraft.speed * frame(aircraft.m)[1]
        self.moving = -settings["position_lag_ms"] / 1000 * velocity, velocity
        self.turning = np.zeros(3), np.zeros(3)

    def step(self, aircraft):
        (m, position), settings = self.last, self.settings
        velocity, spin = (aircraft.position - position) / DT, (aircraft.m * m.inv()).as_rotvec() / DT
        self.moving = sprung(*self.moving, velocity, settings["position_lag_ms"], settings["position_damping"])
        self.turning = sprung(*self.turning, spin, settings["turn_lag_ms"], settings["turn_damping"])
        self.last = aircraft.m, aircraft.position

    def pose(self, aircraft):
        settings, (x, v) = self.settings, self.turning
        t = R(x) * aircraft.m
        if settings["bank"] < 1:
            _, nose, top = frame(t)
            k, most = t, np.inf
            if self.trailing is not None:
                k = Rotation.align_vectors([nose], [frame(self.trailing)[1]])[0] * self.trailing
                most = (radians(200) + settings["bank"] * np.linalg.norm(v)) * DT
            want = settings["bank"] * top + (1 - settings["bank"]) * SKY
            wing, nose, top = frame(k)
            t = self.trailing = R(nose * clamp(atan2(wing @ want, top @ want), -most, most)) * k
        wing, nose, top = frame(t)
        position = aircraft.position + self.moving[0] + np.array(settings["seat"]) @ [wing, nose, top]

        def soft(rate):
            return radians(20) * tanh(rate * settings["look_ahead_ms"] / 1000 / radians(20))

        orientation = R(top * soft(v @ top)) * R(wing * (soft(v @ wing) - radians(settings["tilt"]))) * t
        return orientation, position, 60 + settings["widening"] * min(aircraft.speed / 240, 1)


def pose_in(row, of):
    quaternion = [float(row[f"{of}_q{part}"]) for part in "xyzw"]
    return Rotation.from_quat(quaternion), np.array([float(row[f"{of}_{axis}"]) for axis in "xyz"])


def assert_same(pose, orientation, position, row):
    assert (pose[0] * orientation.inv()).magnitude() < 1e-7, row
    assert np.abs(pose[1] - position).max() < 1e-6, row


@pytest.mark.parametrize("name", ["euler", "relative-mouse", "mouse-aim", "angle", "springy", "level-horizon"])
def test_the_manuals_formulas_fly_the_trace(cli, name):
    assert cli("scheme", "probe", name, "--trace", "trace.csv", "--convention", "godot")[0] == 0
    assert cli("scheme", "copy", name, "numbers.toml")[0] == 0
    scheme = tomllib.loads(Path("numbers.toml").read_text())
    rows = list(csv.DictReader(Path("trace.csv").read_text().splitlines()))
    assert len(rows) >= 15 * 241
    for _, (start, *steps) in groupby(rows, lambda row: (row["input"], row["attitude"])):
        aircraft = PortedAircraft(scheme, *pose_in(start, "aircraft"))
        camera = PortedCamera(scheme["camera"], aircraft)
        assert_same(pose_in(start, "camera"), *camera.pose(aircraft)[:2], start)
        for row in steps:
            mouse = {name: float(row[name]) for name in ("mouse_x", "mouse_y")}
            aircraft.step([float(row[f"stick_{axis}"]) for axis in AXES], mouse)
            camera.step(aircraft)
            orientation, position, fov = camera.pose(aircraft)
            assert_same(pose_in(row, "aircraft"), aircraft.m, aircraft.position, row)
            assert_same(pose_in(row, "camera"), orientation, position, row)
            assert fov == pytest.approx(float(row["camera_fov"]))


def test_a_left_handed_trace_has_the_nose_along_its_own_forward(cli):
    assert cli("scheme", "probe", "rigid", "--trace", "trace.csv", "--convention", "unreal")[0] == 0
    rows = list(csv.DictReader(Path("trace.csv").read_text().splitlines()))
    (_, before), (orientation, after) = (pose_in(row, "aircraft") for row in rows[200:202])
    assert (after - before) / DT == pytest.approx(orientation.apply([1, 0, 0]) * float(rows[201]["speed"]))
    assert orientation.inv().apply(pose_in(rows[201], "camera")[1] - after) == pytest.approx([-14, 0, 3.6])
