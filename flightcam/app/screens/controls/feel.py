"""This module is the page of sliders. The flight goes on behind it, so that each change is felt at once."""

from functools import partial

from flightcam.app.screens.controls.page import BESIDE, ControlsPage
from flightcam.app.screens.controls.scheme_draft import SchemeDraft
from flightcam.app.screens.controls.sliders import Slider, sliders_of
from flightcam.app.screens.menus.menu import KEY_ALIASES, MenuItem, neighbour
from flightcam.controls.schemes.scheme import AXES
from flightcam.render.flat.canvas import Point
from flightcam.render.flat.menu import TRACK, WIDTH, Row
from flightcam.render.hud import indicators
from flightcam.render.hud.display import HALO
from flightcam.render.hud.ladder import draw_ladder
from flightcam.render.picture import Picture

PAUSE = 0.6  # seconds with no change, after which the scheme is saved
_FOR_THE_MENU = ("up", "down", "left", "right", "enter", "pad_up", "pad_down", "pad_left", "pad_right", "pad_b")
_GRIP = 12  # canvas units beyond each end of a track in which it can be taken hold of


class FeelPage(ControlsPage):
    """On the FeelPage the arrows, a pad's cross and the free mouse work the sliders.

    All other input steers the flight.
    """

    title = "Feel"
    keys = "↑ ↓ choose    ← → or drag change    Esc back"
    needs_focus = True

    def __init__(self, draft: SchemeDraft) -> None:
        super().__init__(draft)
        self._flight_screen = draft.flight_screen
        self._axis = self._axes()[0]
        self._dragging = False
        self._mouse_flies = False
        self._until_saving = 0.0
        self._tuning_was_open = self._flight_screen.tuning.is_open
        self._flight_screen.tuning.set_open(True)

    def _axes(self) -> list[str]:
        return [name for name in AXES if self.draft.scheme.moves(name)]

    def build(self) -> list[MenuItem]:
        self.subtitle = "Fly while you change it"
        if self._flight_screen.pilot_input.wants_mouse:
            self.subtitle = "Esc frees the mouse" if self.wants_mouse else "Fly on. Click the view for the mouse"
        axis = self.draft.scheme.axis(self._axis)
        items = [MenuItem(Row("Axis", f"‹ {self._axis} ›", "Each has its own numbers"), adjust=self._next_axis)]
        for slider in self._sliders():
            value = getattr(axis, slider.key)
            row = Row(slider.label, slider.written(value), slider.note, share=slider.share_of(value))
            items.append(MenuItem(row, adjust=partial(self._step, slider)))
        inverted = Row("Invert", f"‹ {'on' if axis.invert else 'off'} ›", "Reverses this axis's keys and sticks")
        return [*items, MenuItem(inverted, adjust=lambda _: self._set("invert", not axis.invert)), self.back_item()]

    def _sliders(self) -> list[Slider]:
        return sliders_of(self.draft.scheme, self._axis)

    def _next_axis(self, by: int) -> None:
        self._axis = neighbour(self._axes(), self._axis, by)

    def _step(self, slider: Slider, by: int) -> None:
        self._set(slider.key, slider.stepped(self.draft.scheme.value_at((self._axis, slider.key)), by))

    def _set(self, key: str, value: float) -> None:
        self.draft.try_out(self.draft.scheme.changed((self._axis, key), value))
        self._until_saving = PAUSE

    # Flying

    def update(self, dt: float) -> None:
        self._flight_screen.fly_on(dt)
        self._dragging &= "mouse_left" in self.host.devices.held
        self._until_saving -= dt
        if self._until_saving <= 0 and not self._dragging:
            self.draft.save()
            self._flight_screen.update_under_menu(dt)
        self.refresh()

    def draw_beside(self, picture: Picture) -> None:
        canvas = picture.canvas
        view = picture.blank_view(self._flight_screen.scene.camera)
        canvas.halo = HALO
        if canvas.width / 2 > BESIDE + 150:  # or they would lie over the menu
            if self._flight_screen.scene.rig.name == "cockpit":
                draw_ladder(canvas, view)
            indicators.draw_nose(canvas, view, self._flight_screen.scene.state.orientation)
            self._flight_screen.pilot_input.draw_controls(canvas, view)
        self._flight_screen.tuning.draw(canvas, BESIDE, self.host.notices.floor(canvas))

    @property
    def moving(self) -> bool:
        return True

    @property
    def airspeed(self) -> float:
        return self._flight_screen.pilot_input.airspeed

    # Input

    def press(self, key: str) -> None:
        if key == "escape" and self.wants_mouse:
            self._mouse_flies = False
            self.host.mouse.capture(False)
            self.enter()
        elif key == "escape" or key in _FOR_THE_MENU:
            self.host.devices.withhold(key)
            super().press(KEY_ALIASES.get(key, key))
        elif (action := self.draft.scheme.action_of(key)) in ("restart", "camera", "screenshot"):
            self._flight_screen.do_action(action)

    @property
    def wants_mouse(self) -> bool:
        return self._mouse_flies and self._flight_screen.pilot_input.wants_mouse

    def click(self, point: Point) -> None:
        if self.host.mouse.captured:
            return
        x, _ = point
        self._mouse_flies = x > WIDTH
        self.enter()
        index = self.item_at(point)
        if index is None or self.items[index].row.share is None:
            super().click(point)
            return
        self.chosen = index
        self._dragging = TRACK[0] - _GRIP <= x <= TRACK[1] + _GRIP
        self._drag_to(x)

    def move_mouse(self, point: Point, dx: float, dy: float) -> bool:
        x, _ = point
        if self._dragging and "mouse_left" in self.host.devices.held:
            self._drag_to(x)
            return True
        if self.host.mouse.captured or x > WIDTH:
            return self._flight_screen.move_mouse(point, dx, dy)
        self.host.devices.let_go("cursor")
        return super().move_mouse(point, dx, dy)

    def _drag_to(self, x: float) -> None:
        if self._dragging and self.items[self.chosen].row.share is not None:
            slider = self._sliders()[self.chosen - 1]
            self._set(slider.key, slider.value_at((x - TRACK[0]) / (TRACK[1] - TRACK[0])))

    def scroll(self, notches: float) -> bool:
        return not self.host.mouse.captured and super().scroll(notches)

    def pause(self) -> None:
        self.back()

    def close(self) -> None:
        self._flight_screen.tuning.set_open(self._tuning_was_open)
        self.draft.save()
