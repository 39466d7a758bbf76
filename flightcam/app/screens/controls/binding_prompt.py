"""This module waits for the player to press the key, or move the axis, that is to be bound."""

from flightcam.app.devices.axis_detector import AxisDetector, AxisMovement
from flightcam.app.screens.controls.binding_conflict import BindingRequest, apply_binding
from flightcam.app.screens.controls.binding_targets import BindingTarget
from flightcam.app.screens.controls.page import ControlsPage
from flightcam.app.screens.controls.scheme_draft import SchemeDraft
from flightcam.app.screens.menus.menu import MenuItem
from flightcam.controls.input import KEYS, TRIGGERS
from flightcam.controls.schemes.key_bindings import LEVER
from flightcam.controls.schemes.scheme import Slot
from flightcam.render.flat.canvas import Point
from flightcam.render.flat.menu import Row, draw_question
from flightcam.render.picture import Picture

SWEEP = 250  # pixels that the mouse must move one way, which is more than reaching for something else does


class BindingPrompt(ControlsPage):
    """A BindingPrompt takes any key as its answer.

    Only Esc, a pad's Start or a click on Cancel closes it without one.
    """

    keys = "Esc cancel"

    def __init__(self, draft: SchemeDraft, target: BindingTarget) -> None:
        super().__init__(draft)
        self._target = target
        self._axis_detector = AxisDetector(self.host.joysticks)
        self._swept = {"x": 0.0, "y": 0.0}
        self._typed = ""
        self.title = target.words

    def build(self) -> list[MenuItem]:
        return [MenuItem(Row("Cancel"), self.back)]

    def draw(self, picture: Picture) -> None:
        super().draw(picture)
        draw_question(picture.canvas, self._question(), rows_above=1)

    def _question(self) -> str:
        target = self._target
        if not target.meaning:
            return "Press a key or a button."
        if target.takes_keys:
            return f"Press a key or a button, or move an axis the way that means “{target.meaning}”."
        what = "a lever or a trigger" if target.slot == LEVER else "a stick, a pedal, the mouse or its wheel"
        return f"Move {what} the way that means “{target.meaning}”."

    # Keys

    def press(self, key: str) -> None:
        if key == "escape":
            self.back()
        elif key != "mouse_left":  # which may be on Cancel
            self._answer_with_key(key)

    def click(self, point: Point) -> None:
        if self.item_at(point) is None:
            self._answer_with_key("mouse_left")
        else:
            self.back()

    def type(self, text: str) -> None:
        """Note a typed character. macOS sends it before the key's press, so the key may still turn out
        to have a name.
        """
        self._typed = text.strip()

    def _refuse_nameless_key(self) -> None:
        """Say that the typed key cannot be bound. A key that has a name would have closed the prompt by now."""
        if self._typed and self._target.takes_keys:
            self.host.notices.say(f"The key “{self._typed}” cannot be bound. Try another", bad=True)
        self._typed = ""

    def _answer_with_key(self, key: str) -> None:
        if self._target.takes_keys and key in KEYS:
            self._answer(
                BindingRequest(self._target.slot, key, on_applied=lambda: self.host.joysticks.keep_role_of(key))
            )

    # Axes

    def update(self, dt: float) -> None:
        self.refresh()
        self._refuse_nameless_key()
        movement = self._axis_detector.largest_movement()
        if movement and self._target.meaning:
            self._answer_with_axis(movement)

    def _answer_with_axis(self, movement: AxisMovement) -> None:
        """Bind an axis. On the throttle a hand's axis is a lever; elsewhere an axis that rests at an end is a pedal."""
        joystick, axis, start, distance = movement
        name = joystick.name_of(axis)
        span = joystick.span(axis)
        table, _ = self._target.slot
        slot: Slot = (table, "analog")
        sign = self._target.sign
        if self._target.slot == LEVER or (table == "throttle" and joystick.role not in ("pad", "pedals")):
            slot = LEVER
            sign = -1 if self._target.meaning == "slower" else 1  # a scheme's `invert` leaves its lever alone
            if span.is_pedal and name not in TRIGGERS:
                span = span.as_lever()
        elif not joystick.springs_back(axis) and span.is_at_an_end(start):
            span = span.as_pedal(start)

        def store_the_device() -> None:
            self.host.joysticks.keep_role_of(name)
            if span != joystick.span(axis):
                self.host.joysticks.calibrate(joystick, joystick.spans | {axis: span})

        self._answer(
            BindingRequest(slot, _signed(name, sign * distance), span.is_pedal and slot != LEVER, store_the_device)
        )

    def move_mouse(self, point: Point, dx: float, dy: float) -> bool:
        if self._takes_the_mouse() and self.item_at(point) is None:
            self._swept["x"] += dx
            self._swept["y"] += dy
            axis = max(self._swept, key=lambda each: abs(self._swept[each]))
            if abs(self._swept[axis]) > SWEEP:
                device = "cursor" if self.draft.scheme.uses("cursor") else "mouse"
                self._answer(
                    BindingRequest(
                        self._target.slot, _signed(f"{device}_{axis}", self._target.sign * self._swept[axis])
                    )
                )
        return True

    def scroll(self, notches: float) -> bool:
        if self._takes_the_mouse() and notches:
            self._answer(BindingRequest(self._target.slot, _signed("wheel", self._target.sign * notches)))
        return True

    def _takes_the_mouse(self) -> bool:
        return not self._target.takes_keys and self._target.slot != LEVER

    def _answer(self, request: BindingRequest) -> None:
        self.back()
        with self.host.notices.reporting_errors():
            apply_binding(self.draft, request)


def _signed(name: str, meaning: float) -> str:
    return name if meaning > 0 else f"-{name}"
