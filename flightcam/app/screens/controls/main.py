"""The first page of the controls screen."""

from flightcam.app.screens.controls.bindings import BindingsPage
from flightcam.app.screens.controls.devices import DevicesPage
from flightcam.app.screens.controls.feel import FeelPage
from flightcam.app.screens.controls.page import ControlsPage
from flightcam.app.screens.menus.menu import MenuItem, neighbour
from flightcam.controls.schemes.files import load_scheme, scheme_names
from flightcam.errors import InputError
from flightcam.render.flat.menu import Row


class ControlsMenu(ControlsPage):
    """It chooses the scheme to begin with, and leads to the pages that change it."""

    title = "Controls"
    subtitle = "Changes make a scheme of your own"

    def build(self) -> list[MenuItem]:
        scheme = self.bench.scheme
        return [
            MenuItem(Row("Scheme", f"‹ {scheme.name} ›", scheme.description), adjust=self._next_scheme),
            self._leading_to(BindingsPage, "Choose an action, then press its key or move its axis"),
            self._leading_to(FeelPage, "Rate, curve, dead zone and smoothing, while you fly"),
            self._leading_to(DevicesPage, "Which is the stick, the throttle or the pedals, and calibration"),
            self.back_item(),
        ]

    def _leading_to(self, page: type[ControlsPage], note: str) -> MenuItem:
        return MenuItem(Row(page.title, note=note), lambda: self.host.go.page(page(self.bench)))

    def _next_scheme(self, by: int) -> None:
        sound = [name for name in scheme_names() if _is_sound(name)]
        self.bench.choose(neighbour(sound, self.bench.flying.tools.source, by))


def _is_sound(name: str) -> bool:
    try:
        load_scheme(name)
    except InputError:
        return False
    return True
