"""Run flightcam from a checkout. Missing packages are installed into `.venv` first.

Even Python 2 must be able to read this file, to be told that it is too old.
"""

import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(
        "flightcam needs Python 3.11 or newer, and this is " + sys.version.split()[0] + "; "
        "install a newer one, or install uv and start it with: uv run " + sys.argv[0]
    )

import bootstrap

if __name__ == "__main__":
    try:
        # The large packages are installed only for a command that needs them: for charts, a log or a video.
        extras = []
        if sys.argv[1:2] == ["report"] or "--plot" in sys.argv:
            extras.append("report")
        if any(word.lower().endswith((".ulg", ".bin", ".tlog")) for word in sys.argv):
            extras.append("logs")
        if sys.argv[1:2] == ["export"] and any(word.lower().endswith(".mp4") for word in sys.argv):
            extras.append("video")
        bootstrap.ensure(*extras)

        from flightcam.cli.main import main
    except KeyboardInterrupt:
        sys.exit("flightcam: interrupted")
    sys.exit(main())
