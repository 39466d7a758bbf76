"""A test that uses something of Linux's or POSIX's own must say so with a mark from platforms.py."""

import ast
import re

from tests.helpers import ROOT

NEEDS_LINUX = re.compile(r"x11|setxkbmap|xprop|/proc/|/dev/|\._window\b|XDG_|MESA_")
NEEDS_POSIX = re.compile(r"\bsignal\.|\bresource\b|preexec_fn|chmod|symlink|os\.(fork|geteuid|kill)|shell=True")


def is_marked_rightly(statement):
    code = ast.unparse(statement)
    marks = " ".join(ast.unparse(mark) for mark in getattr(statement, "decorator_list", []))
    if NEEDS_LINUX.search(code):
        return "linux_only" in marks
    if NEEDS_POSIX.search(code):
        return "linux_only" in marks or "not_on_windows" in marks
    return True


def test_what_is_not_portable_is_marked():
    unmarked = [
        f"{path.name}, line {statement.lineno}"
        for path in (ROOT / "tests").rglob("test_*.py")
        if path.name != "test_portability.py"
        for statement in ast.parse(path.read_bytes()).body
        if not is_marked_rightly(statement)
    ]
    assert unmarked == []
