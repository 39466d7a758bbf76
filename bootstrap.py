"""Set-up for a checkout: find or make an environment that has the project's packages.

Uses the standard library alone, since it runs before anything is installed.
"""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
UNFINISHED = VENV / "install-unfinished"  # exists from the start of an install to its end


def ensure(*extras: str) -> None:
    """Return if this Python has the packages. If not, run the same command in `.venv` and exit."""
    wanted = requirements(*extras)
    inside = Path(sys.prefix).resolve() == VENV.resolve()
    missing = [requirement for requirement in wanted if not is_installed(requirement)]
    if not missing and not (inside and UNFINISHED.exists()):
        return
    if inside or UNFINISHED.exists() or not PYTHON.exists():
        install(wanted, missing, inside)
    command = [str(PYTHON), *sys.argv]
    if os.name == "nt":  # exec on Windows returns to the prompt while the program still runs
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)


def requirements(*extras: str) -> list[str]:
    """What pyproject.toml asks for, with these extras."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = list(project["dependencies"])
    for extra in extras:
        wanted += project["optional-dependencies"][extra]
    return wanted


def is_installed(requirement: str) -> bool:
    """Check `name>=low,<high` against the names of the installed `.dist-info` folders.

    Importing `importlib.metadata` for this would add about 30 ms to every start of the game.
    """
    version = _installed_version(_name_in(requirement))
    if version is None:
        return False
    for sign, bound in re.findall(r"(>=|<)([\d.]+)", requirement):
        within = version >= _numbers(bound) if sign == ">=" else version < _numbers(bound)
        if not within:
            return False
    return True


def _name_in(requirement: str) -> str:
    return re.split("[<>]", requirement)[0]


def _installed_version(name: str) -> list[int] | None:
    prefix = name.replace("-", "_") + "-"
    for folder in filter(os.path.isdir, (entry or "." for entry in sys.path)):
        for entry in os.listdir(folder):  # noqa: PTH208 (names are enough)
            if entry.lower().startswith(prefix) and entry.endswith((".dist-info", ".egg-info")):
                return _numbers(entry[len(prefix) :])
    return None


def _numbers(version: str) -> list[int]:
    """[2, 1, 19] from "2.1.19.dist-info"."""
    return [int(part) for part in re.split(r"[^\d.]", version)[0].split(".") if part]


def install(wanted: list[str], missing: list[str], inside: bool) -> None:
    """Make or repair `.venv`, and install into it. `inside` says whether this Python is that one."""
    repair = UNFINISHED.exists()
    names = ", ".join(map(_name_in, missing))
    reason = "The last install did not finish" if repair else f"Packages are missing ({names})"
    print(f"{reason}. Installing into {VENV}; this happens once.", file=sys.stderr, flush=True)
    try:
        if repair and not inside:
            shutil.rmtree(VENV)
        VENV.mkdir(exist_ok=True)
        UNFINISHED.touch()
        if not inside and subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
            sys.exit("Python could not make .venv. On Debian or Ubuntu run: sudo apt-get install python3-venv")
        if subprocess.call([*_installer(repair), *wanted], stdout=sys.stderr):
            sys.exit("The install failed (see above). Check the network, then run the same command again.")
        UNFINISHED.unlink()
    except KeyboardInterrupt:
        sys.exit("\nThe install was interrupted. Run the same command again to repair it.")
    except OSError as error:
        sys.exit(f"Cannot install into {VENV}: {error.strerror}. Copy the project to a folder you can write to.")


def _installer(repair: bool) -> list[str]:
    """A `.venv` that uv has made has no pip. `uv run` says where uv itself is."""
    if uv := os.environ.get("UV"):
        return [uv, "pip", "install", "--quiet", "--python", str(PYTHON), *["--reinstall"] * repair]
    if not any(VENV.glob("*/pip*")):
        subprocess.call([str(PYTHON), "-m", "ensurepip"], stdout=subprocess.DEVNULL)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    return [*pip, *["--ignore-installed"] * repair]
