"""Every workaround for pyglet or for a platform, and every use of pyglet's private names, each with its reason.
Those for gamepads and joysticks are in devices/stick_quirks.py, and those for layouts in devices/key_quirks.py.

They are written against pyglet 2.1.19. pyglet is imported inside the functions, since its options must be set
first and a missing display raises at import.
"""

import ctypes
import os
import signal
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
    """pyglet's window with no display does not know this argument at all."""
    return {"file_drops": True} if visible else {}


def means_no_display(error: Exception) -> bool:
    """pyglet's errors are told apart by name, since importing their classes can itself fail."""
    return type(error).__name__ == "NoSuchDisplayException"


def means_no_opengl(error: Exception) -> bool:
    """Each platform has its own error for a missing or old driver."""
    return type(error).__name__ in (
        "NoSuchConfigException",
        "ContextException",
        "MissingFunctionException",
        "ConfigException",
        "GLXInfoException",
        "GLException",
    )


def means_missing_library(error: Exception) -> bool:
    """A missing Xrender shows only later, as an AttributeError."""
    return isinstance(error, (ImportError, AttributeError, OSError))


# The loop


def refresh_rate(window: Any) -> float:
    """The screen's pictures a second, or 60 where it cannot say: a Mac's own screen says 0, and others raise."""
    with suppress(Exception):
        rate = float(window.screen.get_mode().rate)
        if 20 <= rate <= 1000:
            return rate
    return 60.0


def waits_for_the_screen(window: Any, software: bool) -> bool:
    """Whether `flip` has vsync. pyglet turns it off in a window on Windows, and software OpenGL has none."""
    if PLATFORM == "win32" and not window.fullscreen:
        return False
    return bool(window.vsync) and not software


@contextmanager
def before_macos_quits(close: Callable[[], None]) -> Iterator[None]:
    """On Cmd-Q, the Dock's Quit and logging out, macOS ends the process at once: no `finally` runs, nor `atexit`.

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


def schedule_tick(tick: Callable[[float], None], delay: float, guard: Guard) -> None:
    """On Apple silicon pyglet ticks inside a ctypes callback, which would swallow an exception and leave a frozen
    window. So each tick goes through `guard`, which catches it first. The delay counts from the last tick's start."""
    import pyglet.clock

    pyglet.clock.schedule_once(guard(tick), delay)


@contextmanager
def handling_signals(handler: Callable[..., None]) -> Iterator[None]:
    """Ctrl-C and a polite kill go to `handler`. On macOS pyglet takes both for itself, and ends the process."""
    heeded = [number for number in (signal.SIGINT, signal.SIGTERM) if signal.getsignal(number) != signal.SIG_IGN]
    before = {number: signal.signal(number, handler) for number in heeded}
    try:
        yield
    finally:
        for number, earlier in before.items():
            signal.signal(number, earlier)


@contextmanager
def guarding_events(window: Any, guard: Guard) -> Iterator[None]:
    """Windows and macOS send events through ctypes callbacks, which print an exception and carry on.
    So each event goes through `guard`, which catches it first."""
    window.dispatch_event = guard(window.dispatch_event)
    try:
        yield
    finally:
        del window.dispatch_event


# The mouse

SETTLE_FRAMES = 2  # after a capture or a resize, X11 reports the pointer's jump to the centre as a movement
SWITCH_SECONDS = 0.7  # a change of full screen takes the focus away for a moment, which is no reason to pause


def true_movement(window: Any, dx: float, dy: float, *, dragging: bool, captured: bool) -> tuple[float, float]:
    """On a dense screen pyglet scales plain motion on macOS, and captured drags on Windows, but not the other."""
    scaled_on_macos = PLATFORM == "darwin" and not dragging
    scaled_on_windows = PLATFORM == "win32" and dragging and captured
    if scaled_on_macos or scaled_on_windows:
        return dx / window.scale, dy / window.scale
    return dx, dy


def move_pointer(window: Any, x: float, y: float) -> None:
    """In pixels. On macOS pyglet gives sizes and events in pixels, but takes this in points."""
    scale = window.scale if PLATFORM == "darwin" else 1
    window.set_mouse_position(int(x / scale), int(y / scale))


def keep_mouse_free(window: Any) -> None:
    """When a window that had captured the mouse gets the focus back, macOS captures it again unasked."""
    if PLATFORM == "darwin":
        window.set_exclusive_mouse(False)


def keep_mouse_inside(window: Any) -> None:
    """X11 reports a capture as the mouse leaving, and pyglet would then drop the next movement."""
    window._mouse_in_window = True


def capture_again(window: Any) -> None:
    """After a resize, X11 would go on warping a captured pointer to the old centre, without end."""
    window.set_exclusive_mouse(False)
    window.set_exclusive_mouse(True)


# The keyboard


def forget_held_keys(window: Any) -> None:
    """On X11, pyglet swallows the next press of a key whose release it never saw."""
    getattr(window, "pressed_keys", set()).clear()


# Drivers and sound


@contextmanager
def harmless() -> Iterator[None]:
    """Drivers raise many kinds of error, differing by platform, and warn about pads that they do not know."""
    with suppress(Exception), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


def macos_devices() -> Hashable:
    """Return the input devices that macOS has now. pyglet keeps this set up to date, but does not offer it."""
    from pyglet.input.macos import darwin_hid

    return frozenset(darwin_hid._hid_manager.devices)


def sound_may_fail() -> suppress:
    """Each platform's audio drivers fail in their own ways. Unlike `harmless`, this is safe in any thread."""
    return suppress(Exception)


def is_silent(audio_driver: object) -> bool:
    """With no audio device, pyglet loads a driver that plays nothing, and says so only by its name."""
    return "silent" in type(audio_driver).__name__.lower()


def start_audio(search: Callable[[], None]) -> None:
    """On Linux the search for audio libraries takes a quarter of a second, so it runs beside the game.
    Elsewhere the driver must be made on the main thread."""
    if PLATFORM == "linux":
        threading.Thread(target=search, daemon=True).start()
    else:
        search()
