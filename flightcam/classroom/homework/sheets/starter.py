"""This module writes the starter camera.py: nine blank functions, each with its task in the convention's terms."""

from textwrap import fill, indent

from flightcam.classroom.homework.heading import convention_flag, heading_for
from flightcam.classroom.homework.reference import FUNCTIONS, parameters_of, turn_about
from flightcam.conventions.files import is_named
from flightcam.conventions.words import body_parts, frames_in_words, hand, sense
from flightcam.geometry.convention import Convention, Turn

STARTER_FILE = "camera.py"
_WIDTH = 96  # characters


def starter(convention: Convention) -> str:
    flag = "" if is_named(convention.name) else convention_flag(convention)
    about = (
        f"The axes are {hand(convention)}: {frames_in_words(convention)}. Angles are in radians. "
        "Points, axes and matrices arrive as numpy arrays. A matrix stands before the vector that it turns, as in "
        "m @ v. Return it as it stands on paper: a numpy array, a list of rows, or a matrix of PyGLM's or pyglet's."
    )
    opening = f'''{heading_for(convention)}
"""Write a camera. Until you have written a function, flightcam's own stands in for it.

    flightcam homework check {STARTER_FILE}{flag}
        says which functions are right, and what is wrong with the others

    flightcam --code {STARTER_FILE}{flag}
        flies through your matrices, and takes up your changes each time that you save

{fill(about, _WIDTH)}
"""

from math import asin, atan2, cos, sin, tan

import numpy as np
'''
    tasks = _tasks(convention)
    return opening + "".join(_blank_function(name, tasks[name], convention) for name in FUNCTIONS)


def _blank_function(name: str, paragraphs: list[str], convention: Convention) -> str:
    # A convention's own words may hold anything, and must not end the docstring.
    harmless = [paragraph.replace("\\", "/").replace('"', "'") for paragraph in paragraphs]
    docstring = "\n\n".join(fill(paragraph, _WIDTH - 7) for paragraph in harmless)
    body = f'"""{docstring}\n"""\nraise NotImplementedError\n'
    return f"\n\ndef {name}({', '.join(parameters_of(name, convention))}):\n{indent(body, '    ')}"


def _tasks(convention: Convention) -> dict[str, list[str]]:
    """Return the paragraphs that say what each function must do."""
    parameter_for = dict(zip(convention.typed, parameters_of("matrix_from_euler", convention), strict=True))
    steps = [
        f"`{parameter_for[turn.name]}` about {turn.axis}{_odd_sign(turn, convention)}" for turn in convention.turns
    ]
    has_other_names = tuple(parameter_for.values()) != convention.typed
    columns = "the {}, the {} and the {}".format(*body_parts(convention))
    about_an_axis = f"The axis may have any length. The turn is {sense(convention, 1)}, seen from the axis's tip."
    if any(turn.sign < 0 for turn in convention.turns):
        about_an_axis += " That is meant, though the convention counts angles about its own axes the other way."
    tasks = {
        f"rotation_{axis}": [
            f"Return the 3x3 matrix that turns by `angle` about the {axis} axis.",
            f"A positive angle is {sense(convention, turn_about(axis, convention).sign)}, seen from the axis's tip.",
        ]
        for axis in "xyz"
    }
    return tasks | {
        "matrix_from_euler": [
            "Return the 3x3 matrix that takes the aircraft's axes to the world's.",
            *([f"The angles are {', '.join(convention.typed)}."] if has_other_names else []),
            f"The turns are about the world's fixed axes: first {steps[0]}, then {steps[1]}, and last {steps[2]}. "
            f"The matrix's columns are then {columns}.",
        ],
        "euler_from_matrix": [
            f"Return ({', '.join(parameter_for.values())}), from which matrix_from_euler gives m back.",
            "Any such angles will do. Take care at gimbal lock, where the first turn and the last are about one line.",
        ],
        "rotate": ["Return `point` turned by `angle` about `axis`, by Rodrigues' formula.", about_an_axis],
        "matrix_from_axis_angle": ["Return the 3x3 matrix that turns by `angle` about `axis`.", about_an_axis],
        "view_matrix": [
            "Return the 4x4 matrix that takes a point of the world to OpenGL's eye.",
            f"The camera is at `position`, and the columns of the 3x3 `orientation` are {columns}. "
            "The eye has x to the right and y up, and looks down its -z.",
        ],
        "perspective": [
            "Return the 4x4 matrix that takes the eye's coordinates to OpenGL's clip space.",
            "`fov_y` is the whole vertical field of view, and `aspect` is the width over the height. "
            "After the division by w, the depth runs from -1 at `near` to 1 at `far`.",
        ],
    }


def _odd_sign(turn: Turn, convention: Convention) -> str:
    """Return a remark if a turn counts against the rotation function of its axis, as the second z of z-x-z may."""
    return "" if turn.sign == turn_about(turn.axis, convention).sign else " (counted the other way)"
