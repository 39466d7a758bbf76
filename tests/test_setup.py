"""The checkout's own set-up, on a stand-in project that needs one local wheel; and the real wheel."""

import ast
import os
import runpy
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
import uv
from PIL import Image

import bootstrap
from flightcam.errors import MachineError, needing
from tests.helpers import ROOT


@pytest.fixture
def checkout(tmp_path):
    shutil.copy(ROOT / "bootstrap.py", tmp_path)
    (tmp_path / "pyproject.toml").write_text('[project]\ndependencies = ["flightcam-probe>=1,<2"]')
    (tmp_path / "go.py").write_text(
        "import bootstrap, sys; bootstrap.ensure(); import probe; print(probe.WORD, sys.argv[1])"
    )
    (tmp_path / "wheels").mkdir()
    with zipfile.ZipFile(tmp_path / "wheels" / "flightcam_probe-1.0-py3-none-any.whl", "w") as wheel:
        wheel.writestr("probe.py", "WORD = 'flying'")
        wheel.writestr(
            "flightcam_probe-1.0.dist-info/METADATA", "Metadata-Version: 2.1\nName: flightcam-probe\nVersion: 1.0\n"
        )
        wheel.writestr(
            "flightcam_probe-1.0.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
        )
        wheel.writestr("flightcam_probe-1.0.dist-info/RECORD", "")

    def run(links="wheels"):
        environment = os.environ | {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": links, "UV": ""}
        return subprocess.run([sys.executable, "go.py", "high"], env=environment, capture_output=True, text=True)

    return run


def test_a_failed_install_is_explained_then_repaired_then_not_repeated(checkout):
    failed = checkout(links=".")
    assert failed.returncode == 1 and "missing (flightcam-probe)" in failed.stderr and "Traceback" not in failed.stderr
    repaired = checkout()
    assert repaired.stdout == "flying high\n" and "did not finish" in repaired.stderr
    again = checkout()
    assert (again.stdout, again.stderr) == ("flying high\n", "")


def with_uv(*words):
    """With no network, and nothing but the local wheel."""
    environment = os.environ | {"UV_OFFLINE": "1", "UV_FIND_LINKS": "wheels", "UV_CACHE_DIR": "cache"}
    environment |= {"UV_PYTHON": sys.executable, "UV_PROJECT_ENVIRONMENT": ".venv"}
    return subprocess.run([uv.find_uv_bin(), *words], env=environment, capture_output=True, text=True)


@pytest.mark.parametrize("then", ["uv", "python"])
def test_an_extra_is_added_to_the_environment_that_uv_made(checkout, then):
    Path("pyproject.toml").write_text(
        '[project]\nname = "go"\nversion = "1"\ndependencies = []\noptional-dependencies.more = ["flightcam-probe>=1"]'
    )
    Path("go.py").write_text(Path("go.py").read_text().replace("ensure()", "ensure('more')"))
    assert with_uv("sync").returncode == 0
    result = with_uv("run", "go.py", "high") if then == "uv" else checkout()
    assert result.stdout == "flying high\n", result.stderr


@pytest.mark.parametrize(
    ("words", "extras"),
    [("export a.csv B.MP4", ("video",)), ("export a.csv b.png", ()), ("export a.ulg b.mp4", ("logs", "video"))],
)
def test_the_launcher_installs_an_extra_only_for_a_command_that_needs_it(monkeypatch, words, extras):
    asked = []
    monkeypatch.setattr("bootstrap.ensure", lambda *extras: asked.append(extras))
    monkeypatch.setattr(sys, "argv", ["run_game.py", *words.split()])
    with pytest.raises(SystemExit):
        runpy.run_path(str(ROOT / "run_game.py"), run_name="__main__")
    assert asked == [extras]


def test_under_uv_a_missing_extra_is_not_left_to_pip(monkeypatch):
    with_uv("venv", "tool")
    monkeypatch.setattr(sys, "prefix", "tool")
    with pytest.raises(MachineError, match=r"uvx.*: --with scipy --with matplotlib$"), needing("scipy matplotlib"):
        raise ImportError("scipy")


@pytest.mark.parametrize("file", ["run_game.py", "tests/run.py", "flightcam/__init__.py"])
def test_an_old_python_gets_one_sentence(file):
    """Python's own parser knows its grammar back to 3.4, except for f-strings and stars in a list."""
    tree = ast.parse((ROOT / file).read_bytes().decode("ascii"), feature_version=(3, 4))
    assert not [node for node in ast.walk(tree) if isinstance(node, ast.JoinedStr)]
    assert not [item for node in ast.walk(tree) for item in getattr(node, "elts", []) if isinstance(item, ast.Starred)]
    as_old = f"import runpy, sys; sys.version_info = (3, 8); runpy.run_path({str(ROOT / file)!r}, run_name='__main__')"
    result = subprocess.run([sys.executable, "-c", as_old], capture_output=True, text=True)
    assert result.returncode == 1 and result.stderr.count("\n") == 1 and "Python 3.11 or newer" in result.stderr


def test_version_bounds():
    assert bootstrap.is_installed("pyglet>=2.1.19,<3") and bootstrap.is_installed("charset-normalizer>=3")
    assert not bootstrap.is_installed("pyglet>=2.1.100,<3") and not bootstrap.is_installed("pyglet<2")


def test_the_wheel_draws_outside_the_checkout_with_all_its_assets(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall("site")
        assets = {"flightcam/" + path.relative_to(ROOT).as_posix() for path in (ROOT / "assets").rglob("[!.]*.*")}
        assert assets <= set(wheel.namelist())
    command = [sys.executable, "-m", "flightcam", "shot", "a.png", "--camera", "chase", "--size", "160x90"]
    subprocess.run(command, cwd="site", check=True)
    assert Image.open("site/a.png").size == (160, 90)


def test_the_benchmarks_import_only_what_is_there(window):
    """CI does not run them, so this is what notices a module that has moved."""
    sources = [ast.parse(path.read_bytes()) for path in (ROOT / "tests" / "benchmarks").glob("*.py")]
    imports = [node for source in sources for node in ast.walk(source) if isinstance(node, ast.ImportFrom)]
    ours = [ast.unparse(node) for node in imports if node.module.startswith(("flightcam", "tests"))]
    assert len(ours) > 20
    exec("\n".join(ours), {})
