"""A game in a real window, worked through xdotool, whose clock the test winds by hand."""

import subprocess
import time
from pathlib import Path

import pytest

from flightcam.app.screens.free_flight import FreeFlightScreen
from flightcam.app.screens.parts.hints import HINTS
from flightcam.app.settings import Settings
from flightcam.sim.state import Place
from flightcam.storage import guesses
from tests.helpers import FLAT
from tests.platforms import ON_LINUX


def xdotool(*words):
    if not ON_LINUX:
        pytest.skip("xdotool needs X11")
    return subprocess.run(["xdotool", *map(str, words)], check=True, capture_output=True, text=True, timeout=20).stdout


class Player:
    def __init__(self, window):
        from flightcam.app.game import Game

        if window.get_size() != (640, 480):
            window.set_size(640, 480)
        self.window = window
        if ON_LINUX:
            xdotool("windowraise", self.id, "windowfocus", self.id, "mousemove", "--window", self.id, 320, 240)
        window.dispatch_events()
        guesses.for_the_window.clear()  # of earlier tests' files
        self.game = Game(window, Settings(quality="medium", hints_used=HINTS))
        self.fly()

    def fly(self, height=3000, world=FLAT, **place):
        self.game.stack.show(FreeFlightScreen(self.game, world, Place((0, 0, height), **place)))
        self.game.draw()

    @property
    def id(self):
        """The window's number, for xdotool. Elsewhere it has none, and xdotool skips the test."""
        return getattr(self.window, "_window", None)

    @property
    def state(self):
        return self.game.stack.screens[0].flight.state

    @property
    def screen(self):
        return type(self.game.stack.top).__name__

    @property
    def texts(self):
        """All that is written on the screen now."""
        self.game.draw()
        return " ".join(label[0] for label in self.game.picture.canvas.labels)

    def wait(self, seconds, rate=20):
        """Pass time, and draw only at the end."""
        for _ in range(round(seconds * rate)):
            self.window.dispatch_events()
            self.game.events.hidden = True
            self.game.frame(1 / rate)
        self.game.events.hidden = False
        self.game.draw()

    def x(self, *words):
        xdotool(*words)
        for _ in range(3):
            time.sleep(0.005)
            self.window.dispatch_events()
            self.game.events.end_frame()
        self.game.draw()

    def keys(self, *keys):
        for key in keys:
            self.x("key", key)

    def hold(self, key, seconds):
        self.x("keydown", key)
        self.wait(seconds)
        self.x("keyup", key)

    def use_layout(self, *layout):
        """Change the keyboard's layout on X11. The test must change it back to "us"."""
        from pyglet.libs.x11 import xlib

        self.x("key", "Shift_L")  # the first key from xdotool resets the layout
        subprocess.run(["setxkbmap", *layout], check=True)
        event = xlib.XMappingEvent(
            type=xlib.MappingNotify, display=self.window._x_display, request=1, first_keycode=8, count=248
        )
        self.x("key", "Shift_L")
        xlib.XRefreshKeyboardMapping(event)

    def drop(self, path):
        self.window.dispatch_event("on_file_drop", 5, 5, [str(Path(path).resolve())])
        self.wait(0.1)

    def point_at(self, x, y):
        """In canvas units."""
        scale = self.game.picture.canvas.scale
        self.x("mousemove", "--window", self.id, round(x * scale), round(y * scale))

    def click_on(self, text):
        _, x, y, width, height = next(label for label in self.game.picture.canvas.labels if label[0] == text)
        self.point_at(x + width / 2, y + height / 2)
        self.x("click", 1)

    def choose(self, *labels):
        """Walk down through menus by keyboard."""
        for label in labels:
            menu = self.game.stack.top
            wanted = [item.row.label for item in menu.items].index(label)
            self.x("key", *["Down"] * ((wanted - menu.chosen) % len(menu.items)), "Return")

    def leave(self):
        self.game.mouse.capture(False)
        self.game.stack.close_all()
        self.window.pop_handlers()
