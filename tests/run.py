"""Run the tests on a bare machine: install what is missing, then pytest. Arguments go to pytest.

`--lint` runs ruff, mypy and import-linter first. On Linux the tests start their own Xvfb (conftest.py).
Even Python 2 must be able to read this file, to be told that it is too old.
"""

import os
import shutil
import subprocess
import sys

ROOT = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
DEBIAN = """
    xvfb xdotool x11-xkb-utils x11-utils libxrender1 libxi6 git
    libgl1 libgl1-mesa-dri libglx-mesa0 libegl1 libegl-mesa0
    fontconfig libfreetype6 fonts-dejavu-core
""".split()


def is_installed(package):
    status = subprocess.run(["dpkg-query", "-W", "-f=${Status}", package], capture_output=True, text=True)
    return "install ok installed" in status.stdout


def install_system_packages():
    if sys.platform != "linux":
        return
    if not shutil.which("dpkg-query"):
        if not all(map(shutil.which, ("Xvfb", "xdotool", "setxkbmap", "xprop"))):
            sys.exit("The tests need your distribution's counterparts of: " + " ".join(DEBIAN))
        return
    missing = [package for package in DEBIAN if not is_installed(package)]
    try:
        import ensurepip  # noqa: F401 (Debian's own Python comes without it)
    except ImportError:
        missing.append("python3-venv")
    if not missing:
        return
    install = ["apt-get", "install", "-y", "--no-install-recommends"] + missing
    if os.geteuid() != 0:
        sys.exit("The tests need system packages. Run:\n  sudo apt-get update && sudo " + " ".join(install))
    sys.stderr.write("Installing " + " ".join(missing) + "\n")
    subprocess.call(["apt-get", "update", "-qq"])
    if subprocess.call(install, env=dict(os.environ, DEBIAN_FRONTEND="noninteractive")):
        sys.exit("apt-get failed (see above).")


def main():
    sys.path.insert(0, ROOT)
    from run_game import bootstrap  # by way of the check of Python's version

    lint = "--lint" in sys.argv
    install_system_packages()
    bootstrap.ensure("report", "logs", "video", "test", *(["lint"] if lint else []))
    linters = [
        ["-m", "ruff", "check", "."],
        ["-m", "ruff", "format", "--check", "--quiet", "."],
        ["-m", "mypy"],
        ["-c", "from importlinter.cli import lint_imports_command as run; run()"],
    ]
    tests = ["-m", "pytest"] + [argument for argument in sys.argv[1:] if argument != "--lint"]
    commands = linters + [tests] if lint else [tests]
    codes = [subprocess.call([sys.executable] + command, cwd=ROOT) for command in commands]
    return 1 if any(codes) else 0


if __name__ == "__main__":
    sys.exit(main())
