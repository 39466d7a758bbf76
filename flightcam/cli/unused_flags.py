"""A flag that a command accepts has an effect, or else the user is told why not."""

from argparse import Namespace
from collections.abc import Iterable

from flightcam.terminal import warn

# Groups of flags, by the names that argparse gives them
WINDOW_FLAGS = ("fullscreen", "seconds")
HUD_FLAGS = ("convention", "angles")
SCENERY_FLAGS = ("camera", "fov", "size", "light", "quality")


def warn_of_unused(arguments: Namespace, flags: Iterable[str], reason: str) -> None:
    """Say that each of these flags has no effect, if it was given. `reason` follows the word "because"."""
    for flag in flags:
        value = getattr(arguments, flag)
        if value is not None and value is not False:  # 0 counts as given
            warn(f"--{flag.replace('_', '-')} has no effect, because {reason}")


def warn_of_unused_force(arguments: Namespace, flag: str) -> None:
    """Warn of --force if it was given without `flag`, which names the file to write."""
    if not getattr(arguments, flag):
        warn_of_unused(arguments, ["force"], f"no file is written without --{flag}")


def warn_of_unused_fov(arguments: Namespace, camera: str, share_used: float) -> None:
    """Warn of --fov if the camera zoomed in. `share_used` is its widest view as a share of --fov."""
    if share_used < 0.999:
        warn_of_unused(arguments, ["fov"], f"the {camera} camera zooms in further, to keep the aircraft large")
