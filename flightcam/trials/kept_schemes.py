"""This module keeps a copy of each of a trial's schemes in its folder, so that none can change unnoticed."""

from pathlib import Path

from msgspec.structs import replace

from flightcam.controls.schemes.files import (
    flies_alike,
    read_own,
    read_stored_scheme,
    scheme_text,
    without_extra_devices,
)
from flightcam.controls.schemes.python_files import source_of
from flightcam.controls.schemes.scheme import Scheme
from flightcam.errors import InputError
from flightcam.storage.atomic import write_text, writing
from flightcam.storage.paths import safe_name
from flightcam.storage.rewriting import keep_copy
from flightcam.trials.folder import DESIGN_FILE, load_results

FIRST_FORMAT_WITH_A_CAMERA = 3


def kept_scheme_path(folder: Path, name: str) -> Path:
    return folder / "schemes" / (safe_name(name) + ".toml")


def kept_scheme(folder: Path, name: str) -> Scheme:
    """Return the scheme as it was flown in this trial. A Python scheme's file is named in it, and is not run."""
    return replace(read_stored_scheme(kept_scheme_path(folder, name), []), name=name)


def keep_scheme(folder: Path, scheme: Scheme, notices: list[str]) -> Scheme:
    """Put a copy of the scheme in the folder, or check it against the copy that is there. Return the one to fly."""
    path = kept_scheme_path(folder, scheme.name)
    if not path.exists():
        _write_copy(path, scheme)
        return scheme

    kept = kept_scheme(folder, scheme.name)
    began_without_cameras = read_own(path, []).get("version", 1) < FIRST_FORMAT_WITH_A_CAMERA
    if began_without_cameras and scheme.camera != kept.camera and not scheme.python:
        notices.append(f"{folder} was begun with the cockpit camera, so {scheme.name}'s [camera] is not used in it")
        scheme = replace(scheme, camera=kept.camera)
    if flies_alike(kept, scheme) or flies_alike(kept, without_extra_devices(scheme)):
        return scheme

    # A mistake in Python may show only in the first run, and must be open to mending.
    if kept.python and scheme.python and not _has_scores(folder, scheme.name):
        notices.append(f"{scheme.python.file} has changed. It has no scores yet, so the trial takes the new version")
        _write_copy(path, scheme)
        return scheme
    raise InputError(_what_changed(kept, scheme, folder))


def _has_scores(folder: Path, scheme: str) -> bool:
    """Tell whether anyone, real or simulated, has a scored run under a scheme."""
    if not (folder / DESIGN_FILE).exists():
        return False
    runs = [run for simulated in (False, True) for run in load_results(folder, simulated).runs]
    return any(run.scheme == scheme for run in runs)


def _write_copy(path: Path, scheme: Scheme) -> None:
    """Write the complete scheme. A Python scheme's files go beside it as text, for people to read and to restore."""
    if scheme.python:
        source = source_of(scheme.python)
        folder = _python_copies_of(path)
        if folder.exists():
            keep_copy(folder)
        write_text(folder / f"{source.path.name}.txt", source.text, replace=False)
        for imported, data in source.imported.items():
            relative = imported.relative_to(source.path.absolute().parent)
            with writing(folder / f"{relative}.txt", replace=True) as file:
                file.write(data)
    write_text(path, scheme_text(scheme), replace=True)


def _python_copies_of(path: Path) -> Path:
    return path.with_name(f"{path.stem}-python")


def _what_changed(kept: Scheme, scheme: Scheme, folder: Path) -> str:
    path = kept_scheme_path(folder, scheme.name)
    if kept.python and not scheme.python:
        return f"in {folder}, '{scheme.name}' is {kept.python.file}; name that file, or use a new folder"
    if kept.python and kept.python != scheme.python:
        return (
            f"{kept.python.file}, or a file that it imports, has changed since it was flown in {folder}; "
            f"make them as in {_python_copies_of(path)} again, or use a new folder"
        )
    return (
        f"the scheme '{scheme.name}' has changed since it was flown in {folder}; "
        f"make it as {path} again, or use a new folder"
    )
