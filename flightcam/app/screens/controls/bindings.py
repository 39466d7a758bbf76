"""The page that lists every action with its keys and axes."""

from functools import partial

from flightcam.app.screens.controls.binding_prompt import BindingPrompt
from flightcam.app.screens.controls.binding_targets import BindingTarget, is_worth_listing, jobs_of
from flightcam.app.screens.controls.page import ControlsPage
from flightcam.app.screens.menus.menu import MenuItem
from flightcam.controls.input import DISTANCES, field_and_sign
from flightcam.render.flat.menu import Row
from flightcam.render.hud.help import labels

PUSHED = 0.3  # an axis's cap lights up beyond this


class BindingsPage(ControlsPage):
    """A key's cap lights up while it is held."""

    title = "Keys and axes"
    keys = "Enter change    Delete clear    Esc back"

    def build(self) -> list[MenuItem]:
        self.subtitle = self.bench.scheme.name
        return [*map(self._item, self._jobs()), self.back_item()]

    def update(self, dt: float) -> None:
        """An axis that is moved for "Turn left" is listed under the direction's axes, so the choice follows it."""
        slots = [job.slot for job in self._jobs()]
        if self.bench.last_bound in slots:
            self.chosen = slots.index(self.bench.last_bound)
            self.stale = True
        self.bench.last_bound = None
        super().update(dt)

    def _jobs(self) -> list[BindingTarget]:
        scheme = self.bench.scheme
        return [job for job in jobs_of(scheme, self.host.settings.invert) if is_worth_listing(job, scheme)]

    def _item(self, job: BindingTarget) -> MenuItem:
        names = self.bench.scheme.value_at(job.slot)
        plugged_in = self.host.devices.plugged_in
        shown = labels(names, plugged_in)
        lit = labels([name for name in names if self._is_in_use(name)], plugged_in)
        row = Row(job.words, "" if shown else "none", ", ".join(shown), shown, lit)
        return MenuItem(row, partial(self._listen_for, job))

    def _is_in_use(self, name: str) -> bool:
        devices = self.host.devices
        axis, _ = field_and_sign(name)
        return name in devices.held or (axis not in DISTANCES and abs(devices.analog.get(axis, 0.0)) > PUSHED)

    def _listen_for(self, job: BindingTarget) -> None:
        self.host.go.page(BindingPrompt(self.bench, job))

    def press(self, key: str) -> None:
        jobs = self._jobs()
        if key in ("delete", "pad_x") and self.chosen < len(jobs):
            self.bench.try_out(self.bench.scheme.changed(jobs[self.chosen].slot, ()))
            self.bench.save()
            self.enter()
        else:
            super().press(key)
