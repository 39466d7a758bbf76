"""Give a lesson, or export its steps for slides. With no name, pick one from a list (or export them all)."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from PIL import Image

from flightcam.app.launch import open_game, play
from flightcam.app.window import hidden_window
from flightcam.classroom.lessons.lesson_file import ANY, SHIPPED, Lesson, read_lesson
from flightcam.classroom.lessons.page import page_of
from flightcam.classroom.lessons.playback import LessonPlayback
from flightcam.classroom.lessons.translation import own_words
from flightcam.classroom.lessons.unused_settings import unused_warnings
from flightcam.cli import options
from flightcam.cli.unused_flags import WINDOW_FLAGS, warn_of_unused
from flightcam.conventions.files import load_convention
from flightcam.errors import InputError
from flightcam.geometry.convention import Convention
from flightcam.render.lesson.page import SLIDE_SIZE, draw_slide
from flightcam.render.offscreen import Offscreen, save_animation, save_picture
from flightcam.render.theme import THEMES
from flightcam.sim.state import World
from flightcam.storage.atomic import refuse_existing, write_text
from flightcam.storage.paths import locate
from flightcam.storage.progress import progress_bar
from flightcam.storage.text import read_text, refuse_unreadable
from flightcam.terminal import show, warn

GIF_SIZE = (1280, 720)
GIF_RATE = 20  # frames a second
GIF_HOLD = 1.5  # seconds for which the last frame stays

DRAWING_FLAGS = ("export", "stills", "theme", "radians", "size")


class Slide(NamedTuple):
    """A Slide is one file to export: a still of a step's end, or a GIF of its animation."""

    playback: LessonPlayback
    step_index: int
    path: Path
    frames: int = 1

    @property
    def animated(self) -> bool:
        return self.frames > 1


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME|FILE", help=", ".join(SHIPPED))
    parser.add_argument(
        "--export", type=Path, metavar="DIR", help="write a PNG for each step and a GIF for each animated one"
    )
    parser.add_argument("--stills", action="store_true", help="with --export: the PNGs alone")
    options.add_convention(parser, "to teach in")
    parser.add_argument("--copy", type=Path, metavar="FILE", help="write the lesson's file, to reword or translate")
    parser.add_argument("--theme", choices=tuple(THEMES), type=str.lower, help="light suits a washed-out projector")
    parser.add_argument("--radians", action="store_true", default=None, help="show angles in radians")
    parser.add_argument("--size", type=options.size, metavar="WxH", help="of the window, or of what is exported")
    options.add_force(parser)
    options.add_window(parser)


def run(arguments: Namespace) -> None:
    paths = [locate("lesson", name) for name in ([arguments.name] if arguments.name else SHIPPED)]
    convention = load_convention(arguments.convention or "flightcam")
    if arguments.stills and not arguments.export:
        raise InputError("--stills goes with --export, as in: flightcam lesson axes --export slides --stills")
    if arguments.copy and not arguments.name:
        raise InputError("--copy needs the lesson's name, as in: flightcam lesson axes --copy mine.toml")
    if arguments.copy:
        warn_of_unused(arguments, (*DRAWING_FLAGS, *WINDOW_FLAGS), "--copy only writes the lesson's file")
        _copy(paths[0], convention, arguments)
    elif arguments.export:
        warn_of_unused(arguments, WINDOW_FLAGS, "--export opens no window")
        _export(paths, convention, arguments)
    else:
        warn_of_unused(arguments, ("force",), "only --export and --copy write files")
        _show_in_window(_read(paths[0], convention, arguments) if arguments.name else None, arguments)


def _read(path: Path, convention: Convention, arguments: Namespace) -> Lesson:
    """Read a lesson. Warn of what in it has no effect, and of the steps that cannot follow --convention."""
    lesson = read_lesson(path)
    for warning in unused_warnings(lesson):
        warn(f"{path}: {warning}")
    if arguments.convention:
        _warn_of_fixed_steps(lesson, path.name, convention)
    return lesson


def _warn_of_fixed_steps(lesson: Lesson, file_name: str, convention: Convention) -> None:
    """Say which steps stay in another convention than the one that was asked for."""
    fixed = {}  # the name of each such step's convention, by the step's number
    for number, step in enumerate(lesson.step, 1):
        if step.convention != ANY and (own := load_convention(step.convention)) != convention:
            fixed[number] = own.name
    if not fixed:
        return
    names = ", ".join(dict.fromkeys(fixed.values()))
    if len(fixed) == len(lesson.step):
        subject = f"{file_name}, because it is"
    elif len(fixed) == 1:
        subject = f"step {min(fixed)} of {file_name}, because that step is"
    else:
        subject = f"steps {', '.join(map(str, fixed))} of {file_name}, because those steps are"
    warn(f"--convention has no effect on {subject} written for {names}")


def _show_in_window(lesson: Lesson | None, arguments: Namespace) -> None:
    """Open a window with the lesson in it, or with the list of lessons if none is named."""
    world = None if lesson else World()
    flags = {"theme": arguments.theme, "radians": arguments.radians, "convention": arguments.convention}
    game = open_game(arguments.size, arguments.fullscreen, world, **flags)
    if lesson:
        game.navigation.lesson(lesson)
    else:
        game.navigation.fly()
        game.navigation.lesson_menu()
    play(game, arguments.seconds)


def _copy(path: Path, convention: Convention, arguments: Namespace) -> None:
    """Write the lesson's file as it stands, with a `[words]` table added if it has none."""
    lesson = _read(path, convention, arguments)
    text = read_text(path)
    refuse_unreadable(path, text)
    if "[words]" in text.lower():
        warn_of_unused(arguments, ("convention",), f"{path.name} already has a [words] table, which is copied as it is")
    else:
        text += "\n# The scenes' own labels. To translate one, change its right side.\n[words]\n"
        for words in own_words(lesson, convention):
            quoted = json.dumps(words, ensure_ascii=False)  # TOML quotes a string as JSON does
            text += f"{quoted} = {quoted}\n"
    write_text(arguments.copy, text, replace=arguments.force)
    show(f"Wrote {arguments.copy}. Give it with: flightcam lesson {arguments.copy}")


def _export(paths: list[Path], convention: Convention, arguments: Namespace) -> None:
    """Write every slide of these lessons. A file in the way stops it before anything is drawn."""
    slides = []
    for path in paths:
        playback = LessonPlayback(_read(path, convention, arguments), bool(arguments.radians), convention)
        slides += _slides(playback, arguments.export, path.stem, with_gifs=not arguments.stills)
    if not any(slide.playback.lesson.step[slide.step_index].start for slide in slides):
        warn_of_unused(arguments, ("stills",), "no step is animated")
    if not arguments.force:
        for slide in slides:
            refuse_existing(slide.path)

    offscreen = Offscreen(hidden_window())
    with progress_bar(sum(slide.frames for slide in slides), "Drawing", " frames", delay=0) as bar:
        for slide in slides:
            frames = _draw_frames(slide, offscreen, arguments, after_each=bar.update)
            if slide.animated:
                save_animation(frames, slide.path, GIF_RATE, replace=arguments.force, hold=GIF_HOLD)
            else:
                [still] = frames
                save_picture(still, slide.path, replace=arguments.force)
    show(f"Wrote {len(slides)} {'file' if len(slides) == 1 else 'files'} in {arguments.export}")


def _slides(playback: LessonPlayback, folder: Path, stem: str, with_gifs: bool) -> list[Slide]:
    """List a still for each step of a lesson, and a GIF for each animated step."""
    slides = []
    for index, step in enumerate(playback.lesson.step):
        still = folder / f"{stem}-{index + 1:02}.png"
        slides.append(Slide(playback, index, still))
        if step.start and with_gifs:
            frames = round(step.seconds * GIF_RATE) + 1
            slides.append(Slide(playback, index, still.with_suffix(".gif"), frames))
    return slides


def _draw_frames(
    slide: Slide, offscreen: Offscreen, arguments: Namespace, after_each: Callable[[], object]
) -> Iterator[Image.Image]:
    """Yield a slide's frames, evenly spaced from the start of its step to the end. A still shows the end."""
    theme = THEMES[arguments.theme or "dark"]
    usual_size = GIF_SIZE if slide.animated else SLIDE_SIZE
    playback = slide.playback
    playback.go_to(slide.step_index)
    for frame in range(slide.frames):
        share = frame / (slide.frames - 1) if slide.animated else 1
        playback.clock = playback.step.seconds * share
        yield offscreen.render(draw_slide(page_of(playback), arguments.size or usual_size, theme))
        after_each()
