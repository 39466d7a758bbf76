"""A trial's folder: the design, the schemes as flown, and one small file for each finished run."""

import os
from collections import Counter
from pathlib import Path
from typing import Annotated, NamedTuple, TypeVar

import msgspec
from msgspec import Meta, Struct
from msgspec.structs import replace

from flightcam.controls.scheme import Scheme
from flightcam.controls.scheme_file import flies_alike, read_scheme, scheme_text
from flightcam.errors import InputError
from flightcam.storage.atomic import write_text
from flightcam.storage.places import files_in, safe_name
from flightcam.storage.text import read_text, refuse_unreadable
from flightcam.storage.typed import FieldError, from_json, load_toml
from flightcam.trials.study import Study, williams_square

T = TypeVar("T")
Version = Annotated[int, Meta(ge=1, le=1)]
RUN_VERSION = 2
MOST_SCHEMES = 8


class Design(Struct, frozen=True):
    version: Version
    study: Study
    schemes: Annotated[tuple[str, ...], Meta(min_length=1, max_length=MOST_SCHEMES)]


class Participant(Struct, frozen=True):
    version: Version
    id: str
    order: tuple[str, ...]


class Run(Struct, frozen=True):
    """One run's result. Format 1 lacks the last three fields; `rescoring.py` works them out."""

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


class Results(NamedTuple):
    design: Design
    runs: list[Run]
    warnings: list[str]
    files: list[Path]  # of each run


def read_json(path: Path, kind: type[T]) -> T:
    text = read_text(path, limit_mb=5)
    refuse_unreadable(path, text)
    try:
        return from_json(text, kind)
    except FieldError as error:
        raise InputError(f"{path}: {error}") from None


def write_json(path: Path, value: Struct) -> None:
    write_text(path, msgspec.json.encode(value).decode() + "\n", replace=False)


def group_folder(folder: Path, simulated: bool) -> Path:
    return folder / ("simulated" if simulated else "people")


def _kept_path(folder: Path, name: str) -> Path:
    return folder / "schemes" / (safe_name(name) + ".toml")


def kept_scheme(folder: Path, name: str) -> Scheme:
    return replace(read_scheme(_kept_path(folder, name), []), name=name)


def check_names(name: str, schemes: list[Scheme]) -> None:
    """Before anything is written."""
    names = [scheme.name for scheme in schemes]
    if not 2 <= len(set(names)) == len(names) <= MOST_SCHEMES:
        raise InputError(f"--schemes needs from 2 to {MOST_SCHEMES} schemes with different names, such as euler,body")
    if not name.strip() or len(name) > 80 or not name.isprintable():
        raise InputError("--participant needs an ID of 1 to 80 printable characters, such as P01")


def open_design(folder: Path, schemes: list[Scheme], study: Study | None = None) -> Design:
    """Start the folder, or check that these schemes and its study.toml are the ones that it began with."""
    names = tuple(scheme.name for scheme in schemes)
    if (folder / "study.toml").exists():
        study = load_toml(folder / "study.toml", Study)
        study = replace(study, tasks=tuple(dict.fromkeys(study.tasks)))
    if (folder / "trial.json").exists():
        design = read_json(folder / "trial.json", Design)
        if study and replace(study, hide_names=design.study.hide_names) != design.study:
            raise InputError(
                f"{folder / 'study.toml'} has changed since this trial began; undo that, or use a new folder"
            )
        if set(names) != set(design.schemes):
            raise InputError(f"{folder} compares {','.join(design.schemes)}; give those, or use a new folder")
    else:
        design = Design(1, study or Study(), names)
    for scheme in schemes:
        kept = _kept_path(folder, scheme.name)
        if not kept.exists():
            write_text(kept, scheme_text(scheme), replace=False)
        elif not flies_alike(kept_scheme(folder, scheme.name), scheme):
            raise InputError(
                f"the scheme '{scheme.name}' has changed since it was flown in {folder}; "
                f"make it as {kept} again, or use a new folder"
            )
    if not (folder / "trial.json").exists():
        write_json(folder / "trial.json", design)
    return replace(design, study=study or design.study)


def enrol(group: Path, name: str, design: Design) -> tuple[Path, Participant]:
    """A newcomer gets the row of the Williams square that the fewest have had."""
    others = {path: read_json(path / "participant.json", Participant) for path in _participants(group)}
    for path, known in others.items():
        if known.id.casefold() == name.strip().casefold():
            if sorted(known.order) != sorted(design.schemes):
                raise InputError(f"{path / 'participant.json'}: its schemes are not those of the trial")
            return path, known
    used = Counter(known.order for known in others.values())
    orders = [tuple(design.schemes[i] for i in row) for row in williams_square(len(design.schemes))]
    participant, path = (
        Participant(1, name.strip(), min(orders, key=lambda order: used[order])),
        group / safe_name(name.strip()),
    )
    write_json(path / "participant.json", participant)
    return path, participant


def _participants(group: Path) -> list[Path]:
    return sorted(path.parent for path in group.glob("*/participant.json"))


def load_results(folder: Path, simulated: bool) -> Results:
    """The scored runs of people or of simulated pilots, never both. A damaged run is left out, and named."""
    if not os.path.isfile(folder / "trial.json"):  # noqa: PTH113
        raise InputError(
            f"{folder} holds no trial; start one with: flightcam trial {folder} --participant P01 --schemes euler,body"
        )
    results = Results(read_json(folder / "trial.json", Design), [], [], [])
    for participant in _participants(group_folder(folder, simulated)):
        for path in files_in(participant, ".json"):
            try:
                run = read_json(path, Run) if path.name != "participant.json" else None
            except InputError as error:
                results.warnings.append(f"Left out {error}")
                continue
            if run and run.repeat and run.simulated == simulated and run.scheme in results.design.schemes:
                results.runs.append(run)
                results.files.append(path)
    return results
