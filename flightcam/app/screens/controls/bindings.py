"""This module is the page that lists every action with its keys and axes."""

from functools import partial

from flightcam.app.screens.controls.binding_prompt import BindingPrompt
from flightcam.app.screens.controls.binding_targets import BindingTarget, binding_targets, is_worth_listing
from flightcam.app.screens.controls.page import ControlsPage
from flightcam.app.screens.menus.menu import MenuItem
from flightcam.controls.input import DISTANCES, field_and_sign
from flightcam.render.flat.menu import Row
from flightcam.render.hud.help import labels

PUSHED = 0.3  # an axis's cap lights up beyond this


class BindingsPage(ControlsPage):
    """The BindingsPage lists the bindings, and lights each key while it is held."""

    title = "Keys and axes"
    keys = "Enter change    Delete clear    Esc back"

    def build(self) -> list[MenuItem]:
        self.subtitle = self.draft.scheme.name
        return [*map(self._item, self._targets()), self.back_item()]

    def update(self, dt: float) -> None:
        """Select the row that was bound last.

        An axis that is moved for "Turn left" is listed under "Direction axis".
        """
        slots = [target.slot for target in self._targets()]
        if self.draft.last_bound in slots:
            self.chosen = slots.index(self.draft.last_bound)
            self.needs_redraw = True
        self.draft.last_bound = None
        super().update(dt)

    def _targets(self) -> list[BindingTarget]:
        scheme = self.draft.scheme
        return [
            target for target in binding_targets(scheme, self.host.settings.invert) if is_worth_listing(target, scheme)
        ]

    def _item(self, target: BindingTarget) -> MenuItem:
        names = self.draft.scheme.value_at(target.slot)
        plugged_in = self.host.devices.plugged_in
        shown = labels(names, plugged_in)
        lit = labels([name for name in names if self._is_in_use(name)], plugged_in)
        row = Row(target.words, "" if shown else "none", ", ".join(shown), shown, lit)
        return MenuItem(row, partial(self._listen_for, target))

    def _is_in_use(self, name: str) -> bool:
        devices = self.host.devices
        axis, _ = field_and_sign(name)
        return name in devices.held or (axis not in DISTANCES and abs(devices.analog.get(axis, 0.0)) > PUSHED)

    def _listen_for(self, target: BindingTarget) -> None:
        self.host.navigation.page(BindingPrompt(self.draft, target))

    def press(self, key: str) -> None:
        targets = self._targets()
        if key in ("delete", "pad_x") and self.chosen < len(targets):
            self.draft.try_out(self.draft.scheme.changed(targets[self.chosen].slot, ()))
            self.draft.save()
            self.enter()
        else:
            super().press(key)
