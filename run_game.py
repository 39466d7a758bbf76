"""Run flightcam from a checkout. Missing packages are installed into `.venv` first."""

import sys

import bootstrap

if __name__ == "__main__":
    try:
        draws_charts = sys.argv[1:2] == ["report"] or "--plot" in sys.argv
        extras = ["report"] if draws_charts else []
        bootstrap.ensure(*extras)

        from flightcam.cli.main import main
    except KeyboardInterrupt:
        sys.exit("flightcam: interrupted")
    sys.exit(main())
