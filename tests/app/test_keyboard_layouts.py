"""Every key of the main block has a name, on any layout: real ones on X11, and stand-ins for macOS and Windows."""

import ast
import ctypes
import sys
from pathlib import Path
from string import ascii_lowercase
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest

from tests.app.test_controls_screen import back_to_the_flight, open_page, saved
from tests.app.test_other_platforms import cocoa_source
from tests.platforms import linux_only

# X11's key codes, row by row.
LETTER_CODES = [*range(24, 34), *range(38, 47), *range(52, 59)]
MAIN_BLOCK = [49, *range(10, 22), *range(24, 36), 51, *range(38, 49), *range(52, 62), 94]
QWERTY = list("qwertyuiopasdfghjklzxcvbnm")


@pytest.fixture
def use_layout(player):
    yield player.use_layout
    player.use_layout("us")


def names_heard(player, monkeypatch, codes):
    """The keys' names, which are kept from the game so that F does not fill the screen."""
    heard = []
    with monkeypatch.context() as patch:
        patch.setattr(player.game, "press", lambda name: (heard.append(name), player.game.devices.press(name)))
        player.x("key", *codes)
    assert player.game.devices.held == set()
    return heard


@linux_only("changes X11's keyboard layout")
@pytest.mark.parametrize("layout", ["us", "gr", "il", "ru", "bg", "ara", "th"])
def test_letters_of_other_alphabets_go_by_their_places(player, use_layout, monkeypatch, layout):
    use_layout(layout)
    assert names_heard(player, monkeypatch, [*LETTER_CODES, 59, 60]) == [*QWERTY, "comma", "period"]


@linux_only("changes X11's keyboard layout")
@pytest.mark.parametrize("layout", [["de"], ["fr"], ["cz"], ["tr"], ["es"], ["hu"], ["us", "dvorak"], ["us", "intl"]])
def test_on_a_latin_layout_every_key_has_a_name_and_every_letter_one_key(player, use_layout, monkeypatch, layout):
    use_layout(*layout)
    heard = names_heard(player, monkeypatch, MAIN_BLOCK)
    assert len(heard) == len(MAIN_BLOCK) and set(heard) >= set(ascii_lowercase)


@linux_only("changes X11's keyboard layout")
@pytest.mark.parametrize(
    ("layout", "names"),
    [
        (["de"], {29: "z", 47: "semicolon", 49: "grave", 61: "minus", 35: "equal"}),  # Z, Ö, a dead ^, - and +
        (["fr"], {24: "a", 11: "2", 34: "bracketleft", 47: "m", 58: "comma"}),  # A, É, a dead ^, M and a comma
        (["us", "dvorak"], {24: "apostrophe", 25: "comma", 53: "q", 59: "w"}),
    ],
)
def test_a_latin_key_goes_by_its_label_if_that_has_a_name(player, use_layout, monkeypatch, layout, names):
    use_layout(*layout)
    assert names_heard(player, monkeypatch, names) == list(names.values())


@linux_only("changes X11's keyboard layout")
def test_the_layout_that_the_user_switches_to_counts(player, use_layout, monkeypatch):
    use_layout("fr,gr")
    one_key_in_each_layout = ["z", "Greek_finalsmallsigma", "z"]  # xdotool switches to the layout that has the symbol
    assert names_heard(player, monkeypatch, one_key_in_each_layout) == ["z", "w", "z"]


@linux_only("changes X11's keyboard layout")
def test_keys_are_held_together_and_shift_neither_drops_nor_sticks_them(player, use_layout):
    use_layout("de")
    player.x("keydown", 29, "keydown", 52, "keydown", 16, "keydown", "Shift_L")  # with Shift, 7 types a slash
    assert player.game.devices.held == {"z", "y", "7", "lshift"}
    player.x("keyup", 29, "keyup", 52, "keyup", 16, "keyup", "Shift_L")
    assert player.game.devices.held == set()


@linux_only("changes X11's keyboard layout")
@pytest.mark.parametrize(("code", "name"), [(47, "semicolon"), (49, "grave")], ids=["accented", "dead"])
def test_an_accented_or_a_dead_key_is_bound_and_flies(player, use_layout, home, code, name):
    use_layout("de")
    open_page(player, "Keys and axes", "Right wing down")
    player.keys(code)
    player.wait(0.1)
    assert "cannot be bound" not in player.texts and name in str(saved(home)["roll"])
    back_to_the_flight(player)
    player.hold(code, 0.4)
    assert "right wing down" in player.texts


def test_a_key_whose_character_comes_first_as_on_macos_is_not_refused(player):
    from pyglet.window import key

    open_page(player, "Keys and axes", "Right wing down")
    player.game.events.on_text("*")
    player.wait(0.1)
    assert "“*” cannot be bound" in player.texts
    player.game.events.on_text("j")
    player.game.events.on_key_press(key.J, 0)
    player.wait(0.1)
    assert "“j” cannot be bound" not in player.texts and player.screen != "BindingPrompt"


class Heard:
    """Stands in for a window, and notes each key event by the key's name."""

    def __init__(self):
        self.events = []

    def dispatch_event(self, event, symbol, *modifiers):
        from flightcam.app.platform.key_names import KEY_NAMES

        self.events.append((event.removeprefix("on_key_"), KEY_NAMES.get(symbol)))


def pyglets_table(path):
    """The names that one of pyglet's modules of key tables defines, without its package, which needs its platform."""
    import pyglet

    source = (Path(pyglet.__file__).parent / path).read_text("utf-8")
    names = {}
    if "from .constants import *" in source:
        constants = (Path(pyglet.__file__).parent / path).with_name("constants.py").read_text("utf-8")
        source = source.replace("from .constants import *", constants.replace("sys.getwindowsversion()", "(10, 0)"))
    exec(source, names)
    return SimpleNamespace(**names)


@pytest.fixture
def mac(window, monkeypatch):
    """Returns a function that taps a key through pyglet's own Cocoa view, and gives the events that came of it."""
    from flightcam.app.platform import keyboard_quirks

    table = pyglets_table("libs/darwin/quartzkey.py")
    monkeypatch.setitem(sys.modules, "pyglet.libs.darwin.quartzkey", table)
    monkeypatch.setitem(sys.modules, "stand_in.pyglet_textview", MagicMock())
    view = cocoa_source(monkeypatch, "window/cocoa/pyglet_view.py")
    view.cocoapy.cfstring_to_string = str
    view.getModifiers = lambda event: 0
    monkeypatch.setitem(sys.modules, "pyglet.window.cocoa", SimpleNamespace(pyglet_view=view))
    carbon = MagicMock()
    monkeypatch.setattr(keyboard_quirks, "_carbon", lambda: carbon)
    monkeypatch.setattr(keyboard_quirks, "ctypes", MagicMock(spec=ctypes))
    monkeypatch.setattr("flightcam.app.platform.quirks.PLATFORM", "darwin")
    keyboard_quirks.install_key_mapping(None)

    def tap(place, down, up, latin):
        carbon.CFBooleanGetValue.return_value = latin
        heard = Heard()
        for handler, kind, typed in (("keyDown_", 10, down), ("keyUp_", 11, up)):
            event = MagicMock()
            event.type.return_value = kind
            event.isARepeat.return_value = False
            event.keyCode.return_value = getattr(table, f"QZ_{place}")
            event.charactersIgnoringModifiers.return_value = typed
            getattr(view.PygletView_Implementation, handler)(SimpleNamespace(_window=heard), event)
        return heard.events

    return tap


def a_tap_of(name):
    return [("press", name), ("release", name)]


@pytest.mark.parametrize(
    "letters", ["йцукенгшщзфывапролдячсмить", ";ςερτυθιοπασδφγηξκλζχψωβνμ", "/'קראטוןםפשדגכעיחלךזסבהנמצ"]
)
def test_on_macos_letters_of_other_alphabets_go_by_their_places(mac, letters):
    for name, typed in zip(QWERTY, letters, strict=True):
        assert mac(name, typed, typed, latin=False) == a_tap_of(name)


def test_on_macos_each_digit_and_sign_has_its_own_place(mac):
    from flightcam.controls.input import PUNCTUATION

    places = {"grave": "BACKQUOTE", "equal": "EQUALS", "apostrophe": "QUOTE"}
    places |= {"bracketleft": "LEFTBRACKET", "bracketright": "RIGHTBRACKET"}
    for name in (*"0123456789", *PUNCTUATION):
        assert mac(places.get(name, name.upper()), "ж", "ж", latin=False) == a_tap_of(name)


@pytest.mark.parametrize(
    ("place", "down", "up", "name"),
    [
        ("q", "a", "a", "a"),  # French
        ("q", "'", "'", "apostrophe"),  # Dvorak
        ("SEMICOLON", "ö", "ö", "semicolon"),
        ("LEFTBRACKET", "", "", "bracketleft"),  # a dead key types nothing
        ("7", "7", "/", "7"),  # Shift went down meanwhile
        ("LEFT", "", "", "left"),
    ],
)
def test_on_macos_a_latin_key_goes_by_its_label_if_that_has_a_name(mac, place, down, up, name):
    assert mac(place, down, up, latin=True) == a_tap_of(name)


def windows_window(monkeypatch, character):
    """A window with pyglet's own handler of Windows' key messages, on a layout whose key types `character`."""
    import pyglet.window

    table = pyglets_table("libs/win32/winkey.py")
    user32 = SimpleNamespace(MapVirtualKeyW=lambda virtual_key, how: character if virtual_key < 256 else 0)
    win32 = {"keymap": table.keymap, "chmap": table.chmap, "_user32": user32}
    monkeypatch.setattr(pyglet.window, "win32", SimpleNamespace(**win32), raising=False)

    source = ast.parse((Path(pyglet.window.__file__).parent / "win32" / "__init__.py").read_text("utf-8"))
    [handler] = [node for node in ast.walk(source) if getattr(node, "name", "") == "_event_key"]
    handler.decorator_list = []
    names = win32 | {"constants": table, "key": pyglet.window.key, "_motion_map": {}}
    exec(ast.unparse(handler), names)
    members = {"_event_key": names["_event_key"], "_get_modifiers": lambda *_: 0, "_exclusive_keyboard": False}
    return type("Window", (Heard,), members | {"_event_handlers": {}})()


@pytest.mark.parametrize(
    ("scan_code", "virtual_key", "character", "name"),
    [
        (0x10, ord("A"), ord("A"), "a"),  # French
        (0x35, 0xBD, ord("-"), "minus"),  # German
        (0x27, 0xC0, ord("ö"), "semicolon"),
        (0x2B, 0xBF, ord("#"), "backslash"),
        (0x29, 0xDC, 0x8000_0000 | ord("^"), "grave"),  # a dead key
        (0x33, 0xBC, ord("б"), "comma"),  # Russian
        (0x135, 0x6F, ord("/"), None),  # the keypad's slash
        (0x120, 0xAD, 0, None),  # Mute, whose code is D's but for the ninth bit
    ],
)
def test_on_windows_the_same_rule_holds(window, monkeypatch, scan_code, virtual_key, character, name):
    from flightcam.app.platform.keyboard_quirks import install_key_mapping

    heard = windows_window(monkeypatch, character)
    monkeypatch.setattr("flightcam.app.platform.quirks.PLATFORM", "win32")
    install_key_mapping(heard)
    for message, flags in ((0x100, 0), (0x100, 1 << 30), (0x101, 3 << 30)):  # down, repeated, and up
        heard._event_handlers[message](message, virtual_key, flags | scan_code << 16)
    assert heard.events == a_tap_of(name)
