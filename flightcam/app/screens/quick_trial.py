"""Starting a quick A/B trial alone, from the menu."""

import random
from functools import partial
from pathlib import Path

from flightcam.app.screens.menu import Item, Menu
from flightcam.app.screens.trial import TrialScreen
from flightcam.controls.scheme_file import load_scheme, scheme_names
from flightcam.render.flat.menu import Row
from flightcam.storage.places import dated_path, user_path
from flightcam.trials.folder import Design, kept_scheme, read_json
from flightcam.trials.session import Session
from flightcam.trials.study import QUICK

PARTICIPANT = "me"


class QuickTrialMenu(Menu):
    title, subtitle = "Quick trial", "Which of two schemes suits you?"
    names = ("euler", "mouse-aim")

    def build(self) -> list[Item]:
        items = [
            Item(
                Row("Start", note="About two minutes a scheme, in a random order and with the names hidden"),
                self._start,
            )
        ]
        items += [
            Item(Row(label, f"‹ {self.names[i]} ›"), adjust=partial(self._adjust, i))
            for i, label in enumerate(("One", "Other"))
        ]
        if earlier := sorted(user_path("trials").glob("quick-*/trial.json")):
            folder = earlier[-1].parent
            items.append(
                Item(
                    Row("Your last trial", note=f"Go on with it, or see its result. It is kept in {folder}"),
                    partial(self._resume, folder),
                )
            )
        return [*items, self.back_item("For a study with several people, see: flightcam trial --help")]

    def _adjust(self, which: int, by: int) -> None:
        choices = [name for name in scheme_names() if name != self.names[1 - which]]
        name = choices[(choices.index(self.names[which]) + by) % len(choices) if self.names[which] in choices else 0]
        self.names = (self.names[0], name) if which else (name, self.names[1])

    def _start(self) -> None:
        schemes = [load_scheme(name) for name in random.sample(self.names, 2)]
        self.game.show(
            TrialScreen(self.game, Session(dated_path("trials", "quick", ""), PARTICIPANT, schemes, study=QUICK), True)
        )

    def _resume(self, folder: Path) -> None:
        schemes = [kept_scheme(folder, name) for name in read_json(folder / "trial.json", Design).schemes]
        self.game.show(TrialScreen(self.game, Session(folder, PARTICIPANT, schemes), True))
