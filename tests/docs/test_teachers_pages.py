"""The tables and answers on the teacher's pages are right."""

import re

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import flightcam
from flightcam.classroom.lessons.lesson_file import SCENES, load_lesson
from flightcam.classroom.lessons.placeholders import PLACEHOLDER, filled, phrases
from flightcam.classroom.lessons.prepared_step import prepared
from flightcam.conventions.files import load_convention
from tests.classroom.lectures import converted
from tests.conventions.worked import WORKED
from tests.docs.pages import text_of, write_files_shown_on


def test_the_page_on_mathematics_lists_the_whole_library():
    assert [name for name in flightcam.__all__ if f"`{name}(" not in text_of("mathematics.md")] == []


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


def test_every_named_convention_has_its_picture():
    pictured = re.findall(r"pictures/conventions/(\w+)\.png", text_of("conventions.md"))
    assert pictured == [name.split(":")[0] for name in WORKED]


def test_the_page_on_lessons_lists_every_scene_part_and_phrase():
    page = text_of("lessons.md")
    assert [word for name, scene in SCENES.items() for word in (name, *scene.shows) if f"`{word}`" not in page] == []
    known = phrases(load_convention("aerospace"))
    listed = {key: row for row in page.splitlines() if row.startswith("| `{") for key in re.findall(PLACEHOLDER, row)}
    assert listed.keys() == {key for key in known if not key.startswith(("roll", "direction"))}
    assert [key for key, row in listed.items() if known[key] not in row.split("|")[2]] == []


def test_the_lesson_before_and_after_its_other_table_shows_what_the_page_says():
    write_files_shown_on("lessons.md")
    rows = re.findall(r"(?m)^\| `(\w+\.toml)` \| `(\w+)` \| (.*) \| (.*)° \|$", text_of("lessons.md"))
    assert len(rows) == 4
    for file, name, sentence, pitch in rows:
        convention = load_convention(name)
        step = prepared(load_lesson(file).step[0], convention).step
        assert filled(step.text, convention) == sentence
        assert step.values["pitch"] == float(pitch.replace("−", "-"))


def test_the_glossary_is_in_alphabetical_order():
    words = re.findall(r"(?m)^\| \*\*(.+?)\*\* \|", text_of("glossary.md"))
    assert {"attitude", "convention", "direction", "law", "scheme"} <= set(words)
    assert words == sorted(words, key=str.lower)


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
