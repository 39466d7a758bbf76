"""This module knows how programs print a rotation or write one in code, since that tells what the numbers mean."""

import re
from typing import NamedTuple

from flightcam.storage.numbers import Unit


class Printout(NamedTuple):
    """A Printout is one way in which a program writes a rotation."""

    pattern: str  # a regular expression that finds it, in which letter case matters
    program: str
    meaning: str  # completes the sentence "This is how the program writes..."
    form: str
    layout: str = ""  # the names of the angles or of a quaternion's parts as they stand, or one of the three below
    unit: Unit = ""
    convention: str = ""  # the program's own, if flightcam has it


# The layouts of a matrix
BY_ROWS = "rows"
BY_COLUMNS = "columns"
ROWS_THEN_ORIGIN = "rows, then the origin"

_NUMBER = r"[-+]?[\d.]"  # how one starts
_THREE_NUMBERS = r"\([^,()]+,[^,()]+,[^,()]+\)"
_AXIS_AND_ANGLE = "an axis, and then an angle in radians"
_ROW_VECTORS = "a matrix, which multiplies row vectors, so each of its rows is an axis"
_COLUMNS = "a matrix, column by column"
_W_FIRST = "a quaternion, with w first"
_W_LAST = "a quaternion, with w last"
_IN_DEGREES = "angles, in degrees"
_IN_RADIANS = "angles, in radians"

# The first that fits is taken. Each is shown by an example in tests/classroom/test_printouts.py.
PRINTOUTS = (
    Printout(r"isEuler|\b_x\b.*\b_order\b|\bEuler\s*\{\s*_x|(THREE\.|new )Euler\(", "three.js", _IN_RADIANS,
             "euler", "x y z", "rad", "threejs"),
    Printout(r"<Euler \(|\bEuler\(\s*\(", "Blender", _IN_RADIANS, "euler", "x y z", "rad", "blender"),
    Printout(r"\bQuaternion\.Euler\(", "Unity", _IN_DEGREES, "euler", "x y z", "deg", "unity"),
    Printout(r"\bR\((0\)|[PYR]=)|\bP=\S+\s+Y=\S+\s+R=|\bFRotator\b", "Unreal", _IN_DEGREES,
             "euler", "p y r", "deg", "unreal"),
    Printout(r"\(Pitch=\S+,Yaw=\S+,Roll=", "Unreal", _IN_DEGREES, "euler", "pitch yaw roll", "deg", "unreal"),
    Printout(r"\bunreal\.Rotator\(|<Struct 'Rotator'", "Unreal's Python", "roll, pitch and yaw, in degrees",
             "euler", "roll pitch yaw", "deg", "unreal"),
    Printout(r"\bfrom_euler\(\s*['\"]", "SciPy", _IN_RADIANS + " unless it says degrees=True",
             "euler", "", "rad", "scipy"),
    Printout(r"\bfrom_rotvec\(", "SciPy", "a rotation vector, in radians unless it says degrees=True",
             "rotation-vector", "", "rad"),
    Printout(r"\bAngleAxis[df]\b", "Eigen", "an angle in radians, and then its axis", "axis-angle", "", "rad"),
    Printout(rf"\bQuaternion\(\s*{_THREE_NUMBERS}\s*,", "Blender", _AXIS_AND_ANGLE, "axis-angle", "", "rad", "blender"),
    Printout(rf"(?<!new )\bQuat(ernion)?\(\s*Vector3{_THREE_NUMBERS}\s*,", "Godot", _AXIS_AND_ANGLE,
             "axis-angle", "", "rad", "godot"),

    Printout(r"(?<!new )\bQuaternion([df]|<\w+>)( \w+)?\s*[({](?!\s*(Eigen::)?Vector4)", "Eigen", _W_FIRST,
             "quaternion", "w x y z"),
    Printout(r"\bglm(::|\.)d?quat\b|\bd?quat\((\s|[^,]+,\s*\{)", "GLM", _W_FIRST, "quaternion", "w x y z"),
    Printout(r"\bQuaternion\(\s*\(([^,()]+,){3}", "Blender", _W_FIRST, "quaternion", "w x y z"),
    Printout(rf"(?<!new )\bquaternion\(\s*{_NUMBER}[^f]*\)", "MATLAB or numpy-quaternion", _W_FIRST,
             "quaternion", "w x y z"),
    Printout(r"\bscalar_first\s*=\s*True", "SciPy", _W_FIRST, "quaternion", "w x y z"),
    Printout(r"\bfrom_quat\(", "SciPy", _W_LAST, "quaternion", "x y z w"),
    Printout(r"isQuaternion|THREE\.Quaternion\(", "three.js", _W_LAST, "quaternion", "x y z w", "", "threejs"),
    Printout(r"\bFQuat\b", "Unreal", _W_LAST, "quaternion", "x y z w", "", "unreal"),

    Printout(r"\belements\W{0,2}[:=]", "three.js", _COLUMNS, "matrix", BY_COLUMNS, "", "threejs"),
    Printout(r"\bd?mat[34](x[34])?( \w+)?\s*\(", "GLM or GLSL", _COLUMNS, "matrix", BY_COLUMNS),
    Printout(r"\bMat[34]\(", "pyglet", _COLUMNS, "matrix", BY_COLUMNS),
    Printout(r"\bFMatrix\b|\bXPlane=\(X", "Unreal", _ROW_VECTORS, "matrix", BY_COLUMNS, "", "unreal"),
    Printout(r"\{\s*M11:", ".NET", _ROW_VECTORS, "matrix", BY_COLUMNS),
    Printout(r"\b(Basis|Transform(3D)?)\(\s*Vector3|\[X: \(", "Godot", _COLUMNS, "matrix", BY_COLUMNS, "", "godot"),
    Printout(rf"\bTransform(3D)?\(\s*(Basis\(\s*)?{_NUMBER}", "Godot", "a transform: three rows, and then the origin",
             "matrix", ROWS_THEN_ORIGIN, "", "godot"),
    Printout(rf"\bBasis\(\s*{_NUMBER}", "Godot", "a matrix, row by row", "matrix", BY_ROWS, "", "godot"),
)  # fmt: skip

# Unreal prints a matrix as [a b c d] [e f g h] and so on. People type rows in that way too, so the text is known
# to be Unreal's only when the convention is.
_UNREAL_ROW = r"\[[^\s,\[\]]+( +[^\s,\[\]]+){2,3}\]"
_UNREAL_ROWS = rf"(?<!\[){_UNREAL_ROW}(\s*{_UNREAL_ROW}){{2,3}}(?!\s*\])"
UNREAL_MATRIX = Printout(_UNREAL_ROWS, "Unreal", _ROW_VECTORS, "matrix", BY_COLUMNS, "", "unreal")


def printout_in(text: str, convention_name: str, form: str | None = None) -> Printout | None:
    """Return the printout that a text is, or None. If the text's form is known, only that form's are tried."""
    known = (*PRINTOUTS, UNREAL_MATRIX) if convention_name == "unreal" else PRINTOUTS
    for printout in known:
        if form in (None, printout.form) and re.search(printout.pattern, text, re.DOTALL):
            return printout
    return None
