import sys

from flightcam.cli.main import main

sys.exit(main())
