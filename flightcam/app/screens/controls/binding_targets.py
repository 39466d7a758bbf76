"""This module lists all that a key or an axis can be bound to, in the player's words."""

from typing import NamedTuple

from flightcam.controls.schemes.key_bindings import LEVER
from flightcam.controls.schemes.scheme import ANALOG_KEYS, AXES, SLIDES, Scheme, Slot
from flightcam.render.hud.help import ACTION_WORDS, AXIS_WORDS, HELD_WORDS, is_swapped


class BindingTarget(NamedTuple):
    """A BindingTarget is one thing that inputs can be bound to, such as "Roll left"."""

    slot: Slot
    words: str
    meaning: str = ""  # An axis is moved the way that means this. It is "" if only keys can be bound.
    sign: int = 1  # That movement has this sign in the scheme's list of analog inputs.

    @property
    def takes_keys(self) -> bool:
        _, key = self.slot
        return key not in ANALOG_KEYS


def binding_targets(scheme: Scheme, inverted: bool) -> list[BindingTarget]:
    """Return every target: each end of each axis, each axis as a whole, and each action."""
    targets = []
    for name, ends in AXES.items():
        less_words, more_words = AXIS_WORDS[name]
        less, more, sign = (
            (ends.more, ends.less, -1) if is_swapped(scheme, name, inverted) else (ends.less, ends.more, 1)
        )
        targets += [
            BindingTarget((name, less), less_words, less_words.lower(), -sign),
            BindingTarget((name, more), more_words, more_words.lower(), sign),
            BindingTarget((name, "analog"), f"{name.title()} axis", more_words.lower(), sign),
        ]
        if name == "throttle":
            targets.append(BindingTarget(LEVER, "Throttle lever", more_words.lower()))
    return targets + [
        BindingTarget(("actions", action), words) for action, words in (HELD_WORDS | ACTION_WORDS).items()
    ]


def is_worth_listing(target: BindingTarget, scheme: Scheme) -> bool:
    """Return whether a target suits the scheme. An aircraft is not offered slides, nor a camera a throttle."""
    table, key = target.slot
    if scheme.value_at(target.slot):
        return True
    if table in SLIDES or key in HELD_WORDS:
        return scheme.slides
    return table != "throttle" or scheme.has_engine
