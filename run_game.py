"""Run flightcam from a checkout. Missing packages are installed into `.venv` first."""

import sys

import bootstrap

if __name__ == "__main__":
    try:
        draws_charts = sys.argv[1:2] == ["report"] or "--plot" in sys.argv
        reads_a_log = any(word.lower().endswith((".ulg", ".bin")) for word in sys.argv)
        extras = ["report"] * draws_charts + ["logs"] * reads_a_log
        bootstrap.ensure(*extras)

        from flightcam.cli.main import main
    except KeyboardInterrupt:
        sys.exit("flightcam: interrupted")
    sys.exit(main())
