"""Run flightcam from a checkout. Missing packages are installed into `.venv` first."""

import sys

import bootstrap

if __name__ == "__main__":
    bootstrap.ensure(*(["report"] if sys.argv[1:2] == ["report"] or "--plot" in sys.argv else []))

    from flightcam.cli.main import main

    sys.exit(main())
