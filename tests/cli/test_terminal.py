"""A user's file cannot steer the terminal, and a terminal that lacks a sign is given its spelling."""

import json
import os
import subprocess
from pathlib import Path

import pytest

from tests.helpers import COMMAND

ESCAPES = "\x1b]0;title\x07\x1b[2J\x9b31m\u202e"
IN_TOML = json.dumps(ESCAPES)[1:-1]


@pytest.mark.parametrize(
    ("name", "text", "command"),
    [
        ("a.toml", f'extends = "{IN_TOML}"', "scheme check a.toml"),
        ("a.toml", f'"{IN_TOML}" = 1', "race a.toml"),
        ("home/schemes/a.toml", f'extends = "euler"\ndescription = "{IN_TOML}"', "scheme list"),
        ("a.csv", f"time,roll,pitch,yaw,alt {ESCAPES.replace(';', '')}\n0,0,0,0,x\n1,10,0,0,x\n", "export a.csv b.csv"),
        (
            "a.toml",
            f'world = "NED"\nbody = "FRD"\nsequence = "zxz"\naxes = "moving"\nassumes = "{IN_TOML}"',
            "convert --euler 1 2 3 --convention a.toml",
        ),
    ],
)
def test_escapes_in_a_file_are_shown_and_not_obeyed(cli, name, text, command):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, "utf-8")
    printed = "".join(cli(*command.split())[1:])
    assert "\\u001b" in printed and not set(printed) & set("\x1b\x07\x9b\u202e")


@pytest.mark.parametrize(("encoding", "degrees"), [("cp1252", "°"), ("cp437", "°"), ("ascii", " deg")])
def test_a_sign_that_the_terminal_lacks_is_spelt_out(encoding, degrees):
    words = [
        "convert",
        "--convention",
        "robotics",
        "--euler",
        "10",
        "20",
        "30",
        "--to",
        "threejs",
        "--inverse",
        "--steps",
    ]
    result = subprocess.run([*COMMAND, *words], env=os.environ | {"PYTHONIOENCODING": encoding}, capture_output=True)
    text = result.stdout.decode(encoding)
    assert "along -z" in text and f"theta 20{degrees}" in text and "A M B^T" in text
    assert "?" not in text and "\\u" not in text
