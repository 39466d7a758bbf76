"""This module keeps a trial's folder: the design, the participants, and one small file for each finished run."""

import os
from pathlib import Path
from typing import Annotated, NamedTuple, TypeVar

import msgspec
from msgspec import Meta, Struct

from flightcam.errors import InputError
from flightcam.storage.atomic import write_text
from flightcam.storage.paths import files_in
from flightcam.storage.text import read_text, refuse_unreadable
from flightcam.storage.typed_files import FieldError, from_json
from flightcam.trials.study import PRACTICE, Study

T = TypeVar("T")
Version = Annotated[int, Meta(ge=1, le=1)]
RUN_VERSION = 3
MAX_SCHEMES = 8

STUDY_FILE = "study.toml"  # optional, and written by whoever runs the trial
DESIGN_FILE = "trial.json"
PARTICIPANT_FILE = "participant.json"  # in each participant's own folder, beside the runs


class Design(Struct, frozen=True):
    """A design says what a trial compares and how, as it was when the trial began."""

    version: Version
    study: Study
    schemes: Annotated[tuple[str, ...], Meta(min_length=1, max_length=MAX_SCHEMES)]


class Participant(Struct, frozen=True):
    """A participant is a person or a simulated pilot, with the order in which they meet the schemes."""

    version: Version
    id: str
    order: tuple[str, ...]


class Run(Struct, frozen=True):
    """This is one run's stored result. Format 1 ends at `trace`, and `rescoring.py` works out what format 2 adds."""

    version: Annotated[int, Meta(ge=1, le=RUN_VERSION)]
    participant: str
    simulated: bool
    scheme: str
    place: int  # of the scheme in this participant's order, from 1
    task: str  # or "rating"
    repeat: int  # 0 is practice
    possible: bool = True
    measures: dict[str, float] = {}
    frame_rate: float | None = None
    trace: tuple[float, ...] = ()
    attempted: bool = True  # whether the pilot gave any input
    timeouts: int | None = None  # None where it is not known
    goals: int | None = None  # the targets, attitudes or rings that could time out
    # Format 3 adds these. frame_rates.py explains them.
    low_frame_rate: float | None = None
    slowest_frame_ms: float | None = None


class TrialResults(NamedTuple):
    """The results are the scored runs that were read from a folder."""

    design: Design
    runs: list[Run]
    warnings: list[str]
    files: list[Path]  # of each run


def read_json(path: Path, kind: type[T]) -> T:
    """Return the file's content, checked against `kind`."""
    text = read_text(path, limit_mb=5)
    refuse_unreadable(path, text)
    try:
        return from_json(text, kind)
    except FieldError as error:
        raise InputError(f"{path}: {error}") from None


def write_json(path: Path, value: Struct) -> None:
    """Write a new JSON file. A file that is already there is never replaced."""
    write_text(path, msgspec.json.encode(value).decode() + "\n", replace=False)


def group_folder(folder: Path, simulated: bool) -> Path:
    return folder / ("simulated" if simulated else "people")


def participant_folders(group: Path) -> list[Path]:
    return sorted(path.parent for path in group.glob(f"*/{PARTICIPANT_FILE}"))


def load_results(folder: Path, simulated: bool) -> TrialResults:
    """Read the scored runs of people or of simulated pilots, never both. A damaged run is named and left out."""
    if not os.path.isfile(folder / DESIGN_FILE):  # noqa: PTH113
        raise InputError(
            f"{folder} holds no trial; start one with: flightcam trial {folder} --participant P01 --schemes euler,body"
        )
    design = read_json(folder / DESIGN_FILE, Design)
    results = TrialResults(design, runs=[], warnings=[], files=[])
    for path in _run_files(group_folder(folder, simulated)):
        try:
            run = read_json(path, Run)
        except InputError as error:
            results.warnings.append(f"Left out {error}")
            continue
        is_scored = run.repeat != PRACTICE
        if is_scored and run.simulated == simulated and run.scheme in design.schemes:
            results.runs.append(run)
            results.files.append(path)
    return results


def _run_files(group: Path) -> list[Path]:
    paths = []
    for participant in participant_folders(group):
        paths += [path for path in files_in(participant, ".json") if path.name != PARTICIPANT_FILE]
    return paths
