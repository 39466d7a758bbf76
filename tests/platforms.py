"""Marks for tests that need something that not every system has. Nothing skips on Linux (conftest.py)."""

import sys

import pytest

ON_LINUX = sys.platform == "linux"


def linux_only(reason):
    return pytest.mark.skipif(not ON_LINUX, reason=reason)


def not_on_windows(reason):
    return pytest.mark.skipif(sys.platform == "win32", reason=reason)
