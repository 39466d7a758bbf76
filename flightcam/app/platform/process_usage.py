"""This module measures this process's time and memory, as far as each system tells them."""

import os
import sys
import time
from collections.abc import Callable
from pathlib import Path

from flightcam.app.platform import quirks


def thread_clock() -> Callable[[], float]:
    """Return a clock of this thread's own time, without software OpenGL's threads. Windows's is too coarse to use."""
    return time.perf_counter if quirks.PLATFORM == "win32" else time.thread_time


def process_age() -> float | None:
    """Return the seconds since the process began, or None on any system but Linux."""
    if sys.platform != "linux":
        return None
    after_its_name = Path("/proc/self/stat").read_text().rpartition(")")[2].split()
    started = int(after_its_name[19]) / os.sysconf("SC_CLK_TCK")
    return time.clock_gettime(time.CLOCK_BOOTTIME) - started


def peak_memory_mb() -> float | None:
    """Return the most memory used so far, or None on Windows. On Linux `resource` would count the parent's too."""
    if sys.platform == "win32":
        return None
    if sys.platform == "linux":
        kilobytes = Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]
        return int(kilobytes) / 1e3
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
