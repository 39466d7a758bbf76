"""The yardstick of latency.py: pyglet's own loop at 60 frames a second, which draws nothing but one colour."""

import pyglet

pyglet.options.debug_gl = False
GROUND, SKY = (0.3, 0.5, 0.2, 1), (0.4, 0.6, 0.9, 1)


class OneColour(pyglet.window.Window):
    colour = GROUND

    def on_mouse_press(self, x, y, button, modifiers):
        self.set_exclusive_mouse(True)

    def on_mouse_motion(self, x, y, dx, dy):
        if abs(dy) > 100:
            self.colour = SKY if dy > 0 else GROUND

    def on_draw(self):
        pyglet.gl.glClearColor(*self.colour)
        self.clear()


window = OneColour(1280, 720, vsync=False)
pyglet.app.run(1 / 60)
