"""This module is what `python -m flightcam` runs."""

import sys

from flightcam.cli.main import main

sys.exit(main())
