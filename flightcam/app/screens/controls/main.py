"""This module is the first page of the Controls menu."""

from flightcam.app.screens.controls.bindings import BindingsPage
from flightcam.app.screens.controls.devices import DevicesPage
from flightcam.app.screens.controls.feel import FeelPage
from flightcam.app.screens.controls.page import ControlsPage
from flightcam.app.screens.menus.menu import MenuItem, neighbour
from flightcam.controls.schemes.files import load_scheme, scheme_names
from flightcam.errors import InputError
from flightcam.render.flat.menu import Row


class ControlsMenu(ControlsPage):
    """The ControlsMenu chooses the scheme to start from, and leads to the pages that change it."""

    title = "Controls"
    subtitle = "Changes make a scheme of your own"

    def build(self) -> list[MenuItem]:
        scheme = self.draft.scheme
        return [
            MenuItem(Row("Scheme", f"‹ {scheme.name} ›", scheme.description), adjust=self._next_scheme),
            self._leading_to(BindingsPage, "Choose an action, then press its key or move its axis"),
            self._leading_to(FeelPage, "Rate, curve, dead zone and smoothing, while you fly"),
            self._leading_to(DevicesPage, "Which is the stick, the throttle or the pedals, and calibration"),
            self.back_item(),
        ]

    def _leading_to(self, page: type[ControlsPage], note: str) -> MenuItem:
        return MenuItem(Row(page.title, note=note), lambda: self.host.navigation.page(page(self.draft)))

    def _next_scheme(self, by: int) -> None:
        loadable = [name for name in scheme_names() if _can_be_loaded(name)]
        self.draft.choose(neighbour(loadable, self.draft.flight_screen.scheme_switcher.source, by))


def _can_be_loaded(name: str) -> bool:
    try:
        load_scheme(name)
    except InputError:
        return False
    return True
