"""This module holds the general workarounds for pyglet and for operating systems, each with its reason.

They are written against pyglet 2.1.19. pyglet is imported inside the functions, since its options must be set first
and a missing display raises an error at import.
"""

import ctypes
import os
import sys
import threading
import warnings
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

PLATFORM: str = sys.platform  # tests stand in for another platform by changing this

Guard = Callable[[Callable[..., Any]], Callable[..., Any]]  # wraps a function so that it raises nothing

# Starting


def prepare_pyglet(visible: bool) -> None:
    """Set the options that pyglet reads as its OpenGL modules are imported."""
    import pyglet

    pyglet.options.debug_gl = False  # or it asks for errors after every OpenGL call
    if PLATFORM != "linux" or "pyglet.gl" in sys.modules:
        return
    pyglet.options.shadow_window = False  # only Windows needs it, and it costs a second context
    pyglet.options.headless = not visible and not _has_x_display()


def _has_x_display() -> bool:
    """Ask Xlib whether the display can be opened, since pyglet cannot change to EGL once it has tried X11."""
    if not os.environ.get("DISPLAY"):
        return False
    try:
        xlib = ctypes.CDLL("libX11.so.6")
    except OSError:
        return False
    xlib.XOpenDisplay.restype = ctypes.c_void_p
    display = xlib.XOpenDisplay(None)
    if display:
        xlib.XCloseDisplay(ctypes.c_void_p(display))
    return bool(display)


def file_drop_option(visible: bool) -> dict[str, bool]:
    """Return the argument that lets a window take dropped files. A headless window refuses that argument."""
    return {"file_drops": True} if visible else {}


def means_no_display(error: Exception) -> bool:
    """Return whether an error means that there is no display. Importing the error's class could itself fail."""
    return type(error).__name__ == "NoSuchDisplayException"


def means_no_opengl(error: Exception) -> bool:
    """Return whether an error means a missing or old driver. Each platform has its own error for that."""
    return type(error).__name__ in (
        "NoSuchConfigException",
        "ContextException",
        "MissingFunctionException",
        "ConfigException",
        "GLXInfoException",
        "GLException",
    )


def means_missing_library(error: Exception) -> bool:
    """Return whether an error means a missing system library. A missing Xrender gives an AttributeError."""
    return isinstance(error, (ImportError, AttributeError, OSError))


# The loop


def refresh_rate(window: Any) -> float:
    """Return the screen's refresh rate, or 60 where it is unknown: a Mac's own screen says 0, and others raise."""
    with suppress(Exception):
        rate = float(window.screen.get_mode().rate)
        if 20 <= rate <= 1000:
            return rate
    return 60.0


def waits_for_the_screen(window: Any, software: bool) -> bool:
    """Return whether `flip` has vsync. pyglet turns it off in a window on Windows, and software OpenGL has none."""
    if PLATFORM == "win32" and not window.fullscreen:
        return False
    return bool(window.vsync) and not software


@contextmanager
def before_macos_quits(close: Callable[[], None]) -> Iterator[None]:
    """Call `close` on Cmd-Q, the Dock's Quit and logging out, when macOS runs no `finally` and no `atexit`.

    All that pyglet does first is to set `has_exit` on its platform loop, which otherwise has no such attribute.
    So for the time being it is a property, which calls `close`.
    """
    if PLATFORM != "darwin":
        yield
        return
    import pyglet.app

    loop_class = type(pyglet.app.platform_event_loop)
    loop_class.has_exit = property(fset=lambda loop, value: close())
    try:
        yield
    finally:
        del loop_class.has_exit


def schedule_tick(tick: Callable[[float], None], delay: float) -> None:
    """Call `tick` once, `delay` seconds after the last tick began. This replaces any call that is still to come.

    On Apple silicon pyglet ticks inside a ctypes callback, which would swallow an exception and leave a frozen
    window. So `tick` must come through a Guard, which catches the exception first.
    """
    import pyglet.clock

    pyglet.clock.unschedule(tick)
    pyglet.clock.schedule_once(tick, delay)


@contextmanager
def guarding_events(window: Any, guard: Guard) -> Iterator[None]:
    """Send each of the window's events through `guard`.

    Windows and macOS deliver events in ctypes callbacks, which would print an exception and carry on.
    """
    window.dispatch_event = guard(window.dispatch_event)
    try:
        yield
    finally:
        del window.dispatch_event


def return_freed_memory() -> None:
    """Give freed memory back to the system. Linux's C library keeps it otherwise, so a process only ever grows."""
    if PLATFORM == "linux":
        with suppress(AttributeError):  # only the GNU C library has this function
            ctypes.CDLL(None).malloc_trim(ctypes.c_size_t(0))


# The mouse

SETTLE_FRAMES = 2  # after a capture or a resize, X11 reports the pointer's jump to the centre as a movement
SWITCH_SECONDS = 0.7  # a change of full screen takes the focus away for a moment, which is no reason to pause


def true_movement(window: Any, dx: float, dy: float, *, dragging: bool, captured: bool) -> tuple[float, float]:
    """Return the mouse's movement without the scaling that pyglet applies to some events on a dense screen."""
    scaled_on_macos = PLATFORM == "darwin" and not dragging
    scaled_on_windows = PLATFORM == "win32" and dragging and captured
    if scaled_on_macos or scaled_on_windows:
        return dx / window.scale, dy / window.scale
    return dx, dy


def move_pointer(window: Any, x: float, y: float) -> None:
    """Move the pointer to a pixel. On macOS pyglet gives sizes and events in pixels, but takes this place in points."""
    scale = window.scale if PLATFORM == "darwin" else 1
    window.set_mouse_position(int(x / scale), int(y / scale))


def keep_mouse_free(window: Any) -> None:
    """Free the mouse again. macOS captures it unasked when a window that once had it gets the focus back."""
    if PLATFORM == "darwin":
        window.set_exclusive_mouse(False)


def keep_mouse_inside(window: Any) -> None:
    """Tell pyglet that the mouse is in the window. X11 reports a capture as leaving, which would lose a movement."""
    window._mouse_in_window = True


def capture_again(window: Any) -> None:
    """Renew the capture after a resize, or X11 would go on warping the pointer to the old centre."""
    window.set_exclusive_mouse(False)
    window.set_exclusive_mouse(True)


# The keyboard


def forget_held_keys(window: Any) -> None:
    """Clear pyglet's held keys. On X11 it swallows the next press of a key whose release it never saw."""
    getattr(window, "pressed_keys", set()).clear()


# Drivers and sound


@contextmanager
def ignoring_driver_errors() -> Iterator[None]:
    """Ignore a driver's errors, which differ by platform, and its warnings about gamepads that it does not know."""
    with suppress(Exception), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


def macos_devices() -> Hashable:
    """Return the input devices that macOS has now. pyglet keeps this set up to date, but does not offer it."""
    from pyglet.input.macos import darwin_hid

    return frozenset(darwin_hid._hid_manager.devices)


def sound_may_fail() -> suppress:
    """Ignore an audio driver's errors. Unlike `ignoring_driver_errors`, this is safe in any thread."""
    return suppress(Exception)


def is_silent(audio_driver: object) -> bool:
    """Return whether this is the driver that pyglet loads when there is no audio device. Only its name tells."""
    return "silent" in type(audio_driver).__name__.lower()


def start_audio(search: Callable[[], None]) -> None:
    """Run the search for an audio driver.

    On Linux it takes a quarter of a second, so it gets its own thread. Elsewhere it must use the main thread.
    """
    if PLATFORM == "linux":
        threading.Thread(target=search, daemon=True).start()
    else:
        search()
