"""This module opens a window with OpenGL 3.3, or gives one message that says why it cannot."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from flightcam.app.platform import quirks
from flightcam.errors import MachineError

_MESA = "sudo apt-get install libgl1 libgl1-mesa-dri libglx-mesa0 libegl1 libxrender1 libxi6 fontconfig"


def open_window(size: tuple[int, int], *, visible: bool = True, fullscreen: bool = False, vsync: bool = False) -> Any:
    """Return a pyglet window whose OpenGL context is current. Raise MachineError if there can be none."""
    with _explained():
        quirks.prepare_pyglet(visible)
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
            alpha_size=8,  # in which the ground marks its grid lines, for the trees to leave uncovered
        )
        window = pyglet.window.Window(
            *size,
            "flightcam",
            resizable=True,
            visible=visible,
            vsync=vsync,
            config=config,
            **quirks.file_drop_option(visible),
        )
        if not gl.gl_info.have_version(3, 3):
            raise _no_opengl("this driver has " + gl.gl_info.get_version_string())
        if visible:
            from flightcam.app.platform.keyboard_quirks import install_key_mapping

            install_key_mapping(window)
        if fullscreen:
            window.set_fullscreen(True)
    return window


def hidden_window() -> Any:
    """Return a window that serves only as an OpenGL context, to draw into files. On Linux it needs no display."""
    return open_window((64, 64), visible=False)


def renderer_name() -> str:
    """Return the name that the OpenGL driver gives itself."""
    from pyglet import gl

    return str(gl.gl_info.get_renderer())


def show_icon(window: Any) -> None:
    from pyglet.image import ImageData

    from flightcam.render.flat.icon import draw_icons

    icons = [ImageData(*icon.size, "RGBA", icon.tobytes(), pitch=-4 * icon.width) for icon in draw_icons()]
    with quirks.ignoring_driver_errors():
        window.set_icon(*icons)


@contextmanager
def _explained() -> Iterator[None]:
    """Turn pyglet's failures to start into a MachineError that names the remedy."""
    try:
        yield
    except Exception as error:
        if quirks.means_no_display(error):
            raise MachineError(
                "there is no display to open a window on. Run it from a desktop, or under "
                "`xvfb-run`; `flightcam shot OUT.png` needs no display"
            ) from None
        if quirks.means_no_opengl(error):
            raise _no_opengl(str(error) or type(error).__name__) from None
        if quirks.means_missing_library(error):
            raise MachineError(f"a system library is missing ({error}). On Debian or Ubuntu run: {_MESA}") from None
        raise


def _no_opengl(detail: str) -> MachineError:
    if sys.platform == "linux":
        remedy = f"On Debian or Ubuntu run: {_MESA}"
    else:
        remedy = "Update the graphics driver; with no graphics card, install Mesa's software OpenGL"
    return MachineError(f"OpenGL 3.3 is not available ({detail}). {remedy}")
