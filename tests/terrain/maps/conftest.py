import pytest


@pytest.fixture
def cli(cli, window, monkeypatch):
    """Pictures are drawn in the tests' one OpenGL context. A second one would stay current for later tests."""
    for command in ("shot", "export"):
        monkeypatch.setattr(f"flightcam.cli.{command}.hidden_window", lambda: window)
    return cli
