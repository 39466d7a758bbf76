"""This module shows a progress bar on standard error during long work. Only a terminal gets one."""

import sys
from typing import Any


def progress_bar(total: float, what: str, unit: str, delay: float = 0.7) -> Any:
    """Return a tqdm bar that appears only after `delay` seconds, and is wiped when the work ends."""
    from tqdm import tqdm

    tqdm.monitor_interval = 0  # no watcher thread
    return tqdm(
        total=total,
        desc=what,
        unit=unit,
        unit_scale=total > 9999,
        delay=delay,
        leave=False,
        mininterval=0.2,
        disable=not sys.stderr.isatty(),
    )
