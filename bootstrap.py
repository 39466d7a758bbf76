"""Set-up for a checkout: find or make an environment that has the project's packages.

Uses the standard library alone, since it runs before anything is installed.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
UNFINISHED = VENV / "install-unfinished"  # exists from the start of an install to its end


def ensure(*extras: str) -> None:
    """Return if this Python has the packages. If not, run the same command in `.venv` and exit."""
    if sys.version_info < (3, 11):  # noqa: UP036 (this is the check that tells an older Python so)
        sys.exit("flightcam needs Python 3.11 or newer; this is " + sys.version.split()[0] + ".")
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


def requirements(*extras: str) -> "list[str]":
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return [*project["dependencies"], *(r for extra in extras for r in project["optional-dependencies"][extra])]


def is_installed(requirement: str) -> bool:
    """Check `name>=low,<high` against the names of the installed `.dist-info` folders.

    Importing `importlib.metadata` for this would add about 30 ms to every start of the game.
    """
    name = re.split("[<>]", requirement)[0].replace("-", "_")
    for folder in map(Path, sys.path):
        for entry in os.listdir(folder) if folder.is_dir() else []:  # noqa: PTH208 (names are enough)
            if entry.lower().startswith(name + "-") and entry.endswith((".dist-info", ".egg-info")):
                version = _numbers(entry[len(name) + 1 :])
                bounds = re.findall(r"(>=|<)([\d.]+)", requirement)
                return all((version >= _numbers(bound)) == (sign == ">=") for sign, bound in bounds)
    return False


def _numbers(version: str) -> "list[int]":
    return [int(part) for part in re.split(r"[^\d.]", version)[0].split(".") if part]


def install(wanted: "list[str]", missing: "list[str]", inside: bool) -> None:
    repair = UNFINISHED.exists()
    names = ", ".join(re.split("[<>]", requirement)[0] for requirement in missing)
    reason = "The last install did not finish" if repair else f"Packages are missing ({names})"
    print(f"{reason}. Installing into {VENV}; this happens once.", file=sys.stderr, flush=True)
    try:
        if repair and not inside:
            shutil.rmtree(VENV)
        VENV.mkdir(exist_ok=True)
        UNFINISHED.touch()
        if not inside and subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
            sys.exit("Python could not make .venv. On Debian or Ubuntu run: sudo apt-get install python3-venv")
        pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        if subprocess.call([*pip, *(["--ignore-installed"] if repair else []), *wanted], stdout=sys.stderr):
            sys.exit("The install failed (see above). Check the network, then run the same command again.")
        UNFINISHED.unlink()
    except KeyboardInterrupt:
        sys.exit("\nThe install was interrupted. Run the same command again to repair it.")
    except OSError as error:
        sys.exit(f"Cannot install into {VENV}: {error.strerror}. Copy the project to a folder you can write to.")
