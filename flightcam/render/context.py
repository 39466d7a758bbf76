"""Getting an OpenGL 3.3 context, or one message that says why there is none.

pyglet is imported inside the functions: its options must be set first, and its errors fire at import.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from flightcam.errors import MachineError

_MESA = "sudo apt-get install libgl1 libgl1-mesa-dri libglx-mesa0 libegl1 libxrender1 libxi6 fontconfig"
_NO_OPENGL = (
    "NoSuchConfigException",
    "ContextException",
    "MissingFunctionException",
    "ConfigException",
    "GLXInfoException",
    "GLException",
)


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # told apart by name, since importing their classes can itself fail
        kind = type(error).__name__
        if kind == "NoSuchDisplayException":
            raise MachineError(
                "there is no display to open a window on. Run it from a desktop, or under "
                "`xvfb-run`; `flightcam shot OUT.png` needs no display"
            ) from None
        if kind in _NO_OPENGL:
            raise _no_opengl(str(error) or kind) from None
        if isinstance(error, (ImportError, AttributeError, OSError)):
            raise MachineError(f"a system library is missing ({error}). On Debian or Ubuntu run: {_MESA}") from None
        raise


def _no_opengl(detail: str) -> MachineError:
    remedy = (
        f"On Debian or Ubuntu run: {_MESA}"
        if sys.platform == "linux"
        else "Update the graphics driver; with no graphics card, install Mesa's software OpenGL"
    )
    return MachineError(f"OpenGL 3.3 is not available ({detail}). {remedy}")


def open_window(size: tuple[int, int], *, visible: bool = True, fullscreen: bool = False, vsync: bool = False) -> Any:
    with _explained():
        import pyglet

        pyglet.options.debug_gl = False
        if sys.platform == "linux" and "pyglet.gl" not in sys.modules:
            pyglet.options.shadow_window = False  # only Windows needs it, and it costs a second context
            pyglet.options.headless = not visible and not _has_display()
        import pyglet.window
        from pyglet import gl

        config = gl.Config(
            major_version=3,
            minor_version=3,
            forward_compatible=True,
            double_buffer=True,
            depth_size=24,
            red_size=8,
            green_size=8,
            blue_size=8,
        )
        window = pyglet.window.Window(
            *size,
            "flightcam",
            resizable=True,
            visible=visible,
            vsync=vsync,
            config=config,
            **({"file_drops": True} if visible else {}),
        )
        if not gl.gl_info.have_version(3, 3):
            raise _no_opengl("this driver has " + gl.gl_info.get_version_string())
        if fullscreen:
            window.set_fullscreen(True)
    return window


def _has_display() -> bool:
    """Asks Xlib itself, since pyglet cannot change to EGL once it has tried X."""
    import ctypes

    try:
        xlib = ctypes.CDLL("libX11.so.6")
    except OSError:
        return False
    xlib.XOpenDisplay.restype = ctypes.c_void_p
    display = xlib.XOpenDisplay(None) if os.environ.get("DISPLAY") else None
    if display:
        xlib.XCloseDisplay(ctypes.c_void_p(display))
    return bool(display)


def renderer_name() -> str:
    from pyglet import gl

    return str(gl.gl_info.get_renderer())
