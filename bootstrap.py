"""This module sets up a checkout: it finds or makes an environment that has the project's packages.

It uses the standard library alone, since it runs before anything is installed.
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
VENV_PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
UNFINISHED_MARK = VENV / "install-unfinished"  # exists from the start of an install to its end


def ensure(*extras: str) -> None:
    """Return if this Python has the packages. If not, run the same command in `.venv` and exit."""
    wanted = requirements(*extras)
    in_venv = Path(sys.prefix).resolve() == VENV.resolve()
    missing = [requirement for requirement in wanted if not is_installed(requirement)]
    is_half_installed = in_venv and UNFINISHED_MARK.exists()
    if not missing and not is_half_installed:
        return
    if in_venv or UNFINISHED_MARK.exists() or not VENV_PYTHON.exists():
        install(wanted, missing, in_venv)
    command = [str(VENV_PYTHON), *sys.argv]
    if os.name == "nt":  # exec on Windows returns to the prompt while the program still runs
        sys.exit(subprocess.call(command))
    os.execv(VENV_PYTHON, command)


def requirements(*extras: str) -> list[str]:
    """Return the requirements that pyproject.toml lists, with those of these extras."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = list(project["dependencies"])
    for extra in extras:
        wanted += project["optional-dependencies"][extra]
    return wanted


def is_installed(requirement: str) -> bool:
    """Return whether this Python meets a requirement of the form `name>=low,<high`.

    The version is read from the name of the package's `.dist-info` folder. Importing `importlib.metadata` for this
    would add about 30 ms to every start of the game.
    """
    version = _installed_version(_package_name(requirement))
    if version is None:
        return False
    for sign, bound in re.findall(r"(>=|<)([\d.]+)", requirement):
        within = version >= _version_numbers(bound) if sign == ">=" else version < _version_numbers(bound)
        if not within:
            return False
    return True


def _package_name(requirement: str) -> str:
    return re.split("[<>]", requirement)[0]


def _installed_version(name: str) -> list[int] | None:
    prefix = name.replace("-", "_") + "-"
    search_path = [entry or "." for entry in sys.path]  # an empty entry means the current folder
    for folder in filter(os.path.isdir, search_path):
        for entry in os.listdir(folder):  # noqa: PTH208 (names are enough)
            if entry.lower().startswith(prefix) and entry.endswith((".dist-info", ".egg-info")):
                return _version_numbers(entry[len(prefix) :])
    return None


def _version_numbers(version: str) -> list[int]:
    """Return the numbers that a version starts with: [2, 1, 19] from "2.1.19.dist-info"."""
    digits_and_dots = re.split(r"[^\d.]", version)[0]
    return [int(part) for part in digits_and_dots.split(".") if part]


def install(wanted: list[str], missing: list[str], in_venv: bool) -> None:
    """Make or repair `.venv`, and install into it. `in_venv` says whether this Python is the one in `.venv`."""
    repair = UNFINISHED_MARK.exists()
    names = ", ".join(map(_package_name, missing))
    reason = "The last install did not finish" if repair else f"Packages are missing ({names})"
    print(f"{reason}. Installing into {VENV}; this happens once.", file=sys.stderr, flush=True)
    try:
        if repair and not in_venv:
            shutil.rmtree(VENV)
        VENV.mkdir(exist_ok=True)
        UNFINISHED_MARK.touch()
        if not in_venv and subprocess.call([sys.executable, "-m", "venv", str(VENV)]) != 0:
            sys.exit("Python could not make .venv. On Debian or Ubuntu run: sudo apt-get install python3-venv")
        if subprocess.call([*_install_command(repair), *wanted], stdout=sys.stderr) != 0:
            sys.exit("The install failed (see above). Check the network, then run the same command again.")
        UNFINISHED_MARK.unlink()
    except KeyboardInterrupt:
        sys.exit("\nThe install was interrupted. Run the same command again to repair it.")
    except OSError as error:
        sys.exit(f"Cannot install into {VENV}: {error.strerror}. Copy the project to a folder you can write to.")


def _install_command(repair: bool) -> list[str]:
    """Return the command that installs packages into `.venv`, and add pip there if the command needs it.

    A `.venv` that uv has made has no pip. Under `uv run`, the variable UV says where uv itself is.
    """
    if uv := os.environ.get("UV"):
        command = [uv, "pip", "install", "--quiet", "--python", str(VENV_PYTHON)]
        reinstall_flag = "--reinstall"
    else:
        if not any(VENV.glob("*/pip*")):
            subprocess.call([str(VENV_PYTHON), "-m", "ensurepip"], stdout=subprocess.DEVNULL)
        command = [str(VENV_PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        reinstall_flag = "--ignore-installed"
    if repair:
        command.append(reinstall_flag)
    return command
