"""A study's design: its tasks and their lengths, and the order in which each participant meets the schemes."""

from typing import Annotated, Literal, get_args

from msgspec import Meta, Struct

from flightcam.sim.state import Seed

TaskName = Literal["acquire", "track", "recover", "course"]
TASKS: tuple[TaskName, ...] = get_args(TaskName)


class Study(Struct, frozen=True):
    version: Annotated[int, Meta(ge=1)] = 1
    tasks: Annotated[tuple[TaskName, ...], Meta(min_length=1, max_length=4)] = TASKS
    repeats: Annotated[int, Meta(ge=1, le=30)] = 3  # scored runs of each task, after one of practice
    seed: Seed = 1
    hide_names: bool = False
    targets: Annotated[int, Meta(ge=4, le=60)] = 8  # in a run of acquire
    track_seconds: Annotated[float, Meta(ge=3, le=300)] = 12.0
    attitudes: Annotated[int, Meta(ge=1, le=30)] = 3  # in a run of recover
    rings: Annotated[int, Meta(ge=2, le=30)] = 4


QUICK = Study(tasks=("acquire", "track"), repeats=5, targets=6, track_seconds=9.0, hide_names=True)


def williams_square(count: int) -> list[list[int]]:
    """Orders in which each scheme takes each place, and follows each other scheme, equally often.
    An odd count needs the square and its mirror image."""
    first = [(i + 1) // 2 if i % 2 else -(i // 2) % count for i in range(count)]  # 0, 1, n-1, 2, n-2, ...
    rows = [[(place + shift) % count for place in first] for shift in range(count)]
    return rows + [row[::-1] for row in rows] if count % 2 and count > 1 else rows
