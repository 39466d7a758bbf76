"""A lesson being given: the step, its animation, and whatever the teacher has moved."""

import re
from math import degrees, radians

from flightcam.classroom.figure import Figure, Matrix, Moment, Text
from flightcam.classroom.lesson import DIALS, SCENES, Lesson, Step
from flightcam.classroom.scenes.twins import Twins
from flightcam.errors import InputError
from flightcam.geometry.euler import ORDERS
from flightcam.geometry.notation import fixed
from flightcam.storage.text import written_number

SLOW = 0.25
QUESTION = "What will happen?"


class Lecture:
    def __init__(self, lesson: Lesson, radians: bool = False) -> None:
        self.lesson, self.radians, self.slow = lesson, radians, False
        self.go_to(0)

    @property
    def step(self) -> Step:
        return self.lesson.step[self.index]

    @property
    def animating(self) -> bool:
        return self.clock < self.step.seconds and not self.step.start.keys() <= self.moved.keys()

    def go_to(self, index: int) -> None:
        """Also resets the step: the sliders, the view and the animation."""
        self.index, self.clock = max(0, min(len(self.lesson.step) - 1, index)), 0.0
        self.moved: dict[str, float] = {}
        self.view, self.zoom = self.step.view or (0.0, 0.0), 1.0
        self.twins: Twins | None = None

    def advance(self, dt: float) -> None:
        self.clock = min(self.step.seconds, self.clock + dt * (SLOW if self.slow else 1))

    def value(self, name: str) -> float:
        """In the file's units."""
        step = self.step
        if name in self.moved or name not in step.start:
            return self.moved.get(name, step.values[name])
        t = self.clock / step.seconds
        t = t if name == "time" else t * t * (3 - 2 * t)
        return step.start[name] * (1 - t) + step.values[name] * t

    def slide(self, name: str, share: float) -> None:
        dial = DIALS[name]
        value = dial.low + (dial.high - dial.low) * max(0.0, min(1.0, share))
        self.moved[name] = round(round(value / dial.notch) * dial.notch, 6)

    def enter(self, name: str, typed: str) -> None:
        """An exact value in the units on screen: 12,5 or -pi/2 or zxy."""
        dial, text = DIALS[name], typed.lower().replace(" ", "")
        if name.endswith("order"):
            if text not in ORDERS:
                raise InputError(f"Type one of {', '.join(ORDERS)}")
            self.moved[name] = ORDERS.index(text)
            return
        try:
            value, has_pi = written_number(text)
        except ValueError as error:
            raise InputError(str(error)) from None
        value = degrees(value) if dial.angle and (self.radians or has_pi) else value
        if not dial.low - 1e-9 <= value <= dial.high + 1e-9:
            raise InputError(
                f"{self.label(name)} runs from {self.written(name, dial.low)} to {self.written(name, dial.high)}"
            )
        self.moved[name] = value

    def say(self, text: str) -> str:
        return self.lesson.words.get(text, text)

    def label(self, name: str) -> str:
        return self.say(name.replace("_", " "))

    def written(self, name: str, value: float | None = None) -> str:
        value = self.value(name) if value is None else value
        if name.endswith("order"):
            return ORDERS[round(value)]
        if DIALS[name].angle and self.radians:
            return fixed(radians(value), 3) + " rad"
        digits = 3 if name in self.moved else 1 if DIALS[name].angle else 2
        return fixed(value, digits).rstrip("0").rstrip(".") + ("°" if DIALS[name].angle else "")

    def filled(self, text: str) -> str:
        """With each {dial} replaced by its live value."""
        return re.sub(r"\{(\w+)\}", lambda found: self.written(found[1]) if found[1] in DIALS else found[0], text)

    def figure(self) -> Figure:
        scene = SCENES[self.step.scene]
        values = {name: radians(self.value(name)) if DIALS[name].angle else self.value(name) for name in scene.sliders}
        orders = self.written("order"), self.written("other_order")
        return scene.build(
            Moment(values, orders, self.step.show, self.radians, self.twins.orientations if self.twins else None)
        )


def own_words(lesson: Lesson) -> list[str]:
    """The labels that the scenes themselves write in this lesson, which `[words]` can translate."""
    lecture, found = Lecture(lesson), [QUESTION]
    for index, step in enumerate(lesson.step):
        lecture.go_to(index)
        found += [name.replace("_", " ") for name in step.sliders or ()]
        for _ in range(7):
            figure = lecture.figure()
            parts = [part for row in figure.board for part in row]
            found += [figure.convention, *(text for pane in figure.panes for text in pane.caption)]
            found += [label.text for pane in figure.panes for label in pane.labels]
            found += [
                part.text if isinstance(part, Text) else part.caption
                for part in parts
                if isinstance(part, (Text, Matrix))
            ]
            lecture.advance(step.seconds / 6)
    return [
        text
        for text in dict.fromkeys(found)
        if re.search(r"\b(?!cos|sin|tan|asin|atan)[a-z]{2,}", text) and "°" not in text
    ]
