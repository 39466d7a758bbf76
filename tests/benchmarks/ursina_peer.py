"""The peer: the bare pass's mesh with a sky and 30 changing lines of text, in Ursina.

starts.py runs this, and latency.py runs it with --look, in which the mouse tips the camera. Linux only.
"""

import json
import os
import statistics
import sys
import time
from pathlib import Path

import ursina
from bare_pass import hills

app = ursina.Ursina(
    size=(1280, 720), position=(0, 0), vsync=False, development_mode=False, fullscreen=False, borderless=False
)
points, indices = hills()
mesh = ursina.Mesh(vertices=points[:, (0, 2, 1)].tolist(), triangles=indices, uvs=(points[:, :2] / 100).tolist())
ursina.Entity(model=mesh, texture="white_cube", color=ursina.color.green)
ursina.Sky()
ursina.camera.position = (0, 500, 0)
ursina.camera.rotation_x = 6
ursina.camera.clip_plane_far = 30_000
texts = [ursina.Text("-", position=(-0.8, 0.45 - 0.03 * row)) for row in range(30)]


def change_texts(number):
    for row, text in enumerate(texts):
        text.text = format(row + 0.37 * number, "+8.3f")


def look():
    change_texts(time.perf_counter() % 100)
    _, up, _ = ursina.mouse.velocity
    if ursina.mouse.locked and abs(up) > 0.1:
        ursina.camera.rotation_x = -20 if up > 0 else 20


def capture(key):
    if key == "left mouse down":
        ursina.mouse.locked = True


if "--look" in sys.argv:
    ursina.camera.rotation_x = 20
    ursina.Entity(update=look, input=capture)
    app.run()

ends, age = [], None
for frame in range(121):
    change_texts(frame)
    app.step()
    ends.append(time.perf_counter())
    if age is None:
        began = int(Path("/proc/self/stat").read_text().rpartition(")")[2].split()[19]) / os.sysconf("SC_CLK_TCK")
        age = time.clock_gettime(time.CLOCK_BOOTTIME) - began
peak = next(line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM"))
median = 1000 * statistics.median(ends[i + 1] - ends[i] for i in range(120))
print(json.dumps({"median_ms": median, "first_frame_s": age, "peak_memory_mb": int(peak.split()[1]) / 1000}))
