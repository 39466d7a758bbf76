"""Give a lesson, or export its steps for slides. With no name, pick one from a list (or export them all)."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

from PIL import Image

from flightcam.app.launch import open_game, play
from flightcam.app.window import hidden_window
from flightcam.classroom.lecture import Lecture, own_words
from flightcam.classroom.lesson import SHIPPED, Lesson, read_lesson
from flightcam.cli import options
from flightcam.errors import InputError
from flightcam.render.lesson.page import Page, lesson_canvas
from flightcam.render.offscreen import Offscreen, save_animation, save_picture
from flightcam.render.picture import Picture
from flightcam.render.theme import THEMES
from flightcam.sim.state import World
from flightcam.storage.atomic import refuse_existing, write_text
from flightcam.storage.places import locate
from flightcam.storage.progress import progress_bar
from flightcam.storage.text import read_text, refuse_unreadable

STILL_SIZE, GIF_SIZE, GIF_RATE = (1920, 1080), (1280, 720), 20


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME|FILE", help=", ".join(SHIPPED))
    parser.add_argument(
        "--export", type=Path, metavar="DIR", help="write a PNG for each step and a GIF for each animated one"
    )
    parser.add_argument("--copy", type=Path, metavar="FILE", help="write the lesson's file, to reword or translate")
    parser.add_argument("--theme", choices=tuple(THEMES), type=str.lower, help="light suits a washed-out projector")
    parser.add_argument("--radians", action="store_true", default=None, help="show angles in radians")
    parser.add_argument("--size", type=options.size, metavar="WxH", help="of the window, or of what is exported")
    options.add_force(parser)
    options.add_window(parser)


def run(arguments: Namespace) -> None:
    paths = [locate("lesson", name) for name in ([arguments.name] if arguments.name else SHIPPED)]
    if arguments.copy:
        if not arguments.name:
            raise InputError("--copy needs the lesson's name, as in: flightcam lesson axes --copy mine.toml")
        _copy(paths[0], arguments)
    elif arguments.export:
        _export(paths, arguments)
    else:
        _give(read_lesson(paths[0]) if arguments.name else None, arguments)


def _give(lesson: Lesson | None, arguments: Namespace) -> None:
    """With no lesson, show their list over a flight."""
    world = None if lesson else World()
    game = open_game(arguments.size, arguments.fullscreen, world, theme=arguments.theme, radians=arguments.radians)
    if lesson:
        game.go.lesson(lesson)
    else:
        game.go.fly()
        game.go.lesson_menu()
    play(game, arguments.seconds)


def _copy(path: Path, arguments: Namespace) -> None:
    lesson, text = read_lesson(path), read_text(path)
    refuse_unreadable(path, text)
    if "[words]" not in text.lower():
        quoted = [json.dumps(words, ensure_ascii=False) for words in own_words(lesson)]
        text += "\n# The scenes' own labels. To translate one, change its right side.\n[words]\n"
        text += "".join(f"{words} = {words}\n" for words in quoted)
    write_text(arguments.copy, text, replace=arguments.force)
    print(f"Wrote {arguments.copy}. Give it with: flightcam lesson {arguments.copy}")


def _export(paths: list[Path], arguments: Namespace) -> None:
    jobs = []  # a lecture, a step, its file, and its number of frames
    for path in paths:
        lecture = Lecture(read_lesson(path), bool(arguments.radians))
        for i, step in enumerate(lecture.lesson.step):
            jobs.append((lecture, i, arguments.export / f"{path.stem}-{i + 1:02}.png", 1))
            if step.start:
                jobs.append((lecture, i, jobs[-1][2].with_suffix(".gif"), round(step.seconds * GIF_RATE) + 1))
    for _, _, out, _ in [] if arguments.force else jobs:
        refuse_existing(out)
    offscreen, theme = Offscreen(hidden_window()), THEMES[arguments.theme or "dark"]

    def frames(lecture: Lecture, count: int) -> Iterator[Image.Image]:
        for frame in range(count):
            lecture.clock = lecture.step.seconds * (frame / (count - 1) if count > 1 else 1)
            picture = Picture(lesson_canvas(arguments.size or (GIF_SIZE if count > 1 else STILL_SIZE), theme))
            Page(picture, lecture).draw()
            yield offscreen.render(picture)
            bar.update()

    with progress_bar(sum(job[3] for job in jobs), "Drawing", " frames", delay=0) as bar:
        for lecture, index, out, count in jobs:
            lecture.go_to(index)
            if count == 1:
                [still] = frames(lecture, 1)
                save_picture(still, out, replace=arguments.force)
            else:
                save_animation(frames(lecture, count), out, GIF_RATE, replace=arguments.force, hold=1.5)
    print(f"Wrote {len(jobs)} files in {arguments.export}")
