"""The manual's examples run, its links lead somewhere, and its answers are right."""

import doctest
import re
import shlex
import shutil
import subprocess
import textwrap
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import flightcam
from flightcam.classroom.lesson import SCENES
from flightcam.classroom.phrases import PLACEHOLDER, phrases
from flightcam.controls.input import FIELDS, PUNCTUATION, ROLES, SLIDERS
from flightcam.controls.scheme import AXES, Actions, Assists, Turn
from flightcam.conventions.files import load_convention
from flightcam.storage.typed import load_toml
from flightcam.trials.study import Study
from tests.classroom.lectures import converted
from tests.conventions.worked import WORKED
from tests.helpers import COMMAND, ROOT

PAGES = {path.name: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}


def text_of(page):
    return PAGES[page].read_text("utf-8")


@pytest.mark.parametrize("page", PAGES)
def test_its_examples_run(page):
    text = text_of(page)
    shutil.copytree(ROOT / "assets" / "manoeuvres", "assets/manoeuvres")
    for body, name in re.findall(r"```(?:toml|csv)\n(# (\S+)\n.*?)```", text, re.DOTALL):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(body, "utf-8")
    lines = "".join(re.findall(r"```sh\n(.*?)```", text, re.DOTALL)).splitlines()
    for line in lines + (re.findall(r"`(flightcam [^`]+)`", text) if page == "README.md" else []):
        program, *words = shlex.split(line.replace("udp:4242", "udp:0"), comments=True)  # 4242 may be in use
        if program == "flightcam":
            opens_a_window = words[0] in ("race", "replay", "live", "lesson", "trial") or words[0].startswith("-")
            brief = ["--seconds", "0"] * (opens_a_window and "--seconds" not in words) + ["--frames", "2"] * (
                words[0] == "bench"
            )
            result = subprocess.run([*COMMAND, *words, *brief], input="", capture_output=True, text=True, timeout=300)
            has_no_sender = words[0] == "live" and "nothing usable arrived" in result.stderr
            assert result.returncode == (1 if has_no_sender else 0), f"{line}\n{result.stderr}"
    assert not doctest.testfile(str(PAGES[page]), module_relative=False, encoding="utf-8").failed
    if page == "trials.md":
        assert load_toml(Path("pilots/study.toml"), Study) == Study()


@pytest.mark.parametrize("page", PAGES)
def test_its_links_lead_somewhere(page):
    for target, heading in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text_of(page)):
        path = PAGES[page].parent / target if target else PAGES[page]
        assert path.exists(), target
        assert not heading or f"# {heading.replace('-', ' ')}\n" in path.read_text("utf-8").lower(), heading


def test_the_pages_list_what_the_code_has():
    assert all(f"`{name}(" in text_of("mathematics.md") for name in flightcam.__all__)
    names = [*Turn.__struct_fields__, *Assists.__struct_fields__, *Actions.__struct_fields__, *PUNCTUATION, *FIELDS]
    names += [*ROLES, *AXES, SLIDERS[0], SLIDERS[-1]]
    assert [name for name in names if f"`{name.removeprefix('stick_')}`" not in text_of("schemes.md")] == []
    assert sum(path.stat().st_size for path in (ROOT / "docs" / "pictures").iterdir()) < 5e6


def test_the_table_of_conventions_is_true():
    rows = re.findall(
        r"(?m)^\| `(\S+)` \| ([A-Z]{3}) \| ([A-Z]{3}) \| (.*) \| (.*) \| (\w+) \| (.*) \|$", text_of("conventions.md")
    )
    assert [row[0] for row in rows] == list(WORKED)
    for name, world, body, typed, product, order, example in rows:
        convention = load_convention(name)
        assert (world, body, order) == (convention.world, convention.body, convention.quaternion_order)
        angles = dict(zip(typed.split(", "), map(float, example.replace("−", "-").split(",")), strict=True))
        assert list(angles.values()) == pytest.approx(WORKED[name].angles, abs=0.005)
        factors = re.findall(r"R(\w)\((−?)(\w+)\)", product)
        signed = [-angles[angle] if minus else angles[angle] for _, minus, angle in factors]
        m = Rotation.from_euler("".join(axis for axis, _, _ in factors).upper(), signed, degrees=True).as_matrix()
        assert m == pytest.approx(flightcam.matrix_from_quaternion(WORKED[name].quaternion, name), abs=1e-3)


def test_the_page_on_lessons_lists_every_scene_part_and_phrase():
    page = text_of("lessons.md")
    assert [word for name, scene in SCENES.items() for word in (name, *scene.shows) if f"`{word}`" not in page] == []
    known = phrases(load_convention("aerospace"))
    listed = {key: row for row in page.splitlines() if row.startswith("| `{") for key in re.findall(PLACEHOLDER, row)}
    assert listed.keys() == {key for key in known if not key.startswith(("roll", "direction"))}
    assert [key for key, row in listed.items() if known[key] not in row.split("|")[2]] == []


def test_the_exercises_answers_are_scipys_and_the_checkers(cli):
    def clockwise(order, *angles):
        return Rotation.from_euler(order, np.negative(angles), degrees=True)

    def column(i):
        return lambda forms: np.array(forms["matrix"])[:, i]

    def solution(i):
        return lambda forms: list(forms["euler_solutions"][i].values())

    def same(angles, rotation):
        return (clockwise("yxz", *angles) * rotation.inv()).magnitude() < 1e-4

    checks = [  # where the checker prints the answer, and whether SciPy agrees with it
        (column(1), lambda a: np.allclose(clockwise("yxz", 0, -30, 90).apply([0, 1, 0]), a, atol=1e-3)),
        (column(0), lambda a: np.allclose(clockwise("yx", 90, 90).apply([1, 0, 0]), a)),
        (column(0), lambda a: np.allclose(clockwise("xy", 90, 90).apply([1, 0, 0]), a)),
        (solution(1), lambda a: same(a, clockwise("yxz", 10, 20, 30))),
        (solution(0), lambda a: same(a, Rotation.align_vectors([[0, -1, 0], [0.6, 0, 0.8]], np.eye(3)[:2])[0])),
        (solution(0), lambda a: same(a, clockwise("yxz", 25, 90, 70))),
        (column(0), lambda a: np.allclose(Rotation.from_rotvec([120 / 3**0.5] * 3, degrees=True).apply([1, 0, 0]), a)),
        (lambda forms: [forms["angle"]], lambda a: np.allclose(np.degrees(clockwise("yz", 90, 90).magnitude()), a)),
    ]
    rows = re.findall(r"\| \d \|.*\| \(?([^|()]+)\)? \| `(.*)` \|", text_of("teaching.md"))
    for (written, flags), (printed, scipy_agrees) in zip(rows, checks, strict=True):
        answer = [float(number) for number in written.replace("−", "-").split(",")]
        assert scipy_agrees(answer)
        forms = converted(cli, *flags.split(), f"({written})")
        assert printed(forms) == pytest.approx(answer, abs=1e-3) and forms["check"]["right"]
        assert converted(cli, *flags.split()[:-1], *answer)["check"]["right"]  # without saying what it is of
        assert not converted(cli, *flags.split(), answer[0] + 2, *answer[1:])["check"]["right"]


def test_the_output_on_the_page_about_convert_is_what_it_prints(cli):
    shown = re.findall(r"```sh\nflightcam (.*)\n(?:flightcam .*\n)*```\n\n((?:    .*\n)+)", text_of("convert.md"))
    assert len(shown) == 2
    for command, output in shown:
        assert textwrap.dedent(output) in cli(*shlex.split(command))[1]


def test_the_reading_order_names_files_and_functions_that_are_there():
    stops = re.findall(r"\| \d+ \| `(\S+)`: `(\w+)` \|", text_of("architecture.md"))
    missing = [stop for stop in stops if f"def {stop[1]}(" not in (ROOT / "flightcam" / stop[0]).read_text("utf-8")]
    assert len(stops) > 8 and missing == []
