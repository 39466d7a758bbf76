"""Giving a key or an axis its new job, and asking first if it has another."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from flightcam.app.screens.controls.binding_targets import jobs_of
from flightcam.app.screens.controls.page import ControlsPage
from flightcam.app.screens.controls.scheme_draft import SchemeDraft
from flightcam.app.screens.menus.menu import MenuItem
from flightcam.controls.schemes.key_bindings import LEVER, bound, displaced, other_jobs, unbound
from flightcam.controls.schemes.scheme import ANALOG_KEYS, Scheme, Slot
from flightcam.render.flat.menu import Row
from flightcam.render.flat.widgets import key_label


class BindingRequest(NamedTuple):
    """An input, and the list that the player wants it in."""

    slot: Slot
    name: str
    is_pedal: bool = False  # it pushes only one way, so it takes the place of nothing
    then: Callable[[], None] = lambda: None  # what else is to be done if it is granted

    def displaces(self, scheme: Scheme) -> tuple[str, ...]:
        return () if self.is_pedal else displaced(scheme, self.slot, self.name)

    def added_to(self, scheme: Scheme) -> Scheme:
        return bound(scheme, self.slot, self.name, self.displaces(scheme))


def grant(bench: SchemeDraft, wish: BindingRequest) -> None:
    """Raises InputError."""
    if other_jobs(bench.scheme, wish.slot, wish.name):
        bench.host.go.page(ConflictPage(bench, wish))
    else:
        _adopt(bench, wish, wish.added_to(bench.scheme))


def _adopt(bench: SchemeDraft, wish: BindingRequest, scheme: Scheme) -> None:
    bench.try_out(scheme)
    wish.then()
    bench.last_bound = wish.slot
    bench.save()


class ConflictPage(ControlsPage):
    """The ways out when an input is wanted for a second job."""

    def __init__(self, bench: SchemeDraft, wish: BindingRequest) -> None:
        super().__init__(bench)
        self._wish = wish
        self._words = {job.slot: job.words for job in jobs_of(bench.scheme, self.host.settings.invert)}
        self._others = other_jobs(bench.scheme, wish.slot, wish.name)
        self.title = f"{key_label(wish.name)} is in use"
        self.subtitle = "It is " + " and ".join(f"“{self._words[slot]}”" for slot in self._others)

    def build(self) -> list[MenuItem]:
        wish = self._wish
        scheme = self.bench.scheme
        label = key_label(wish.name)
        here, there = self._words[wish.slot], self._words[self._others[0]]
        shared = wish.added_to(scheme)
        moved = unbound(shared, self._others, wish.name)

        items = []
        spare = wish.displaces(scheme)[:1]
        if spare and LEVER not in (wish.slot, *self._others):
            swapped = bound(shared, self._others[0], spare[0], in_place_of=(wish.name, f"-{wish.name}"))
            note = f"{label} becomes “{here}”, and {key_label(spare[0])} becomes “{there}”"
            items.append(self._choice("Swap them", note, unbound(swapped, self._others, wish.name)))
        items.append(self._choice("Move it here", f"{label} becomes “{here}”, and is no longer “{there}”", moved))
        if wish.slot[1] in ANALOG_KEYS:
            items.append(self._choice("Use it for both", f"{label} moves both at once", shared))
        return [*items, MenuItem(Row("Cancel", note="Change nothing"), self.back)]

    def _choice(self, label: str, note: str, scheme: Scheme) -> MenuItem:
        return MenuItem(Row(label, note=note), partial(self._choose, scheme))

    def _choose(self, scheme: Scheme) -> None:
        _adopt(self.bench, self._wish, scheme)
        self.back()
