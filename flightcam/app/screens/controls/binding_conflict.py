"""This module binds a key or an axis, and asks first if it is already bound to something else."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from flightcam.app.screens.controls.binding_targets import binding_targets
from flightcam.app.screens.controls.page import ControlsPage
from flightcam.app.screens.controls.scheme_draft import SchemeDraft
from flightcam.app.screens.menus.menu import MenuItem
from flightcam.controls.schemes.key_bindings import LEVER, bound, displaced, other_slots_of, unbound
from flightcam.controls.schemes.scheme import ANALOG_KEYS, Scheme, Slot
from flightcam.render.flat.menu import Row
from flightcam.render.flat.widgets import key_label


class BindingRequest(NamedTuple):
    """A BindingRequest names an input, and the slot of the scheme that the player wants it in."""

    slot: Slot
    name: str
    is_pedal: bool = False  # it pushes only one way, so it takes the place of nothing
    on_applied: Callable[[], None] = lambda: None  # This is called if the binding is made.

    def displaces(self, scheme: Scheme) -> tuple[str, ...]:
        return () if self.is_pedal else displaced(scheme, self.slot, self.name)

    def added_to(self, scheme: Scheme) -> Scheme:
        return bound(scheme, self.slot, self.name, self.displaces(scheme))


def apply_binding(draft: SchemeDraft, request: BindingRequest) -> None:
    """Make the binding, or open the page that asks about a conflict. Raise InputError if it would be invalid."""
    if other_slots_of(draft.scheme, request.slot, request.name):
        draft.host.navigation.page(ConflictPage(draft, request))
    else:
        _use_scheme(draft, request, request.added_to(draft.scheme))


def _use_scheme(draft: SchemeDraft, request: BindingRequest, scheme: Scheme) -> None:
    draft.try_out(scheme)
    request.on_applied()
    draft.last_bound = request.slot
    draft.save()


class ConflictPage(ControlsPage):
    """The ConflictPage offers to swap, move or share an input that is already bound."""

    def __init__(self, draft: SchemeDraft, request: BindingRequest) -> None:
        super().__init__(draft)
        self._request = request
        self._words = {target.slot: target.words for target in binding_targets(draft.scheme, self.host.settings.invert)}
        self._others = other_slots_of(draft.scheme, request.slot, request.name)
        self.title = f"{key_label(request.name)} is in use"
        self.subtitle = "It is " + " and ".join(f"“{self._words[slot]}”" for slot in self._others)

    def build(self) -> list[MenuItem]:
        request = self._request
        scheme = self.draft.scheme
        label = key_label(request.name)
        here, there = self._words[request.slot], self._words[self._others[0]]
        shared = request.added_to(scheme)
        moved = unbound(shared, self._others, request.name)

        items = []
        spare = request.displaces(scheme)[:1]
        if spare and LEVER not in (request.slot, *self._others):
            swapped = bound(shared, self._others[0], spare[0], in_place_of=(request.name, f"-{request.name}"))
            note = f"{label} becomes “{here}”, and {key_label(spare[0])} becomes “{there}”"
            items.append(self._choice("Swap them", note, unbound(swapped, self._others, request.name)))
        items.append(self._choice("Move it here", f"{label} becomes “{here}”, and is no longer “{there}”", moved))
        if request.slot[1] in ANALOG_KEYS:
            items.append(self._choice("Use it for both", f"{label} moves both at once", shared))
        return [*items, MenuItem(Row("Cancel", note="Change nothing"), self.back)]

    def _choice(self, label: str, note: str, scheme: Scheme) -> MenuItem:
        return MenuItem(Row(label, note=note), partial(self._choose, scheme))

    def _choose(self, scheme: Scheme) -> None:
        _use_scheme(self.draft, self._request, scheme)
        self.back()
