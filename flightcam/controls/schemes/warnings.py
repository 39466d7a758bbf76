"""This module finds the lines of a valid scheme file that do nothing, or not what they seem to do."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from msgspec import Struct

from flightcam.controls.input import DISTANCES, device_of, field_and_sign
from flightcam.controls.schemes.files import SHIPPED, entries_of, read_own, read_scheme, shipped_path
from flightcam.controls.schemes.key_bindings import other_slots_of
from flightcam.controls.schemes.scheme import (
    ANALOG_KEYS,
    AXES,
    NO_LIMITS,
    SLIDES,
    TURNS,
    Scheme,
    Slot,
    TurnAxis,
    mouse_gain,
)
from flightcam.sim.cameras import ON_BOARD
from flightcam.sim.state import STEP
from flightcam.storage.typed_files import FieldError, Where, placed

Finding = tuple[Where, str]
_EVERY_COPY_HAS = {*TURNS, "throttle", "assists", "actions"}
_CURVE = ("centre_sensitivity", "centre_rate", "expo")
_MOUSE = ("mouse_gain", "mouse_cm", "mouse_travel", "mouse_return")


def warnings_about(path: Path) -> list[str]:
    """Return a warning for each such line of this file, but not of the files that it extends.

    A file that cannot be read raises InputError.
    """
    scheme = read_scheme(path, [])
    own = read_own(path, [])
    written: list[Where] = [(key,) for key in own] + [(table, key) for table, key, _ in entries_of(own)]
    if "extends" not in own and own.keys() >= _EVERY_COPY_HAS:  # a complete copy lists what it does not use, too
        written = min((_edited(written, scheme, read_scheme(shipped_path(name), [])) for name in SHIPPED), key=len)

    findings = [
        *_check_scheme(scheme, own),
        *_check_assists(scheme),
        *_check_camera(scheme),
        *_check_inputs(scheme, own),
    ]
    for name in AXES:
        findings += [((name, key), cause) for key, cause in _check_axis(scheme, name)]
    first_cause = dict(reversed(findings))
    return [placed(path, FieldError(where, first_cause[where])) for where in written if where in first_cause]


def _edited(written: list[Where], copy: Scheme, original: Scheme) -> list[Where]:
    """Return the keys in which a copy differs from the scheme that it may have been copied from."""
    keys = [where for where in written if not isinstance(_value_at(copy, where), Struct)]
    return [where for where in keys if _value_at(copy, where) != _value_at(original, where)]


def _value_at(scheme: Scheme, where: Where) -> Any:
    value: Any = scheme
    for key in where:
        value = getattr(value, str(key))
    return value


def _no_effect(keys: tuple[str, ...], reason: str) -> list[tuple[str, str]]:
    return [(key, f"does nothing, since {reason}") for key in keys]


def _turns(scheme: Scheme) -> list[TurnAxis]:
    return [scheme.roll, scheme.pitch, scheme.direction]


def _check_scheme(scheme: Scheme, own: dict[str, Any]) -> Iterator[Finding]:
    if not any(axis.mouse_cm for axis in _turns(scheme)):
        yield ("mouse_dpi",), "does nothing, since no axis has mouse_cm"
    if 0 < scheme.delay_ms <= 500 * STEP:
        yield ("delay_ms",), "does nothing, since a delay is a whole number of steps of 8.3 ms"
    if scheme.has_aim_marker and not any(scheme.uses(device, ("pitch", "direction")) for device in ("mouse", "wheel")):
        yield ("law",), "nothing moves the marker: bind the mouse to pitch or direction"
    if scheme.actions.hurry and not scheme.slides:
        yield ("actions", "hurry"), "does nothing, since only a slide can be hurried"
    if scheme.actions.use_mouse and not scheme.uses("mouse"):
        yield ("actions", "use_mouse"), "does nothing, since no axis follows mouse_x or mouse_y"
    if not scheme.has_engine:
        for key, value in own.get("throttle", {}).items():
            if value != []:
                yield ("throttle", key), "does nothing, since a scheme that binds [forward] has no engine"
        if scheme.moves("throttle") and "throttle" not in own:
            for key in ("back", "ahead", "analog"):
                yield ("forward", key), "takes away the engine, so the throttle's keys do nothing"


def _check_assists(scheme: Scheme) -> Iterator[Finding]:
    assists = scheme.assists
    if not scheme.has_aim_marker and not any(axis.full_angle for axis in _turns(scheme)):
        yield ("assists", "aim_gain"), f"does nothing under the {scheme.law} law, unless an axis has full_angle"
    if not (scheme.actions.hurry and scheme.slides):
        yield ("assists", "hurry_factor"), "does nothing without a slide and a key for actions.hurry"
    if assists.bank_turn and scheme.roll.limits == (0, 0):
        yield ("assists", "bank_turn"), "does nothing, since roll.limits allows no bank"
    for name in ("roll", "pitch"):
        if getattr(assists, f"level_{name}") and scheme.axis(name).limits == (0, 0):
            yield ("assists", f"level_{name}"), f"does nothing, since {name}.limits keeps it level"


def _check_camera(scheme: Scheme) -> Iterator[Finding]:
    camera = scheme.camera
    if not camera.position_lag_ms:
        yield ("camera", "position_damping"), "does nothing, since position_lag_ms is 0"
    if not camera.turn_lag_ms:
        yield ("camera", "turn_damping"), "does nothing, since turn_lag_ms is 0"
    _, ahead, _ = camera.seat
    if ahead > ON_BOARD:
        yield ("camera", "seat"), "puts the camera ahead of the aircraft, looking away from it; behind is negative"


def _check_inputs(scheme: Scheme, own: dict[str, Any]) -> Iterator[Finding]:
    """Yield the inputs that clash. One input may drive two axes, if a single file says so for both."""
    captures_the_cursor = scheme.uses("mouse") and scheme.uses("cursor") and not scheme.actions.use_mouse
    for slot, sources in scheme.bindings().items():
        if slot[1] not in ANALOG_KEYS:
            continue
        for source in sources:
            name, sign = field_and_sign(source)
            if sign > 0 and f"-{name}" in sources:
                yield slot, f"'{name}' and '-{name}' undo each other"
            if captures_the_cursor and device_of(name) in ("mouse", "cursor"):
                yield slot, "the cursor stops at the first click, which captures the mouse for mouse_x or mouse_y"
            for table, key in _inherited(other_slots_of(scheme, slot, name), own):
                if table != slot[0]:
                    yield slot, f"'{name}' also drives {table}, through extends; give {table}.{key} here too"


def _inherited(slots: list[Slot], own: dict[str, Any]) -> list[Slot]:
    return [(table, key) for table, key in slots if key not in own.get(table, {})]


def _check_axis(scheme: Scheme, name: str) -> Iterator[tuple[str, str]]:
    """Yield the keys of an axis's table, each with its fault. Of several faults, the plainest comes first."""
    axis = scheme.axis(name)
    has_mouse = scheme.uses("mouse", [name])
    has_wheel = scheme.uses("wheel", [name])
    has_stick = any(field_and_sign(source)[0] not in DISTANCES for source in axis.analog)
    mouse_is_a_stick = has_mouse and axis.mouse_travel > 0
    has_rate = has_stick or mouse_is_a_stick or any(scheme.keys(name))
    turns_by_itself = isinstance(axis, TurnAxis) and (scheme.has_aim_marker or axis.full_angle > 0)

    low, high = axis.limits
    if low == high and name not in SLIDES:
        yield from _no_effect((*_bound_keys(scheme, name), "rate", "full_angle"), f"{name}.limits allows no movement")
    if not scheme.moves(name) and axis.invert:
        yield from _no_effect(("invert",), f"{name} has no keys and no analog; a '-' reverses a lever")
    if not has_rate and not turns_by_itself:
        yield from _no_effect(("rate", "smoothing_ms"), f"no key or stick moves {name}")
    if not has_stick:
        yield from _no_effect(("dead_zone",), f"no stick or cursor moves {name}")
    if not has_stick and not mouse_is_a_stick:
        yield from _no_effect(_CURVE, f"no stick or cursor moves {name}, and a key is always all the way")
    if not has_mouse:
        yield from _no_effect(_MOUSE, f"neither mouse_x nor mouse_y moves {name}")
    if not has_wheel:
        yield from _no_effect(("wheel_gain",), f"the wheel does not move {name}")
    turns_directly = has_mouse and not mouse_is_a_stick and mouse_gain(axis, scheme.mouse_dpi) > 0
    if turns_directly and isinstance(axis, TurnAxis) and axis.full_angle:
        for key in ("full_angle", "mouse_gain", "mouse_cm"):
            yield key, "full_angle undoes each turn of the mouse; mouse_travel would make the mouse a stick"
    if not turns_directly and not (has_wheel and axis.wheel_gain):
        yield from _no_effect(("mouse_smoothing_ms",), f"neither the mouse nor the wheel moves {name} directly")
    yield from _check_overruled_keys(scheme, name)
    yield from _check_limits(scheme, name)


def _check_overruled_keys(scheme: Scheme, name: str) -> Iterator[tuple[str, str]]:
    """Yield the keys that another key of the same axis overrules."""
    axis = scheme.axis(name)
    if axis.mouse_travel:
        yield from _no_effect(("mouse_gain", "mouse_cm"), "mouse_travel makes the mouse a stick; 0 would undo that")
    else:
        yield from _no_effect(("mouse_return",), "only mouse_travel makes the mouse a stick")
    if isinstance(axis, TurnAxis) and axis.mouse_cm:
        yield from _no_effect(("mouse_gain",), "mouse_cm takes its place; 0 would undo that")
    if axis.centre_rate:
        yield from _no_effect(("centre_sensitivity",), "centre_rate takes its place; 0 would undo that")
    if axis.centre_rate > axis.rate:
        for key in ("centre_rate", "rate"):
            yield key, f"centre_rate is cut down to the rate, {axis.rate:g}"
    is_straight = axis.centre_rate >= axis.rate if axis.centre_rate else axis.centre_sensitivity == 1
    if is_straight:
        yield from _no_effect(("expo",), "the slope at the centre makes the curve straight")
    if not axis.rate:
        keys = [key for key in _bound_keys(scheme, name) if key not in ANALOG_KEYS]
        yield from _no_effect((*keys, *_CURVE, "smoothing_ms", "dead_zone"), "the rate is 0")
    if name == "pitch" and scheme.turns_about_body and scheme.pitch.full_angle >= 90:
        yield "full_angle", f"cannot be reached, since under the {scheme.law} law the pitch never passes 90"


def _bound_keys(scheme: Scheme, name: str) -> list[str]:
    """Return the keys of an axis's table that list any inputs."""
    return [key for (table, key), names in scheme.bindings().items() if table == name and names]


def _check_limits(scheme: Scheme, name: str) -> Iterator[tuple[str, str]]:
    limits = scheme.axis(name).limits
    low, high = limits
    if limits == NO_LIMITS:
        return
    if name in SLIDES:
        yield from _no_effect(("limits",), "a slide has none")
    if name == "throttle" and (low < 0 or high > 100):
        used = [min(max(limit, 0), 100) for limit in limits]
        yield "limits", f"the throttle goes from 0 to 100 per cent, so these act as [{used[0]:g}, {used[1]:g}]"
    if name == "pitch" and scheme.turns_about_body and low <= -90 and high >= 90:
        yield from _no_effect(("limits",), f"under the {scheme.law} law the pitch never passes 90")
