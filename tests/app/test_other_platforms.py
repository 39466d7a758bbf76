"""What macOS and Windows do differently, through stand-ins that follow pyglet 2.1.19's code for them."""

import ctypes
import importlib.util
import sys
from pathlib import Path
from unittest.mock import MagicMock

import numpy as np
import pytest

from flightcam.logs.reader import read_track


@pytest.fixture
def macos(monkeypatch):
    monkeypatch.setattr("flightcam.app.platform.quirks.PLATFORM", "darwin")


@pytest.fixture
def run(player, monkeypatch):
    """The game's own loop, in the window that the tests share."""
    import pyglet.window

    monkeypatch.setattr(player.window, "close", lambda: None)
    monkeypatch.setattr(player.game, "warm_up", lambda: None)
    monkeypatch.setattr(pyglet.window.Window, "_enable_event_queue", True)  # the loop turns it off for good
    return player.game.run


def cocoa_source(monkeypatch, name):
    """One of pyglet's own modules for macOS, with nothing behind its calls into Objective-C."""
    import pyglet

    darwin = MagicMock()
    darwin.cocoapy = darwin
    darwin.ObjCSubclass().method = lambda signature: lambda function: function
    for module in ("pyglet.libs.darwin", "pyglet.libs.darwin.cocoapy", "stand_in", "stand_in.systemcursor"):
        monkeypatch.setitem(sys.modules, module, darwin)
    spec = importlib.util.spec_from_file_location("stand_in.module", Path(pyglet.__file__).parent / name)
    module = importlib.util.module_from_spec(spec)
    with monkeypatch.context() as importing:
        importing.setattr(ctypes, "c_void_p", MagicMock())
        spec.loader.exec_module(module)
    return module


def test_the_pause_menu_has_a_pointer_after_cmd_tab(player, macos, monkeypatch):
    delegate_class = cocoa_source(monkeypatch, "window/cocoa/pyglet_delegate.py").PygletDelegate_Implementation
    delegate = MagicMock(_window=player.window, did_pause_exclusive_mouse=False)
    monkeypatch.setattr(player.window, "_nswindow", MagicMock(), raising=False)
    player.game.mouse.capture(True)
    delegate_class.windowDidResignKey_(delegate, None)
    player.wait(0.1)
    assert delegate.did_pause_exclusive_mouse and player.screen == "MainMenu"
    delegate_class.windowDidBecomeKey_(delegate, None)
    player.wait(0.1)
    assert not player.window._mouse_exclusive and not player.game.mouse.captured


def test_cmd_q_closes_the_recording_before_the_process_ends(player, run, macos, monkeypatch):
    import pyglet.app

    delegate_class = cocoa_source(monkeypatch, "app/cocoa.py")._AppDelegate_Implementation
    loop = pyglet.app.platform_event_loop
    monkeypatch.setattr(loop, "is_running", loop.is_running)  # the delegate sets this too
    flight = player.game.stack.top.flight
    player.game.stack.top.recording.recorder.stream_to(Path("a.csv"), replace=False)
    player.wait(0.1)  # 12 steps, too few to have been written
    on_disk = []

    def quit_as_macos_does(interval):
        delegate_class.applicationWillTerminate_(MagicMock(_pyglet_loop=loop), None)
        on_disk.append(len(read_track(Path("a.csv")).poses) - 1)  # and here the process would end

    monkeypatch.setattr(pyglet.app, "run", quit_as_macos_does)
    monkeypatch.setattr(pyglet.clock, "schedule_once", lambda *_: None)
    run()
    assert on_disk == [flight.steps] == [12]


@pytest.mark.parametrize("where", ["update", "press"])
def test_an_error_inside_a_ctypes_callback_ends_the_game_and_is_reported(player, run, monkeypatch, where):
    import pyglet.app

    loop = pyglet.app.event_loop

    @ctypes.CFUNCTYPE(None)
    def timer():
        loop.idle()
        player.window.dispatch_event("on_key_press", pyglet.window.key.J, 0)

    def run_as_apple_silicon_does(interval):
        loop.has_exit = False
        pyglet.window.Window._enable_event_queue = False
        for _ in range(200):
            timer()
            if loop.has_exit:
                return
            loop.sleep(0.002)
        pytest.fail("the window is frozen")

    monkeypatch.setattr(pyglet.app, "run", run_as_apple_silicon_does)
    monkeypatch.setattr(player.game.stack.top, where, lambda _: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        run()
    assert player.game.stack.screens == []
    loop.sleep(0.05)
    loop.idle()  # any tick that is left finds the loop ended


@pytest.mark.parametrize(("platform", "divisor"), [("darwin", 4), ("win32", 2), ("linux", 2)])
def test_the_yoke_is_centred_on_a_dense_screen(player, monkeypatch, platform, divisor):
    moved = []
    monkeypatch.setattr("flightcam.app.platform.quirks.PLATFORM", platform)
    monkeypatch.setattr(type(player.window), "scale", 2.0)
    monkeypatch.setattr(player.window, "set_mouse_position", lambda *point: moved.append(point))
    player.game.mouse.centre_cursor()
    assert moved == [(player.window.width // divisor, player.window.height // divisor)]


def test_windows_shows_the_game_while_the_window_is_dragged(player, monkeypatch):
    import pyglet.app
    from pyglet import gl

    from flightcam.render.gl.target import read_pixels

    shown = []
    monkeypatch.setattr(player.window, "flip", lambda: shown.append(read_pixels(*player.game.picture.canvas.size)))
    monkeypatch.setattr(player.window, "_enable_event_queue", False)  # as in a running loop
    monkeypatch.setattr(pyglet.app, "windows", [player.window])
    player.game.draw()
    gl.glClearColor(1, 0, 1, 1)
    player.window.clear()  # after a flip, the hidden buffer may hold anything
    pyglet.app.EventLoop()._blocking_timer()
    assert len(shown) == 2 and (shown[1] == shown[0]).all()


def frame_starts(window, refresh_rate, vsync):
    """When 600 frames begin, if each takes 5 ms and the timer wakes up to 1.5 ms late."""
    from flightcam.app.loop import FramePacer, frame_interval
    from flightcam.app.platform import quirks

    pace = FramePacer(frame_interval(refresh_rate))
    starts = [100.0]
    for lateness in np.random.default_rng(1).uniform(0, 0.0015, 600):
        now = starts[-1]
        flipped = np.ceil((now + 0.005) * refresh_rate) / refresh_rate if vsync else now + 0.002
        wanted = now + pace.delay(now, quirks.waits_for_the_screen(window, software=False))
        starts.append(max(flipped, wanted + lateness))
    return starts


@pytest.mark.parametrize(("refresh_rate", "frames"), [(60, 60), (59.94, 59.94), (50, 50), (144, 144), (30, 60)])
def test_a_window_on_windows_keeps_the_screens_rate_with_no_vsync(window, monkeypatch, refresh_rate, frames):
    monkeypatch.setattr("flightcam.app.platform.quirks.PLATFORM", "win32")
    starts = frame_starts(MagicMock(fullscreen=False, vsync=True), refresh_rate, vsync=False)
    assert 600 / (starts[-1] - starts[0]) == pytest.approx(frames, rel=0.0005)


def test_with_vsync_no_picture_of_the_screen_is_missed(window, monkeypatch):
    monkeypatch.setattr("flightcam.app.platform.quirks.PLATFORM", "win32")
    starts = frame_starts(MagicMock(fullscreen=True, vsync=True), 60, vsync=True)
    assert set(np.diff(np.ceil((np.array(starts) + 0.005) * 60))) == {1}
