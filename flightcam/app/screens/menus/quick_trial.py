"""This module is the menu that starts a quick trial of two schemes, for one person."""

import random
from functools import partial
from pathlib import Path

from flightcam.app.screens.menus.menu import Menu, MenuItem, neighbour
from flightcam.controls.schemes.files import load_scheme, scheme_names
from flightcam.render.flat.menu import Row
from flightcam.storage.paths import dated_path, user_path
from flightcam.trials.folder import Design, read_json
from flightcam.trials.kept_schemes import kept_scheme
from flightcam.trials.session import Session
from flightcam.trials.study import QUICK

PARTICIPANT = "me"


class QuickTrialMenu(Menu):
    """The QuickTrialMenu picks two schemes to compare, or goes back to the last trial."""

    title = "Quick trial"
    subtitle = "Which of two schemes suits you?"
    one = "euler"
    other = "mouse-aim"

    def build(self) -> list[MenuItem]:
        about = "About two minutes a scheme, in a random order and with the names hidden"
        items = [
            MenuItem(Row("Start", note=about), self._start),
            MenuItem(Row("One", f"‹ {self.one} ›"), adjust=self._adjust_one),
            MenuItem(Row("Other", f"‹ {self.other} ›"), adjust=self._adjust_other),
        ]
        if earlier := sorted(user_path("trials").glob("quick-*/trial.json")):
            folder = earlier[-1].parent
            row = Row("Your last trial", note=f"Go on with it, or see its result. It is kept in {folder}")
            items.append(MenuItem(row, partial(self._resume, folder)))
        return [*items, self.back_item("For a study with several people, see: flightcam trial --help")]

    def _adjust_one(self, by: int) -> None:
        self.one = neighbour(_schemes_but(self.other), self.one, by)

    def _adjust_other(self, by: int) -> None:
        self.other = neighbour(_schemes_but(self.one), self.other, by)

    def _start(self) -> None:
        schemes = [load_scheme(name) for name in random.sample([self.one, self.other], 2)]
        folder = dated_path("trials", "quick", "")
        self.host.navigation.quick_trial(Session(folder, PARTICIPANT, schemes, study=QUICK))

    def _resume(self, folder: Path) -> None:
        design = read_json(folder / "trial.json", Design)
        schemes = [kept_scheme(folder, name) for name in design.schemes]
        self.host.navigation.quick_trial(Session(folder, PARTICIPANT, schemes))


def _schemes_but(taken: str) -> list[str]:
    return [name for name in scheme_names() if name != taken]
