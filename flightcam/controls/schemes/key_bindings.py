"""This module binds and unbinds keys and axes. Each function leaves the scheme that it is given unchanged."""

from flightcam.controls.input import PUNCTUATION, TRIGGERS, device_of, field_and_sign
from flightcam.controls.schemes.scheme import ANALOG_KEYS, Scheme, Slot

LEVER = ("throttle", "lever")


def other_slots_of(scheme: Scheme, slot: Slot, name: str) -> list[Slot]:
    """Return the other slots in which the key or the axis is bound."""
    return [other for other, names in scheme.bindings().items() if other != slot and _without(names, name) != names]


def displaced(scheme: Scheme, slot: Slot, name: str) -> tuple[str, ...]:
    """Return the inputs that a new one replaces: the key that is most like it, or the same device's axes."""
    names: tuple[str, ...] = scheme.value_at(slot)
    if slot == LEVER:
        return _without(names, name)
    if name in names:
        return ()
    alike = tuple(old for old in _without(names, name) if _kind_of(old) == _kind_of(name))
    _, key = slot
    return alike if key in ANALOG_KEYS else alike[:1]


def bound(scheme: Scheme, slot: Slot, name: str, in_place_of: tuple[str, ...] = ()) -> Scheme:
    """Return the scheme with an input bound. It takes the replaced one's place, or else the first, which hints show."""
    names = scheme.value_at(slot)
    gone = [old for old in names if old in in_place_of or _is_same(old, name)]
    place = names.index(gone[0]) if gone else 0
    kept = [old for old in names if old not in gone]
    return scheme.changed(slot, (*kept[:place], name, *kept[place:]))


def unbound(scheme: Scheme, slots: list[Slot], name: str) -> Scheme:
    for slot in slots:
        scheme = scheme.changed(slot, _without(scheme.value_at(slot), name))
    return scheme


def _without(names: tuple[str, ...], name: str) -> tuple[str, ...]:
    return tuple(other for other in names if not _is_same(other, name))


def _is_same(a: str, b: str) -> bool:
    """Tell whether two names are of one input, even if one of them is reversed."""
    return field_and_sign(a)[0] == field_and_sign(b)[0]


def _kind_of(name: str) -> str:
    """Return an input's kind. Letters and arrows are different kinds, so changing W leaves the arrows alone."""
    name, _ = field_and_sign(name)
    if name in TRIGGERS:
        return name
    if len(name) == 1 or name in PUNCTUATION:
        return "character"
    return device_of(name)
