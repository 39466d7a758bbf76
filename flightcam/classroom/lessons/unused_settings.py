"""This module finds what a step asks for that its scene cannot show.

The lesson still opens without those things, and the teacher is told why.
"""

from flightcam.classroom.lessons.lesson_file import SCENES, Lesson, Step


def shown_parts(step: Step) -> tuple[str, ...]:
    """Return the parts in the step's `show` that its scene can draw together."""
    return tuple(part for part in step.show if not _why_unused(part, step))


def unused_warnings(lesson: Lesson) -> list[str]:
    """Return a sentence for each thing in the lesson that has no effect."""
    warnings = []
    for number, step in enumerate(lesson.step, 1):
        warnings += [f"in step {number}, {warning}" for warning in step_warnings(step)]
    return warnings


def step_warnings(step: Step) -> list[str]:
    """Return a sentence for each thing in the step that has no effect."""
    warnings = []
    for part in step.show:
        if reason := _why_unused(part, step):
            warnings.append(f'"{part}" has no effect, because {reason}')
    if step.beside and step.scene != "conventions":
        warnings.append('"beside" has no effect, because only the scene "conventions" compares two conventions')
    if step.orders and step.scene != "order":
        warnings.append('"orders" has no effect, because only the scene "order" compares two orders')
    return warnings


def _why_unused(part: str, step: Step) -> str:
    """Return the reason that a part of `show` cannot be drawn, or "" if it can."""
    scene = SCENES[step.scene]
    if part in scene.needs_beside and not step.beside:
        return 'the step names no second convention in "beside"'
    for other, replaced in scene.replaces.items():
        if other in step.show and part in replaced:
            return f'"{other}" is shown in its place'
    return ""
