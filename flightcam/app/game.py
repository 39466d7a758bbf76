"""The running game: a window, a stack of screens, and the frame loop."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import perf_counter
from typing import Any

import msgspec
from PIL import Image

from flightcam.app.devices import Devices
from flightcam.app.events import Events
from flightcam.app.loop import Loop
from flightcam.app.pads import Pads
from flightcam.app.screens.screen import Screen
from flightcam.app.settings import Settings, save_settings
from flightcam.app.sound import Sound
from flightcam.app.window import renderer_name, show_icon
from flightcam.errors import InputError, MachineError
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import Canvas
from flightcam.render.gl.gpu import in_opengl, read_pixels
from flightcam.render.offscreen import save_picture
from flightcam.render.picture import Picture
from flightcam.render.quality import QUALITIES, Governor, is_software
from flightcam.render.renderer import Renderer
from flightcam.render.theme import DARK
from flightcam.storage.atomic import explain
from flightcam.storage.places import dated_path

LONGEST_FRAME = 0.1  # seconds; after a stall the flight goes on from where it was


class Game:
    def __init__(self, window: Any, settings: Settings) -> None:
        self.window, self.settings = window, settings
        self.screens: list[Screen] = []
        self.renderer, self._governor = Renderer(), Governor(renderer_name())
        self.devices, self.sound = Devices(), Sound()
        self.events, self.pads = Events(self), Pads(self.devices, self.press, self.say)
        self.problem = ""  # shown until it is put right
        self.notice, self._notice_left, self._notice_bad = "", 0.0, False
        self.running, self._stale, self._wants_screenshot = True, True, False
        self.picture = Picture(Canvas((800, 600), 1.0))  # the last one drawn
        window.push_handlers(self.events)

    # Screens

    @property
    def top(self) -> Screen:
        return self.screens[-1]

    def touched(self) -> Screen:
        """The top screen, for an event after which it must be drawn again."""
        self._stale = True
        return self.top

    def push(self, screen: Screen) -> None:
        self.screens.append(screen)
        self._entered()

    def pop(self, count: int = 1) -> None:
        for _ in range(min(count, len(self.screens) - 1)):
            self._close(self.screens.pop())
        self._entered()

    def show(self, screen: Screen) -> None:
        """Close every screen, and show this one."""
        self.close_screens()
        self.push(screen)

    def close_screens(self) -> None:
        while self.screens:
            self._close(self.screens.pop())
        self.problem = ""

    def _close(self, screen: Screen) -> None:
        with self.telling():
            screen.close()

    def _entered(self) -> None:
        self.devices.forget_movement()
        if not self.touched().wants_mouse:
            self.events.capture(False)
        self.top.enter()

    # Services for screens

    def press(self, name: str) -> None:
        self.devices.press(name)
        with self.telling():
            self.touched().press("escape" if name == "pad_start" else name)

    def say(self, text: str, bad: bool = False) -> None:
        self.notice, self._notice_bad, self._notice_left = text, bad, min(1.6 + len(text) / 16, 12)

    @contextmanager
    def telling(self) -> Iterator[None]:
        """A bad file or a full disk becomes a notice, and the game goes on."""
        try:
            yield
        except (InputError, MachineError) as error:
            self.say(str(error), bad=True)
        except OSError as error:
            self.say("Could not save " + explain(error), bad=True)

    def change_settings(self, **changes: Any) -> None:
        self.settings = msgspec.structs.replace(self.settings, **changes)
        with self.telling():
            if notice := save_settings(changes):
                self.say(notice, bad=True)
        for screen in self.screens:
            screen.apply_settings(changes)

    def chime(self, name: str) -> None:
        if self.settings.sound:
            self.sound.play(name)

    def screenshot(self) -> None:
        self._wants_screenshot = True

    def quit(self) -> None:
        self.running = False

    # The loop

    def frame(self, dt: float) -> None:
        """Move on by `dt` seconds, and draw unless nothing has changed."""
        started, dt = perf_counter(), min(dt, LONGEST_FRAME)
        self.pads.check()
        moving, shown = self.top.moving, (self.problem, self._notice_left > 0)
        with self.telling():
            self.top.update(dt)
        self._notice_left -= dt
        self.sound.blow(self.top.airspeed if self.settings.sound else 0.0)
        self.events.end_frame()
        changed = self._stale or moving or self.top.moving or shown != (self.problem, self._notice_left > 0)
        if changed and self.running and not self.events.hidden:
            self.draw()
            if self.top.airspeed:
                self._governor.note(perf_counter() - started)

    def draw(self) -> None:
        self.paint()
        in_opengl(self.window.flip)

    def paint(self) -> None:
        """Fill the hidden buffer, which a flip then shows."""
        width, height = self.window.get_framebuffer_size()
        size, quality, self._stale = (max(width, 1), max(height, 1)), self.settings.quality, False
        self.picture = picture = Picture(self.top.canvas(size))
        self.renderer.quality = self._governor.quality if quality == "auto" else QUALITIES[quality]
        self.top.add_views(picture)
        self.renderer.draw_views(picture)
        self.top.draw(picture)
        self._draw_notices(picture.canvas)
        self.renderer.draw_canvas(picture.canvas)
        if self._wants_screenshot:
            self._wants_screenshot, self._stale = False, True
            with self.telling():
                path = dated_path("screenshots", "flightcam", ".png")
                save_picture(Image.fromarray(read_pixels(*picture.canvas.size)), path, replace=False)
                self.say(f"Saved {path}")

    def _draw_notices(self, canvas: Canvas) -> None:
        top, theme, canvas.theme = self.top.notice_top, canvas.theme, DARK
        if self.problem:
            top = widgets.notice(canvas, self.problem, top, DARK.bad, widest=640)
        if self._notice_left > 0 and not self._wants_screenshot:
            colour = DARK.bad if self._notice_bad else DARK.ink
            widgets.notice(canvas, self.notice, top, colour, widest=360 if len(self.notice) < 60 else 640)
        canvas.theme = theme

    def warm_up(self) -> None:
        """What the first frame need not wait for."""
        show_icon(self.window)
        self.pads.search()
        self.sound.start()
        self.settle()

    def settle(self) -> None:
        """The collector need never look through the modules again, which would cost a frame."""
        gc.freeze()

    def run(self, after_frame: Callable[[float], None] = lambda dt: None) -> None:
        """Play until the player quits."""

        def frame(dt: float) -> bool:
            self.frame(dt)
            after_frame(min(dt, LONGEST_FRAME) if self.top.moving else dt)
            return self.running

        try:
            self.draw()
            self.warm_up()
            Loop(self.window, frame, is_software(renderer_name())).run(self.close_screens)
        finally:
            self.sound.stop()
            self.window.close()
