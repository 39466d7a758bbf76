"""The answers, as `convert` prints them."""

from flightcam.classroom.conversion.forms import Forms
from flightcam.classroom.conversion.writing import angle_text, matrix_lines, vector_text
from flightcam.geometry.notation import compass

NEGLIGIBLE = 1e-9  # degrees by which an angle may miss 0° or 180° and still count as it


def report(forms: Forms) -> list[str]:
    """Each form under its heading."""
    return [
        f"Euler angles (order {'-'.join(forms.order)}, clockwise positive)",
        *_euler_lines(forms),
        "Pilots' angles (right wing down and nose up positive)",
        _pilots_line(forms.aviation),
        *matrix_lines("Matrix (its columns are the right wing, the nose and up)", forms.matrix),
        *matrix_lines("4x4", forms.matrix4),
        "Axis and angle (counter-clockwise positive)",
        _axis_angle_line(forms.axis, forms.angle),
        "Quaternion (w, x, y, z)",
        "  " + vector_text(forms.quaternion),
    ]


def _euler_lines(forms: Forms) -> list[str]:
    """Both solutions, or at gimbal lock the whole family and one member of it."""
    if forms.gimbal_lock:
        return [f"  Gimbal lock: {forms.gimbal_lock}. For example:", _angles_line(forms.euler)]
    return [_angles_line(solution) for solution in forms.euler_solutions]


def _pilots_line(angles: dict[str, float]) -> str:
    heading = compass(angles["heading"], decimals=6)  # or one just west of north would be printed as 360°
    return _angles_line(angles | {"heading": heading})


def _angles_line(angles: dict[str, float]) -> str:
    return "  " + "   ".join(f"{name} {angle_text(angle)}" for name, angle in angles.items())


def _axis_angle_line(axis: list[float], angle: float) -> str:
    """With a remark where the axis is not the only one."""
    line = f"  {angle_text(angle)} about {vector_text(axis)}"
    if angle < NEGLIGIBLE:
        return line + " (any axis serves)"
    if angle > 180 - NEGLIGIBLE:
        return line + " (or about its opposite)"
    return line
