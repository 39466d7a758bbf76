"""This module starts a trial or joins one. Its design stays as it began, and each newcomer is given an order."""

from collections import Counter
from pathlib import Path

from msgspec.structs import replace

from flightcam.controls.schemes.scheme import Scheme
from flightcam.errors import InputError
from flightcam.storage.paths import safe_name
from flightcam.storage.typed_files import load_toml
from flightcam.trials.folder import (
    DESIGN_FILE,
    MAX_SCHEMES,
    PARTICIPANT_FILE,
    STUDY_FILE,
    Design,
    Participant,
    participant_folders,
    read_json,
    write_json,
)
from flightcam.trials.kept_schemes import keep_scheme
from flightcam.trials.study import Study, williams_square

LONGEST_ID = 80  # characters


def check_names(participant: str, schemes: list[Scheme]) -> None:
    """Refuse a bad ID or list of schemes, before anything is written."""
    names = [scheme.name for scheme in schemes]
    all_differ = len(set(names)) == len(names)
    if not all_differ or not 2 <= len(names) <= MAX_SCHEMES:
        raise InputError(f"--schemes needs from 2 to {MAX_SCHEMES} schemes with different names, such as euler,body")
    if not participant.strip() or len(participant) > LONGEST_ID or not participant.isprintable():
        raise InputError(f"--participant needs an ID of 1 to {LONGEST_ID} printable characters, such as P01")


def open_design(
    folder: Path, schemes: list[Scheme], notices: list[str], study: Study | None = None
) -> tuple[Design, list[Scheme]]:
    """Start the folder, or check that these schemes and its study.toml are the ones that it began with.

    Return its design, and the schemes as they must be flown. What the user should know is added to `notices`.
    """
    names = tuple(scheme.name for scheme in schemes)
    if (folder / STUDY_FILE).exists():
        study = _read_study(folder / STUDY_FILE)

    has_begun = (folder / DESIGN_FILE).exists()
    if has_begun:
        design = read_json(folder / DESIGN_FILE, Design)
        _check_unchanged(folder, design, study, names)
    else:
        design = Design(version=1, study=study or Study(), schemes=names)
    to_fly = [keep_scheme(folder, scheme, notices) for scheme in schemes]
    if not has_begun:
        write_json(folder / DESIGN_FILE, design)
    return replace(design, study=study or design.study), to_fly


def enrol(group: Path, name: str, design: Design) -> tuple[Path, Participant]:
    """Return the participant's folder and record, which are made if the name is new."""
    name = name.strip()
    enrolled = {path: read_json(path / PARTICIPANT_FILE, Participant) for path in participant_folders(group)}
    for path, known in enrolled.items():
        if known.id.casefold() == name.casefold():
            if sorted(known.order) != sorted(design.schemes):
                raise InputError(f"{path / PARTICIPANT_FILE}: its schemes are not those of the trial")
            return path, known

    order = _rarest_order(design.schemes, list(enrolled.values()))
    newcomer = Participant(version=1, id=name, order=order)
    path = group / safe_name(name)
    write_json(path / PARTICIPANT_FILE, newcomer)
    return path, newcomer


def _read_study(path: Path) -> Study:
    """Read a study's file. A task that it lists twice is flown once."""
    study = load_toml(path, Study)
    return replace(study, tasks=tuple(dict.fromkeys(study.tasks)))


def _check_unchanged(folder: Path, design: Design, study: Study | None, names: tuple[str, ...]) -> None:
    """Refuse any change to the design, except to the hiding of names and the order in which schemes are given."""
    if study and replace(study, hide_names=design.study.hide_names) != design.study:
        raise InputError(f"{folder / STUDY_FILE} has changed since this trial began; undo that, or use a new folder")
    if set(names) != set(design.schemes):
        raise InputError(f"{folder} compares {','.join(design.schemes)}; give those, or use a new folder")


def _rarest_order(schemes: tuple[str, ...], enrolled: list[Participant]) -> tuple[str, ...]:
    """Return the row of the Williams square that the fewest participants have had."""
    orders = []
    for row in williams_square(len(schemes)):
        orders.append(tuple(schemes[i] for i in row))
    uses = Counter(participant.order for participant in enrolled)
    return min(orders, key=lambda order: uses[order])
