"""The manual's examples run, its links lead somewhere, and its answers are right."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys

import numpy as np
import pytest

from docs.make_pictures.__main__ import PICTURES
from docs.make_pictures.diagrams import DIAGRAMS
from tests.docs.pages import PAGES, text_of, write_files_shown_on
from tests.helpers import COMMAND, ROOT


def run(line):
    """Run one command of the manual, and return all that it prints. A window is closed again at once."""
    words = shlex.split(line.replace("udp:4242", "udp:0"), comments=True)[1:]  # 4242 may be in use
    command = words[0] if words and not words[0].startswith("-") else "fly"
    if command in ("fly", "race", "replay", "live", "lesson", "trial") and "--seconds" not in words:
        words += ["--seconds", "0"]
    if command == "bench":
        words += ["--frames", "2"]
    result = subprocess.run([*COMMAND, *words], input="", capture_output=True, encoding="utf-8", timeout=300)

    stated_code = re.search(r"# .*exits (\d)", line)
    has_no_sender = command == "live" and "nothing usable arrived" in result.stderr
    expected_code = int(stated_code[1]) if stated_code else int(has_no_sender)
    assert result.returncode == expected_code, f"{line}\n{result.stderr}"
    return (result.stdout + "\n" + result.stderr).replace("\\", "/")


def run_example(line):
    """Run one of the examples that print, and return what it prints."""
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    script = line.split()[1]
    return subprocess.run([sys.executable, script], env=environment, check=True, capture_output=True, text=True).stdout


def run_block(body):
    printed = ""
    for line in body.splitlines():
        if line.split()[:1] == ["flightcam"]:
            printed += run(line)
        elif line.startswith("python docs/examples/") and "whole_camera" not in line:  # test_examples.py flies that one
            printed += run_example(line)
    return printed


def lines_not_printed(shown, printed):
    """A page may leave lines out, break a long one, and write … for a part of one."""
    printed = " ".join(printed.split())
    patterns = {line: ".*".join(map(re.escape, " ".join(line.split()).split("…"))) for line in shown.splitlines()}
    return [line for line, pattern in patterns.items() if not re.search(pattern, printed)]


@pytest.mark.parametrize("page", PAGES)
def test_its_commands_run_and_print_what_it_shows(page):
    """A `text` block shows what the commands of the last `sh` block before it print."""
    shutil.copytree(ROOT / "assets" / "manoeuvres", "assets/manoeuvres")
    shutil.copytree(ROOT / "docs" / "examples", "docs/examples")
    write_files_shown_on(page)
    printed = ""
    for kind, body in re.findall(r"```(sh|text)\n(.*?)```", text_of(page), re.DOTALL):
        if kind == "sh":
            printed = run_block(body)
        else:
            assert lines_not_printed(body, printed) == [], printed
    if page == "README.md":
        for line in re.findall(r"`(flightcam [^`]+)`", text_of(page)):
            run(line)


@pytest.mark.parametrize("page", PAGES)
def test_its_python_sessions_are_true(page):
    assert not doctest.testfile(str(PAGES[page]), module_relative=False, encoding="utf-8").failed


@pytest.mark.parametrize("page", PAGES)
def test_its_links_lead_somewhere(page):
    for target, heading in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text_of(page)):
        path = PAGES[page].parent / target if target else PAGES[page]
        assert path.exists(), target
        assert not heading or f"# {heading.replace('-', ' ')}\n" in path.read_text("utf-8").lower(), heading


def test_the_pictures_are_small_and_each_is_shown():
    pictures = [path for path in (ROOT / "docs").rglob("*") if path.suffix in (".png", ".jpg", ".gif")]
    manual = "".join(map(text_of, PAGES))
    assert sum(path.stat().st_size for path in pictures) < 5e6
    assert [path.name for path in pictures if f"/{path.name})" not in manual] == []


def test_the_reading_order_names_files_and_functions_that_are_there():
    stops = re.findall(r"\| \d+ \| `(\S+)`: `(\w+)` \|", text_of("architecture.md"))
    missing = [stop for stop in stops if f"def {stop[1]}(" not in (ROOT / "flightcam" / stop[0]).read_text("utf-8")]
    assert len(stops) > 8 and missing == []


def test_one_script_makes_every_picture():
    folder = ROOT / "docs" / "pictures"
    assert {path.relative_to(folder).as_posix() for path in folder.rglob("*.*")} == set(PICTURES)


@pytest.mark.parametrize("name", DIAGRAMS)
def test_each_diagram_can_still_be_drawn(name, offscreen, monkeypatch):
    monkeypatch.setattr("docs.make_pictures.diagrams.offscreen", lambda: offscreen)
    colours = np.asarray(DIAGRAMS[name](), int)
    is_bright = colours.max(axis=2) > 200
    assert is_bright.mean() > 0.005
