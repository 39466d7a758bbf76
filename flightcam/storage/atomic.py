"""This module writes a file so that a kill or a full disk leaves either the old one or the whole new one."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from flightcam.errors import InputError
from flightcam.storage.paths import free_path


def refuse_existing(path: Path) -> None:
    if os.path.lexists(path):
        raise InputError(f"{path} already exists; choose another name, or add --force to replace it")


@contextmanager
def drafting(path: Path, *, replace: bool) -> Iterator[Path]:
    """Yield a new, empty file beside `path`, and move it into place once it is finished. An OSError names `path`."""
    if not replace:
        refuse_existing(path)
    draft = path.parent / f".flightcam-{os.urandom(6).hex()}.part"
    try:
        with suppress(FileExistsError):  # If a file has the folder's name, the next line says so more clearly.
            path.parent.mkdir(parents=True, exist_ok=True)
        draft.touch(exist_ok=False)
        yield draft
        with draft.open("r+b") as file:
            os.fsync(file.fileno())
        if not replace:
            refuse_existing(path)
        draft.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None
    finally:
        with suppress(OSError):
            draft.unlink()


@contextmanager
def writing(path: Path, *, replace: bool) -> Iterator[BinaryIO]:
    """Yield a draft of `path` as an open file."""
    with drafting(path, replace=replace) as draft, draft.open("wb") as file:
        yield file


def write_text(path: Path, text: str, *, replace: bool) -> None:
    with writing(path, replace=replace) as file:
        file.write(text.encode())


@contextmanager
def folder_lock(folder: Path) -> Iterator[None]:
    """Lock a folder, so that two running copies of the program cannot both change one of its files."""
    import filelock

    folder.mkdir(parents=True, exist_ok=True)
    with filelock.FileLock(folder / ".lock").acquire(timeout=10, poll_interval=0.005):  # a Timeout is an OSError
        yield


def explain(error: OSError) -> str:
    """Say what went wrong, without the error's number."""
    if error.filename:
        return f"{error.filename}: {error.strerror}"
    return error.strerror or str(error)


def set_aside(path: Path, stem: str = "", suffix: str = "") -> Path:
    """Rename a file, so that it is never written over: by default to NAME.damaged, with a number if need be."""
    return path.rename(free_path(path.parent, stem or f"{path.name}.damaged", suffix))
