"""Giving a key or an axis a new job. Each function returns a changed scheme, and leaves the old one as it is."""

from flightcam.controls.input import PUNCTUATION, TRIGGERS, device_of, field_and_sign
from flightcam.controls.schemes.scheme import ANALOG_KEYS, Scheme, Slot

LEVER = ("throttle", "lever")


def other_slots_of(scheme: Scheme, slot: Slot, name: str) -> list[Slot]:
    """Where else the key or the axis is bound."""
    return [other for other, names in scheme.bindings().items() if other != slot and _without(names, name) != names]


def displaced(scheme: Scheme, slot: Slot, name: str) -> tuple[str, ...]:
    """Those whose place a new input takes: the key that is most like it, or the same device's axes."""
    names: tuple[str, ...] = scheme.value_at(slot)
    if slot == LEVER:
        return _without(names, name)
    if name in names:
        return ()
    alike = tuple(old for old in _without(names, name) if _kind_of(old) == _kind_of(name))
    _, key = slot
    return alike if key in ANALOG_KEYS else alike[:1]


def bound(scheme: Scheme, slot: Slot, name: str, in_place_of: tuple[str, ...] = ()) -> Scheme:
    """It stands where the one that it replaces stood, or else first, where the hints will show it."""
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
    """An axis is the same axis when it is reversed."""
    return field_and_sign(a)[0] == field_and_sign(b)[0]


def _kind_of(name: str) -> str:
    """A letter is like a letter and not like an arrow, so that changing W leaves the arrows alone."""
    name, _ = field_and_sign(name)
    if name in TRIGGERS:
        return name
    if len(name) == 1 or name in PUNCTUATION:
        return "character"
    return device_of(name)
