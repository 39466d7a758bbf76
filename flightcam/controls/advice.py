"""Lines of a sound scheme file that do nothing, or not what they seem to. The file still flies."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from flightcam.controls.input import DISTANCES, device_of, field_and_sign
from flightcam.controls.rebinding import other_jobs
from flightcam.controls.scheme import ANALOG_KEYS, AXES, NO_LIMITS, SLIDES, TURNS, Scheme, Slot, Turn
from flightcam.controls.scheme_file import SHIPPED, entries_of, read_own, read_scheme, shipped_path
from flightcam.sim.state import STEP
from flightcam.storage.typed import FieldError, Where, placed

Finding = tuple[Where, str]
_EVERY_COPY_HAS = {*TURNS, "throttle", "assists", "actions"}
_CURVE = ("centre_sensitivity", "centre_rate", "expo")
_MOUSE = ("mouse_gain", "mouse_cm", "mouse_travel", "mouse_return")


def warnings_about(path: Path) -> list[str]:
    """One for each such line of this file, and none for the files that it extends. Raises InputError."""
    scheme = read_scheme(path, [])
    own = read_own(path, [])
    written: list[Where] = [(key,) for key in own] + [(table, key) for table, key, _ in entries_of(own)]
    if "extends" not in own and own.keys() >= _EVERY_COPY_HAS:  # a complete copy lists what it does not use, too
        shipped = [read_scheme(shipped_path(name), []) for name in SHIPPED]
        written = [where for where in written if all(_at(scheme, where) != _at(other, where) for other in shipped)]

    findings = [*_of_the_whole(scheme, own), *_of_the_assists(scheme), *_of_the_inputs(scheme, own)]
    for name in AXES:
        findings += [((name, key), cause) for key, cause in _of_an_axis(scheme, name)]
    first_cause = dict(reversed(findings))
    return [placed(path, FieldError(where, first_cause[where])) for where in written if where in first_cause]


def _at(scheme: Scheme, where: Where) -> Any:
    value: Any = scheme
    for key in where:
        value = getattr(value, str(key))
    return value


def _idle(keys: tuple[str, ...], reason: str) -> list[tuple[str, str]]:
    return [(key, f"does nothing, since {reason}") for key in keys]


def _turns(scheme: Scheme) -> list[Turn]:
    return [scheme.roll, scheme.pitch, scheme.direction]


def _of_the_whole(scheme: Scheme, own: dict[str, Any]) -> Iterator[Finding]:
    if not any(axis.mouse_cm for axis in _turns(scheme)):
        yield ("mouse_dpi",), "does nothing, since no axis has mouse_cm"
    if 0 < scheme.delay_ms <= 500 * STEP:
        yield ("delay_ms",), "does nothing, since a delay is a whole number of steps of 8.3 ms"
    if scheme.law == "aim" and not (_follows(scheme, "pitch", DISTANCES) or _follows(scheme, "direction", DISTANCES)):
        yield ("law",), "nothing moves the marker: bind the mouse to pitch or direction"
    if scheme.actions.hurry and not scheme.slides:
        yield ("actions", "hurry"), "does nothing, since only a slide can be hurried"
    if scheme.actions.use_mouse and not scheme.uses("mouse"):
        yield ("actions", "use_mouse"), "does nothing, since no axis follows mouse_x or mouse_y"
    if not scheme.has_engine:
        for key, value in own.get("throttle", {}).items():
            if value != []:
                yield ("throttle", key), "does nothing, since a scheme that binds [forward] has no engine"


def _of_the_assists(scheme: Scheme) -> Iterator[Finding]:
    assists = scheme.assists
    if scheme.law != "aim" and not any(axis.full_angle for axis in _turns(scheme)):
        yield ("assists", "aim_gain"), f"does nothing under the {scheme.law} law, unless an axis has full_angle"
    if not (scheme.actions.hurry and scheme.slides):
        yield ("assists", "hurry_factor"), "does nothing without a slide and a key for actions.hurry"
    if assists.bank_turn and scheme.roll.limits == (0, 0):
        yield ("assists", "bank_turn"), "does nothing, since roll.limits allows no bank"
    for name in ("roll", "pitch"):
        if getattr(assists, f"level_{name}") and scheme.axis(name).limits == (0, 0):
            yield ("assists", f"level_{name}"), f"does nothing, since {name}.limits keeps it level"


def _of_the_inputs(scheme: Scheme, own: dict[str, Any]) -> Iterator[Finding]:
    """One input may drive two axes. It is taken as meant only where one file says both."""
    for slot, sources in scheme.bindings().items():
        if slot[1] not in ANALOG_KEYS:
            continue
        for source in sources:
            name, sign = field_and_sign(source)
            if sign > 0 and f"-{name}" in sources and slot[1] == "analog":
                yield slot, f"'{name}' and '-{name}' undo each other"
            if device_of(name) == "cursor" and scheme.uses("mouse") and not scheme.actions.use_mouse:
                yield slot, f"'{name}' stops at the first click, which captures the mouse for mouse_x or mouse_y"
            for table, key in _inherited(other_jobs(scheme, slot, name), own):
                yield slot, f"'{name}' also drives {table}, through extends; give {table}.{key} here too"


def _inherited(slots: list[Slot], own: dict[str, Any]) -> list[Slot]:
    return [(table, key) for table, key in slots if key not in own.get(table, {})]


def _follows(scheme: Scheme, name: str, inputs: tuple[str, ...]) -> bool:
    return any(field_and_sign(source)[0] in inputs for source in scheme.axis(name).analog)


def _of_an_axis(scheme: Scheme, name: str) -> Iterator[tuple[str, str]]:
    """Keys of the axis's table, each with its fault. Where a key has several, the first is the plainest."""
    axis = scheme.axis(name)
    has_mouse = _follows(scheme, name, ("mouse_x", "mouse_y"))
    has_wheel = _follows(scheme, name, ("wheel",))
    has_stick = any(field_and_sign(source)[0] not in DISTANCES for source in axis.analog)
    mouse_is_a_stick = has_mouse and axis.mouse_travel > 0
    has_rate = has_stick or mouse_is_a_stick or any(scheme.keys(name))
    turns_by_itself = isinstance(axis, Turn) and (scheme.law == "aim" or axis.full_angle > 0)

    if not scheme.moves(name) and axis.invert:
        yield from _idle(("invert",), f"{name} has no keys and no analog; a '-' reverses a lever")
    if not has_rate and not turns_by_itself:
        yield from _idle(("rate", "smoothing_ms"), f"no key or stick moves {name}")
    if not has_stick:
        yield from _idle(("dead_zone",), f"no stick or cursor moves {name}")
    if not has_stick and not mouse_is_a_stick:
        yield from _idle(_CURVE, f"no stick or cursor moves {name}, and a key is always all the way")
    if not has_mouse:
        yield from _idle(_MOUSE, f"neither mouse_x nor mouse_y moves {name}")
    if not has_wheel:
        yield from _idle(("wheel_gain",), f"the wheel does not move {name}")
    if not has_wheel and (mouse_is_a_stick or not has_mouse):
        yield from _idle(("mouse_smoothing_ms",), f"neither the mouse nor the wheel moves {name} directly")
    yield from _of_rival_keys(scheme, name)
    yield from _of_the_limits(scheme, name)


def _of_rival_keys(scheme: Scheme, name: str) -> Iterator[tuple[str, str]]:
    """Keys that another key of the same axis overrules."""
    axis = scheme.axis(name)
    if axis.mouse_travel:
        yield from _idle(("mouse_gain", "mouse_cm"), "mouse_travel makes the mouse a stick; 0 would undo that")
    else:
        yield from _idle(("mouse_return",), "only mouse_travel makes the mouse a stick")
    if isinstance(axis, Turn) and axis.mouse_cm:
        yield from _idle(("mouse_gain",), "mouse_cm takes its place; 0 would undo that")
    if axis.centre_rate:
        yield from _idle(("centre_sensitivity",), "centre_rate takes its place; 0 would undo that")
    if axis.centre_rate > axis.rate:
        yield "centre_rate", f"is cut down to the rate, {axis.rate:g}"
    is_straight = axis.centre_rate >= axis.rate if axis.centre_rate else axis.centre_sensitivity == 1
    if is_straight:
        yield from _idle(("expo",), "the slope at the centre makes the curve straight")
    if not axis.rate:
        steering = [key for key, keys in zip(AXES[name], scheme.keys(name), strict=False) if keys]
        yield from _idle(tuple(map(str, steering)), "the rate is 0")


def _of_the_limits(scheme: Scheme, name: str) -> Iterator[tuple[str, str]]:
    limits = scheme.axis(name).limits
    low, high = limits
    if limits == NO_LIMITS:
        return
    if name in SLIDES:
        yield from _idle(("limits",), "a slide has none")
    if name == "throttle" and (low < 0 or high > 100):
        used = [min(max(limit, 0), 100) for limit in limits]
        yield "limits", f"the throttle goes from 0 to 100 per cent, so these act as [{used[0]:g}, {used[1]:g}]"
    if name == "pitch" and scheme.law != "euler" and low <= -90 and high >= 90:
        yield from _idle(("limits",), f"under the {scheme.law} law the pitch never passes 90")
