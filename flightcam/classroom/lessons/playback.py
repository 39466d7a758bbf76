"""This module plays a lesson: it keeps the step, its animation, and whatever the teacher has moved."""

import re
from math import degrees, radians

from flightcam.classroom.lessons import placeholders
from flightcam.classroom.lessons.convention_adapter import keeps_its_motion, same_attitude
from flightcam.classroom.lessons.lesson_file import Lesson, Step
from flightcam.classroom.lessons.opening_camera import opening_view
from flightcam.classroom.lessons.prepared_step import PreparedStep, prepared
from flightcam.classroom.parameters import ANGLES, END_ANGLES, ORDER_PARAMETERS, PARAMETERS, RING_OF, parameter_in
from flightcam.classroom.scenes.order import order_name, order_of
from flightcam.classroom.scenes.shared_drawing import INK_OF, turn_ink
from flightcam.classroom.scenes.twins import Twins
from flightcam.classroom.third_axis import with_third_axis
from flightcam.conventions.files import shipped
from flightcam.conventions.words import full_name
from flightcam.errors import InputError
from flightcam.figures.inks import Ink
from flightcam.figures.page import Figure
from flightcam.geometry.convention import Convention
from flightcam.geometry.euler import ORDERS
from flightcam.geometry.notation import fixed
from flightcam.storage.numbers import written_number

SLOW = 0.25  # the speed of slow motion
QUESTION = "What will happen?"  # the heading of a question that has no title
ROUNDING = 1e-9  # by which a typed value, such as pi, may pass the end of its parameter


class LessonPlayback:
    """A LessonPlayback is the state of a lesson on screen.

    Its values are in the file's units, so angles are degrees.
    """

    def __init__(self, lesson: Lesson, radians: bool = False, chosen: Convention | None = None) -> None:
        self.lesson = lesson
        self.chosen = chosen or shipped("flightcam")  # the class's convention, which a step may not follow
        self.radians = radians  # how angles are written and typed
        self.slow = False
        self.go_to(0)

    @property
    def title(self) -> str:
        return placeholders.filled(self.lesson.title, self.chosen, self.say)

    @property
    def warning(self) -> str:
        """Return a warning if the step is not in the class's convention. A step that compares two names them itself."""
        if self.convention == self.chosen or self.beside or self.chosen == shipped("flightcam"):
            return ""
        return f"This lesson is written in {self.convention.name}'s axes and signs, not in those of {self.chosen.name}."

    @property
    def sliders(self) -> list[str]:
        """Return the step's sliders. Three angles that stand together are put in the order that the convention types
        them.
        """
        names = list(self.step.sliders or ())
        for trio in (ANGLES, END_ANGLES):
            for start in range(len(names)):
                if tuple(names[start : start + 3]) == trio:
                    names[start : start + 3] = self.convention.as_typed(trio)
                    break
        return names

    @property
    def _slider_convention(self) -> Convention:
        """Return the convention whose turns the three angles' sliders move. third_axis.py explains the
        one exception.
        """
        return with_third_axis(self.convention) if "third" in self.step.show else self.convention

    @property
    def animating(self) -> bool:
        """Return whether time is left, and the teacher has not taken over every animated parameter."""
        return self.clock < self.step.seconds and any(name not in self.moved for name in self.step.start)

    def go_to(self, index: int) -> None:
        """Go to a step, and reset its sliders, its view and its animation."""
        last = len(self.lesson.step) - 1
        self.index = max(0, min(last, index))
        self.step, self.convention, self.beside = prepared(self.lesson.step[self.index], self.chosen)
        self.clock = 0.0  # seconds into the step's animation
        self.moved: dict[str, float] = {}  # the parameters that the teacher has set
        self.view = opening_view(self.lesson, self.index, self.chosen)
        self.zoom = 1.0
        self.twins: Twins | None = None  # only while the class flies them

    def advance(self, dt: float) -> None:
        speed = SLOW if self.slow else 1
        self.clock = min(self.step.seconds, self.clock + dt * speed)

    def value(self, name: str) -> float:
        """Return a parameter's value: where the teacher has put it, or else where the step and its animation have."""
        if name in self.moved:
            return self.moved[name]
        written = self.lesson.step[self.index]
        if name in ANGLES and keeps_its_motion(written, self.convention):
            game_angles = {angle: self._animated(written, angle) for angle in ANGLES}
            return same_attitude(game_angles, self.convention)[name]
        return self._animated(self.step, name)

    def _animated(self, step: Step, name: str) -> float:
        """Return where a step's animation has put a parameter by now."""
        if name not in step.start:
            return step.values[name]
        t = self.clock / step.seconds
        if name != "time":  # time runs evenly; any other parameter starts and stops gently
            t = t * t * (3 - 2 * t)
        return step.start[name] * (1 - t) + step.values[name] * t

    def slide(self, name: str, share: float) -> None:
        """Set a parameter to the notch that is nearest to `share` of the way along it."""
        parameter = parameter_in(self.convention, name)
        share = max(0.0, min(1.0, share))
        value = parameter.low + (parameter.high - parameter.low) * share
        notches = round(value / parameter.notch)
        self.moved[name] = round(notches * parameter.notch, 6)  # 3 × 0.1 is not quite 0.3

    def enter(self, name: str, typed: str) -> None:
        """Set a parameter to a typed value, such as 12,5 or -pi/2 or zxy, in the units that are on screen."""
        text = typed.lower().replace(" ", "")
        if name in ORDER_PARAMETERS:
            self.moved[name] = self._typed_order(text)
        else:
            self.moved[name] = self._typed_number(name, text)

    def say(self, text: str) -> str:
        """Return the lesson's translation of one of the scenes' own labels, or the label itself if there is none."""
        return self.lesson.words.get(text, text)

    def label(self, name: str) -> str:
        """Return the label of a parameter's slider, in the lesson's language."""
        return self.say(self.own_label(name))

    def own_label(self, name: str) -> str:
        """Return the label of a parameter's slider, before it is translated."""
        if name not in RING_OF:
            return name.replace("_", " ")
        angle = full_name(self._slider_convention.turns[RING_OF[name]])
        return angle if name in ANGLES else "end " + angle

    def ink(self, name: str) -> Ink:
        """Return the ink of a parameter's turn, or of the axis that its name ends with, as in "eye_x"."""
        if name in RING_OF:
            return turn_ink(self._slider_convention, RING_OF[name])
        return INK_OF.get(name.split("_")[-1], "soft")

    def written(self, name: str, value: float | None = None) -> str:
        """Return a parameter's live value, or the given value, as the page shows it."""
        if value is None:
            value = self.value(name)
        if name in ORDER_PARAMETERS:
            return order_name(self.convention, order_of(value))
        is_angle = PARAMETERS[name].angle
        if is_angle and self.radians:
            return fixed(radians(value), 3) + " rad"
        number = fixed(value, self._decimals(name)).rstrip("0").rstrip(".")
        return number + "°" if is_angle else number

    def worded(self, text: str) -> str:
        """Return the text with the convention's phrases put in for their placeholders."""
        return placeholders.filled(text, self.convention, self.say)

    def filled(self, text: str) -> str:
        """Return the text with the convention's phrases put in, and each parameter's live value too."""

        def replacement(found: re.Match[str]) -> str:
            name = found[1]
            return self.written(name) if name in PARAMETERS else found[0]

        return re.sub(r"\{(\w+)\}", replacement, self.worded(text))

    def figure(self) -> Figure:
        """Return what the step's scene shows at this moment."""
        step = PreparedStep(self.step, self.convention, self.beside)
        return step.figure(self.value, self.radians, self.twins.orientations if self.twins else None)

    def _decimals(self, name: str) -> int:
        """Return how many decimals to show. A value that the teacher has set is shown more exactly."""
        if name in self.moved:
            return 3
        return 1 if PARAMETERS[name].angle else 2

    def _typed_number(self, name: str, text: str) -> float:
        """Return a typed number in the file's units. Raise InputError if it is out of the parameter's range."""
        parameter = parameter_in(self.convention, name)
        try:
            value, unit = written_number(text)
        except ValueError as error:
            raise InputError(str(error)) from None
        if parameter.angle and (unit == "rad" or (self.radians and not unit)):
            value = degrees(value)
        if not parameter.low - ROUNDING <= value <= parameter.high + ROUNDING:
            low, high = self.written(name, parameter.low), self.written(name, parameter.high)
            raise InputError(f"{self.label(name)} runs from {low} to {high}")
        return value

    def _typed_order(self, text: str) -> int:
        """Return the index of a typed order, such as zxy, among the six orders."""
        names = [order_name(self.convention, order_of(place)) for place in range(len(ORDERS))]
        if text not in names:
            raise InputError(f"Type one of {', '.join(names)}")
        return names.index(text)
