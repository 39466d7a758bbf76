"""Seeded random input, through the window's own events, and a count of OpenGL's objects."""

import gc
import random

from flightcam.controls.input import KEYBOARD

SIZES = [(1, 1), (2, 300), (300, 3), (64, 48), (320, 240), (640, 480)]


def opengl_objects():
    from pyglet import gl

    gc.collect()  # or the shaders of earlier tests' games would go at any moment
    kinds = (gl.glIsBuffer, gl.glIsTexture, gl.glIsVertexArray, gl.glIsFramebuffer, gl.glIsRenderbuffer, gl.glIsProgram)
    return sum(bool(exists(name)) for exists in kinds for name in range(1, 20_000))


class Monkey:
    def __init__(self, game, seed, sizes=SIZES):
        from flightcam.app.platform.key_names import symbol_of

        self.game, self.random, self.sizes, self.seen = game, random.Random(seed), sizes, set()
        names = [name for name in KEYBOARD if name not in ("f", "f11")]  # full screen has a test of its own
        names += ["escape"] * 3 + ["enter", "down", "up", "left", "right", "space", "tab"] * 5
        self.symbols = [*map(symbol_of, names), None, 0x6C1]

    def act(self):
        game, chance = self.game, self.random
        window, roll = game.window, chance.random()
        x, y = chance.uniform(-20, window.width + 20), chance.uniform(-20, window.height + 20)
        dx, dy, button = chance.gauss(0, 200), chance.gauss(0, 200), chance.choice([1, 1, 1, 2, 4])
        symbol = chance.choice(self.symbols)
        if roll < 0.5:
            window.dispatch_event("on_key_press", symbol, 0)
            window.dispatch_event("on_text", chance.choice("0159-.,pxé "))
            if chance.random() < 0.85:
                window.dispatch_event("on_key_release", symbol, 0)
        elif roll < 0.65:
            window.dispatch_event("on_mouse_press", x, y, button, 0)
        elif roll < 0.75:
            window.dispatch_event("on_mouse_release", x, y, button, 0)
        elif roll < 0.9:
            window.dispatch_event("on_mouse_drag", x, y, dx, dy, button, 0)
        elif roll < 0.95:
            window.dispatch_event("on_mouse_scroll", x, y, 0, chance.choice([-50, -1, 0, 1, 50]))
        elif roll < 0.975:
            window.set_size(*chance.choice(self.sizes))
        else:
            window.dispatch_event(
                chance.choice(["on_deactivate", "on_activate", "on_hide", "on_show", "on_show", "on_expose"])
            )
        window.dispatch_events()
        game.running = True  # it may have found Quit
        game.frame(chance.choice([0, 0.004, 0.016, 0.05, 3.0]))
        self.seen.add(type(game.stack.top).__name__)

    def packet(self):
        """What a bad sensor might send: a line, a part of one, or any bytes."""
        chance = self.random
        line = "roll: {:.1f} pitch: {:.1f} yaw: {:.1f}\n".format(
            *(chance.uniform(-400, 400) for _ in range(3))
        ).encode()
        return chance.choice([line, line, line, line[: chance.randrange(30)], chance.randbytes(chance.choice([5, 48]))])
