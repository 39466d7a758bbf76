"""The menu of lessons."""

from functools import partial

from flightcam.app.screens.lesson import LessonScreen
from flightcam.app.screens.menu import Item, Menu
from flightcam.classroom.lesson import SHIPPED, Lesson, load_lesson
from flightcam.errors import InputError
from flightcam.render.flat.menu import Row
from flightcam.storage.places import names_of, user_path


class LessonMenu(Menu):
    title, subtitle = "Lessons", "How rotations work"

    def build(self) -> list[Item]:
        items = []
        for number, name in enumerate(names_of("lesson", SHIPPED), 1):
            try:
                lesson = load_lesson(name)
                items.append(
                    Item(Row(f"{number}  {lesson.title}", note=lesson.description), partial(self._give, lesson))
                )
            except InputError as error:
                items.append(self.broken_item(name, error))
        if isinstance(self.game.screens[-2], Menu):
            return [*items, self.back_item(f"Your own lessons go in {user_path('lessons')}")]
        from flightcam.app.screens.main_menu import MainMenu

        return [*items, Item(Row("Main menu"), lambda: self.game.push(MainMenu(self.game)))]

    def _give(self, lesson: Lesson) -> None:
        self.game.show(LessonScreen(self.game, lesson))
