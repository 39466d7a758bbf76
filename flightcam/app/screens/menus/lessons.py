"""This module is the menu of lessons."""

from functools import partial

from flightcam.app.screens.host import Host
from flightcam.app.screens.menus.menu import Menu, MenuItem
from flightcam.app.screens.screen import Screen
from flightcam.classroom.lessons.lesson_file import SHIPPED, load_lesson
from flightcam.classroom.lessons.placeholders import filled
from flightcam.errors import InputError
from flightcam.render.flat.menu import Row
from flightcam.storage.paths import names_of, user_path


class LessonMenu(Menu):
    """The LessonMenu lists the shipped lessons and the teacher's own. Esc in a lesson comes straight here."""

    title = "Lessons"
    subtitle = "How rotations work"

    def __init__(self, host: Host, beneath: Screen, over_a_menu: bool) -> None:
        super().__init__(host, beneath)
        self._over_a_menu = over_a_menu

    def build(self) -> list[MenuItem]:
        items = [self._item(number, name) for number, name in enumerate(names_of("lesson", SHIPPED), 1)]
        if self._over_a_menu:
            return [*items, self.back_item(f"Your own lessons go in {user_path('lessons')}")]
        return [*items, MenuItem(Row("Main menu"), self.host.navigation.main_menu)]

    def _item(self, number: int, name: str) -> MenuItem:
        try:
            lesson = load_lesson(name)
        except InputError as error:
            return self.broken_item(name, error)
        title, description = (filled(text, self.host.convention) for text in (lesson.title, lesson.description))
        return MenuItem(Row(title, str(number), description), partial(self.host.navigation.lesson, lesson))
