"""This module says what differed between a trial's conditions, which are its schemes."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import msgspec

from flightcam.controls.schemes.scheme import TURNS, Scheme
from flightcam.errors import InputError
from flightcam.sim.cameras import USUAL_CAMERAS, CameraName
from flightcam.trials.kept_schemes import kept_scheme

NOT_USED = "-"
# None of these bears on a trial, in which no action works but the two that are held.
_LEFT_OUT = ("version", "name", "extends", "description", "actions", "camera", "python")
_HELD_ACTIONS = ("hurry", "use_mouse")
_READ_UNDER_STEER = ("left", "right", "down", "up", "analog", "dead_zone", "invert", "mouse_travel", "mouse_return")


class Conditions(NamedTuple):
    """The conditions' differences are told in sentences, and in a table with a column for each scheme."""

    sentences: list[str]
    table: list[list[str]]  # with its headings; it is empty if nothing differed


def camera_in_a_trial(scheme: Scheme) -> CameraName:
    return scheme.camera.first_camera("cockpit")


def conditions_in(folder: Path, names: Sequence[str], simulated: bool) -> Conditions:
    """Compare the copies of the schemes that a trial's folder keeps."""
    try:
        return compare_conditions([kept_scheme(folder, name) for name in names], simulated)
    except InputError as error:
        return Conditions([f"What differed between the conditions is not known: {error}"], [])


def compare_conditions(schemes: Sequence[Scheme], simulated: bool) -> Conditions:
    controls = _differing_rows([_control_settings(scheme) for scheme in schemes])
    cameras = _differing_rows([_camera_settings(scheme) for scheme in schemes])
    if controls and cameras:
        sentence = "The conditions differed in both the controls and the camera, so a result may come from either."
    elif controls or cameras:
        sentence = f"The conditions differed in the {'controls' if controls else 'camera'} alone."
    else:
        sentence = "Nothing differed between the conditions."

    sentences = [sentence, *cautions(schemes, simulated)]
    rows = controls + cameras
    return Conditions(sentences, [["setting", *(scheme.name for scheme in schemes)], *rows] if rows else [])


def cautions(schemes: Sequence[Scheme], simulated: bool) -> list[str]:
    """Return a sentence for each way in which a trial cannot show what a scheme's camera does."""
    sentences = []
    for scheme in schemes:
        tunes_the_chase_camera = msgspec.structs.replace(scheme.camera, start="auto") != USUAL_CAMERAS
        camera = camera_in_a_trial(scheme)
        if tunes_the_chase_camera and camera != "chase":
            sentences.append(
                f"{scheme.name} tunes the chase camera, but a trial flies it with the {camera} camera. "
                'To compare chase cameras, give each scheme start = "chase".'
            )
    if simulated and _differing_rows([_camera_settings(scheme) for scheme in schemes]):
        sentences.append("A simulated pilot does not look through the camera, so only people can compare cameras.")
    return sentences


def _control_settings(scheme: Scheme) -> dict[str, Any]:
    """Return the settings that bear on how the aircraft flies, by their names in a scheme file."""
    settings: dict[str, Any] = {}
    for name, value in msgspec.to_builtins(scheme).items():
        if name not in _LEFT_OUT:
            settings |= _flattened(name, value)
    for action in _HELD_ACTIONS:
        settings[f"actions.{action}"] = getattr(scheme.actions, action)
    if scheme.steers_by_python:
        settings = {name: value for name, value in settings.items() if not _is_replaced_by_steer(name)}
    return {"steer": _file_of(scheme) if scheme.steers_by_python else "none"} | settings


def _is_replaced_by_steer(setting: str) -> bool:
    table, _, key = setting.partition(".")
    return table in ("law", "assists") or (table in TURNS and key not in _READ_UNDER_STEER)


def _camera_settings(scheme: Scheme) -> dict[str, Any]:
    """Return the settings of the camera that a trial uses."""
    camera = camera_in_a_trial(scheme)
    if camera != "chase":
        return {"camera.start": camera}
    if scheme.follows_by_python:
        return {"camera.start": camera, "follow": _file_of(scheme)}
    return {"follow": "none"} | _flattened("camera", msgspec.to_builtins(scheme.camera))


def _file_of(scheme: Scheme) -> str:
    assert scheme.python
    return f"{scheme.python.file} ({scheme.python.checksum[:6]})"


def _flattened(name: str, value: Any) -> dict[str, Any]:
    if isinstance(value, dict):
        return {f"{name}.{key}": entry for key, entry in value.items()}
    return {name: value}


def _differing_rows(settings: list[dict[str, Any]]) -> list[list[str]]:
    """Return a row for each setting that differs. One that only some schemes use is listed unless it is the default."""
    defaults = (
        {"follow": "none"} | _control_settings(Scheme()) | _flattened("camera", msgspec.to_builtins(USUAL_CAMERAS))
    )
    rows = []
    for name in dict.fromkeys(name for each in settings for name in each):
        values = [each.get(name, defaults[name]) for each in settings]
        if any(value != values[0] for value in values):
            cells = zip(map(_cell, _without_shared_names(values)), settings, strict=True)
            rows.append([name, *(cell if name in each else NOT_USED for cell, each in cells)])
    return rows


def _without_shared_names(values: list[Any]) -> list[Any]:
    """Where the values are lists of inputs, put … in place of the inputs that all of them have."""
    if not all(isinstance(value, tuple | list) and all(isinstance(each, str) for each in value) for value in values):
        return values
    shared = set.intersection(*map(set, values))
    if not shared or all(set(value) == shared for value in values):
        return values
    return [["…", *(name for name in value if name not in shared)] for value in values]


def _cell(value: Any) -> str:
    if isinstance(value, tuple | list):
        return ", ".join(map(_cell, value)) or "none"
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.10g}" if isinstance(value, float) else str(value)
