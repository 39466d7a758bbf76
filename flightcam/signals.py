"""This module makes every request to stop act as Ctrl-C does, so that the program always cleans up after itself."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

# These are Ctrl-C, `kill`, and the closing of the terminal. Windows lacks the last.
_STOP_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]


@contextmanager
def handling_signals(handler: Callable[[int, Any], Any] = signal.default_int_handler) -> Iterator[None]:
    """Call `handler` for a request to stop in the `with` block. By default, that raises KeyboardInterrupt.

    A signal that was already being ignored, as under `nohup`, stays ignored.
    """
    heeded = [number for number in _STOP_SIGNALS if signal.getsignal(number) != signal.SIG_IGN]
    if threading.current_thread() is not threading.main_thread():  # Only the main thread may set a handler.
        heeded = []
    before = {number: signal.signal(number, handler) for number in heeded}
    try:
        yield
    finally:
        for number, earlier in before.items():
            signal.signal(number, earlier)
