"""This module loads a step's conventions, so that its scene can build a figure."""

from collections.abc import Callable
from math import radians
from typing import NamedTuple

from flightcam.classroom.lessons.convention_adapter import adapted
from flightcam.classroom.lessons.lesson_file import ANY, SCENES, Step
from flightcam.classroom.lessons.unused_settings import shown_parts
from flightcam.classroom.parameters import PARAMETERS
from flightcam.classroom.scenes.scene import Moment
from flightcam.conventions.files import load_convention, shipped
from flightcam.conventions.words import caption
from flightcam.figures.page import Figure
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention


class PreparedStep(NamedTuple):
    """A PreparedStep holds a step, the convention that it is shown in, and a second one if it compares two."""

    step: Step
    convention: Convention
    beside: Convention | None

    def figure(
        self, value_of: Callable[[str], float], in_radians: bool = False, flown: tuple[Array, Array] | None = None
    ) -> Figure:
        """Build the scene's figure. `value_of` gives each parameter's value, with angles in degrees."""
        scene = SCENES[self.step.scene]
        values = {name: radians(value_of(name)) if PARAMETERS[name].angle else value_of(name) for name in scene.sliders}
        figure = scene.build(Moment(values, shown_parts(self.step), in_radians, self.convention, self.beside, flown))
        return figure._replace(convention=figure.convention or caption(self.convention))

    def final_figure(self) -> Figure:
        """Build the figure at the end of the step's animation, which is the one that a still shows."""
        return self.figure(lambda name: self.step.values[name])


def prepared(step: Step, chosen: Convention) -> PreparedStep:
    """Put a step in the class's convention if it is written for any, and otherwise in its own."""
    beside = load_convention(step.beside) if step.beside and step.scene == "conventions" else None
    if step.convention != ANY:
        return PreparedStep(step, load_convention(step.convention), beside)
    if beside == chosen:  # there would be nothing to compare
        beside = shipped("flightcam")
    return PreparedStep(adapted(step, chosen), chosen, beside)
