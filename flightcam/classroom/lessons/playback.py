"""A lesson being given: the step, its animation, and whatever the teacher has moved."""

import re
from math import degrees, radians

from flightcam.classroom.lessons import placeholders
from flightcam.classroom.lessons.convention_adapter import keeps_its_motion, same_attitude
from flightcam.classroom.lessons.lesson_file import Lesson, Step
from flightcam.classroom.lessons.opening_camera import opening_view
from flightcam.classroom.lessons.prepared_step import PreparedStep, prepared
from flightcam.classroom.parameters import ANGLES, DIALS, END_ANGLES, ORDER_DIALS, RING_OF, dial_in
from flightcam.classroom.scenes.order import course_id_of, order_name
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
ROUNDING = 1e-9  # by which a typed value, such as pi, may pass the end of its dial


class LessonPlayback:
    """The state of a lesson on screen. Its dials are in the file's units, so angles are degrees."""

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
        """For a step that is not in the class's convention. One that compares two names them both itself."""
        if self.convention == self.chosen or self.beside or self.chosen == shipped("flightcam"):
            return ""
        return f"This lesson is written in {self.convention.name}'s axes and signs, not in those of {self.chosen.name}."

    @property
    def sliders(self) -> list[str]:
        """The step's, with three angles that stand together put in the order that the convention types them."""
        names = list(self.step.sliders or ())
        for trio in (ANGLES, END_ANGLES):
            for start in range(len(names)):
                if tuple(names[start : start + 3]) == trio:
                    names[start : start + 3] = self.convention.as_typed(trio)
                    break
        return names

    @property
    def _slider_convention(self) -> Convention:
        """The convention whose turns the three angles' sliders move. See third_axis.py for the one exception."""
        return with_third_axis(self.convention) if "third" in self.step.show else self.convention

    @property
    def animating(self) -> bool:
        """Whether time is left, and an animated dial that the teacher has not taken over."""
        return self.clock < self.step.seconds and any(name not in self.moved for name in self.step.start)

    def go_to(self, index: int) -> None:
        """Also resets the step: the sliders, the view and the animation."""
        last = len(self.lesson.step) - 1
        self.index = max(0, min(last, index))
        self.step, self.convention, self.beside = prepared(self.lesson.step[self.index], self.chosen)
        self.clock = 0.0  # seconds into the step's animation
        self.moved: dict[str, float] = {}  # the dials that the teacher has set
        self.view = opening_view(self.lesson, self.index, self.chosen)
        self.zoom = 1.0
        self.twins: Twins | None = None  # only while the class flies them

    def advance(self, dt: float) -> None:
        speed = SLOW if self.slow else 1
        self.clock = min(self.step.seconds, self.clock + dt * speed)

    def value(self, name: str) -> float:
        """Where the teacher has put a dial, or else where the step and its animation have."""
        if name in self.moved:
            return self.moved[name]
        written = self.lesson.step[self.index]
        if name in ANGLES and keeps_its_motion(written, self.convention):
            game_angles = {angle: self._animated(written, angle) for angle in ANGLES}
            return same_attitude(game_angles, self.convention)[name]
        return self._animated(self.step, name)

    def _animated(self, step: Step, name: str) -> float:
        """Return where a step's animation has put a dial by now."""
        if name not in step.start:
            return step.values[name]
        t = self.clock / step.seconds
        if name != "time":  # time runs evenly; any other dial starts and stops gently
            t = t * t * (3 - 2 * t)
        return step.start[name] * (1 - t) + step.values[name] * t

    def slide(self, name: str, share: float) -> None:
        """Set a dial to the notch that is nearest to `share` of the way along it."""
        dial = dial_in(self.convention, name)
        share = max(0.0, min(1.0, share))
        value = dial.low + (dial.high - dial.low) * share
        notches = round(value / dial.notch)
        self.moved[name] = round(notches * dial.notch, 6)  # 3 × 0.1 is not quite 0.3

    def enter(self, name: str, typed: str) -> None:
        """An exact value in the units on screen: 12,5 or -pi/2 or zxy."""
        text = typed.lower().replace(" ", "")
        if name in ORDER_DIALS:
            self.moved[name] = self._typed_order(text)
        else:
            self.moved[name] = self._typed_number(name, text)

    def say(self, text: str) -> str:
        """The lesson's translation of one of the scenes' own labels, if it has one."""
        return self.lesson.words.get(text, text)

    def label(self, name: str) -> str:
        """What a dial's slider is called."""
        return self.say(self.own_label(name))

    def own_label(self, name: str) -> str:
        """The same before it is translated."""
        if name not in RING_OF:
            return name.replace("_", " ")
        angle = full_name(self._slider_convention.turns[RING_OF[name]])
        return angle if name in ANGLES else "end " + angle

    def ink(self, name: str) -> Ink:
        """That of a dial's turn, or of the axis that its name ends with, as in "eye_x"."""
        if name in RING_OF:
            return turn_ink(self._slider_convention, RING_OF[name])
        return INK_OF.get(name.split("_")[-1], "soft")

    def written(self, name: str, value: float | None = None) -> str:
        """A dial's live value, or the given one, as it is shown."""
        if value is None:
            value = self.value(name)
        if name in ORDER_DIALS:
            return order_name(self.convention, course_id_of(value))
        is_angle = DIALS[name].angle
        if is_angle and self.radians:
            return fixed(radians(value), 3) + " rad"
        number = fixed(value, self._decimals(name)).rstrip("0").rstrip(".")
        return number + "°" if is_angle else number

    def worded(self, text: str) -> str:
        """With each phrase that was left to the convention put in."""
        return placeholders.filled(text, self.convention, self.say)

    def filled(self, text: str) -> str:
        """The same, with each {dial} replaced by its live value too."""

        def replacement(found: re.Match[str]) -> str:
            name = found[1]
            return self.written(name) if name in DIALS else found[0]

        return re.sub(r"\{(\w+)\}", replacement, self.worded(text))

    def figure(self) -> Figure:
        """What the step's scene shows at this moment."""
        step = PreparedStep(self.step, self.convention, self.beside)
        return step.figure(self.value, self.radians, self.twins.orientations if self.twins else None)

    def _decimals(self, name: str) -> int:
        """A value that the teacher has set is shown more exactly."""
        if name in self.moved:
            return 3
        return 1 if DIALS[name].angle else 2

    def _typed_number(self, name: str, text: str) -> float:
        """The value in the file's units, if the dial reaches it."""
        dial = dial_in(self.convention, name)
        try:
            value, unit = written_number(text)
        except ValueError as error:
            raise InputError(str(error)) from None
        if dial.angle and (unit == "rad" or (self.radians and not unit)):
            value = degrees(value)
        if not dial.low - ROUNDING <= value <= dial.high + ROUNDING:
            low, high = self.written(name, dial.low), self.written(name, dial.high)
            raise InputError(f"{self.label(name)} runs from {low} to {high}")
        return value

    def _typed_order(self, text: str) -> int:
        """Its place on the dial."""
        names = [order_name(self.convention, course_id_of(place)) for place in range(len(ORDERS))]
        if text not in names:
            raise InputError(f"Type one of {', '.join(names)}")
        return names.index(text)
