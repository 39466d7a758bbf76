"""This module is the running game: it joins the window, the devices and the screens, and makes each frame."""

import gc
from collections.abc import Callable, Hashable
from pathlib import Path
from time import perf_counter
from typing import Any

from msgspec.structs import replace
from PIL import Image
from pyglet import gl

from flightcam.app.devices.input_collector import InputCollector
from flightcam.app.devices.joystick_finder import JoystickFinder
from flightcam.app.devices.mouse import Mouse
from flightcam.app.events import Events
from flightcam.app.loop import FrameLoop
from flightcam.app.navigator import Navigator
from flightcam.app.notices import Notices
from flightcam.app.platform import quirks
from flightcam.app.screen_stack import ScreenStack
from flightcam.app.screens.host import Navigation
from flightcam.app.screens.screen import Screen
from flightcam.app.settings import Settings, save_settings
from flightcam.app.sound import Sound
from flightcam.app.window import renderer_name, show_icon
from flightcam.conventions.files import load_convention, shipped
from flightcam.errors import InputError
from flightcam.render.flat.canvas import Canvas, Point
from flightcam.render.gl.stopwatch import in_opengl
from flightcam.render.gl.target import read_pixels
from flightcam.render.offscreen import save_picture
from flightcam.render.picture import Picture
from flightcam.render.quality import QUALITIES, AutoQuality, Quality, is_software
from flightcam.render.rehearsal import rehearsal_of, scenery_of
from flightcam.render.renderer import Renderer
from flightcam.storage.paths import dated_path
from flightcam.terrain.kinds import MAP_SUFFIXES

LONGEST_FRAME = 0.1  # seconds; after a stall the flight goes on from where it was


class Game:
    """The Game makes each frame. The screens see it as their Host, and the window's events as their Listener."""

    def __init__(self, window: Any, settings: Settings) -> None:
        self.window = window
        self.settings = settings
        self.running = True
        self.notices = Notices()
        self.sound = Sound()
        self._load_conventions()

        self.devices = InputCollector()
        self.mouse = Mouse(window, self.devices)
        self.joystick_finder = JoystickFinder(self.devices, self.press, self.notices)
        self.joysticks = self.joystick_finder.joysticks
        self.events = Events(window, self.devices, self.mouse, self)
        window.push_handlers(self.events)

        self.stack = ScreenStack(self)
        self.navigator = Navigator(self, self.stack)  # as a command sees it, to start the first screen
        self.navigation: Navigation = self.navigator  # as the screens see it

        self.renderer = Renderer()
        self.picture = Picture(Canvas((800, 600), 1.0))  # the last one drawn
        self._auto_quality = AutoQuality(renderer_name(), quirks.refresh_rate(window))
        self._rehearsed: tuple[Hashable, Quality] | None = None
        self._is_software = is_software(renderer_name())
        self._wants_screenshot = False

    # The frame

    def run(self, after_frame: Callable[[float], None] = lambda dt: None) -> None:
        """Play until the player quits."""

        def frame(dt: float) -> bool:
            self.frame(dt)
            self.rehearse()
            after_frame(min(dt, LONGEST_FRAME) if self.stack.top.moving else dt)
            return self.running

        try:
            self.draw()
            self.warm_up()
            FrameLoop(self.window, frame, self._is_software).run(self.stack.close_all)
        finally:
            self.sound.stop()
            self.window.close()

    def frame(self, dt: float) -> None:
        """Move on by `dt` seconds, and draw unless nothing has changed."""
        started = perf_counter()
        self.joystick_finder.check(dt)
        was_moving = self.stack.top.moving
        was_showing = self.notices.showing
        self._update(min(dt, LONGEST_FRAME))

        top = self.stack.top
        changed = top.needs_redraw or top.moving or was_moving or self.notices.showing != was_showing
        if changed and self.running and not self.events.hidden:
            if top.airspeed and self.settings.quality == "auto":  # only a flight's frames say what the machine can do
                self._draw_timed(started)
            else:
                self.draw()

    def _draw_timed(self, started: float) -> None:
        """Draw, and tell the automatic quality how long the frame has taken since it `started`."""
        self.paint()
        work = None
        if self._auto_quality.wants_work_timed:
            in_opengl(gl.glFinish)  # otherwise OpenGL would finish its work inside `_show`, which also waits
            work = perf_counter() - started
        self._show()
        self._auto_quality.note(perf_counter() - started, work)

    def _update(self, dt: float) -> None:
        with self.notices.reporting_errors():
            self.stack.top.update(dt)
        self.notices.age(dt)
        self.sound.set_airspeed(self.stack.top.airspeed if self.settings.sound else 0.0)
        self.events.end_frame()

    def draw(self) -> None:
        """Paint a picture and show it."""
        self.paint()
        self._show()

    def _show(self) -> None:
        """Swap the buffers. With vsync, wait for the swap, or the driver would queue frames that show old input."""
        in_opengl(self.window.flip)
        if quirks.waits_for_the_screen(self.window, self._is_software):
            in_opengl(gl.glFinish)

    def paint(self) -> None:
        """Fill the hidden buffer: first the world in 3D, then the flat canvas over it."""
        screen = self.stack.top
        screen.needs_redraw = False
        width, height = self.window.get_framebuffer_size()
        self.picture = Picture(screen.canvas((max(width, 1), max(height, 1))))

        self.renderer.quality = self._quality()
        screen.add_views(self.picture)
        self.renderer.draw_views(self.picture)

        screen.draw(self.picture)
        self.notices.draw(self.picture.canvas, screen.notice_top, problem_only=self._wants_screenshot)
        self.renderer.draw_canvas(self.picture.canvas)

        if self._wants_screenshot:
            self._save_screenshot()

    def _quality(self) -> Quality:
        if self.settings.quality == "auto":
            return self._auto_quality.quality
        return QUALITIES[self.settings.quality]

    def _save_screenshot(self) -> None:
        self._wants_screenshot = False
        self.top_screen_for_event()  # the next picture says where it went
        with self.notices.reporting_errors():
            path = dated_path("screenshots", "flightcam", ".png")
            save_picture(Image.fromarray(read_pixels(*self.picture.canvas.size)), path, replace=False)
            self.notices.say(f"Saved {path}")

    def warm_up(self) -> None:
        """Do the work that the first frame need not wait for."""
        show_icon(self.window)
        self.joystick_finder.search()
        self.sound.start()
        self.rehearse()
        self.settle()

    def rehearse(self) -> None:
        """If the last picture had new scenery, have all its shaders compiled now, so that none stalls the flight."""
        scenery = scenery_of(self.picture)
        if scenery and self.running and (scenery, self.renderer.quality) != self._rehearsed:
            self._rehearsed = (scenery, self.renderer.quality)
            self.renderer.draw_views(rehearsal_of(self.picture))
            in_opengl(gl.glFinish)
            quirks.return_freed_memory()  # the compiler's, and the last scenery's

    def settle(self) -> None:
        """Exempt all that exists now from garbage collection, since searching it again would cost a frame."""
        gc.freeze()

    # For the screens

    def do_action(self, action: str | None) -> None:
        if action == "fullscreen":
            self.events.toggle_fullscreen()
        elif action == "screenshot":
            self._wants_screenshot = True
        elif action == "mute":
            self.notices.say("Sound off" if self.settings.sound else "Sound on")
            self.change_settings(sound=not self.settings.sound)

    def change_settings(self, **changes: Any) -> None:
        self.settings = replace(self.settings, **changes)
        with self.notices.reporting_errors():
            if notice := save_settings(changes):
                self.notices.say(notice, bad=True)
        if changes.keys() & {"convention", "angles"}:
            self._load_conventions()
        for screen in self.stack.screens:
            screen.apply_settings(changes)

    def _load_conventions(self) -> None:
        """Load the chosen convention. If its file is missing or faulty, say so, but keep the setting for later."""
        try:
            self.convention = load_convention(self.settings.convention)
            self.hud_convention = self.settings.hud_convention()
        except InputError as error:
            self.notices.say(f"{error}\nUsing flightcam's own convention.", bad=True)
            self.convention = shipped("flightcam")
            self.hud_convention = Settings(angles=self.settings.angles).hud_convention()

    def chime(self, name: str) -> None:
        if self.settings.sound:
            self.sound.play(name)

    def quit(self) -> None:
        self.running = False

    # For the events

    def top_screen_for_event(self) -> Screen:
        self.stack.top.needs_redraw = True
        return self.stack.top

    def on_canvas(self, across: float, down: float) -> Point:
        return across * self.picture.canvas.width, down * self.picture.canvas.height

    def press(self, name: str) -> None:
        """Tell the flight controls and the top screen that a key or button went down."""
        self.devices.press(name)
        with self.notices.reporting_errors():
            self.top_screen_for_event().press("escape" if name == "pad_start" else name)

    def drop(self, path: Path) -> None:
        """Open a file that was dropped on the window: race against a saved run, fly over a map, or replay a table."""
        self.top_screen_for_event()
        with self.notices.reporting_errors():
            if path.suffix.lower() == ".json":
                self.navigation.race_against(path)
            elif path.suffix.lower() in MAP_SUFFIXES:
                self.navigation.open_map(path)
            else:
                self.navigation.replay_file(path)
