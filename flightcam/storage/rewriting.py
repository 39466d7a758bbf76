"""This module writes a file of our own again. If a person has edited it since, their copy is kept."""

import hashlib
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import msgspec
from msgspec import Struct

from flightcam.storage.atomic import folder_lock, refuse_existing, set_aside, write_text, writing
from flightcam.terminal import warn

RECORD = ".written.json"
_OPENING_BYTES = 200  # of a file, within which one of ours shows what it is


class Checksums(Struct):
    """The checksums hold the SHA-256 of each file as we last wrote it, by the file's name."""

    version: int = 1
    files: dict[str, str] = {}


class OwnFiles:
    """These are the files that we write again and again in a folder. Hold its `folder_lock` while using them."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        try:
            self._record = msgspec.json.decode((folder / RECORD).read_bytes(), type=Checksums)
        except (OSError, ValueError, msgspec.MsgspecError):
            self._record = Checksums()  # then every file counts as edited, and nothing is lost

    def wrote(self, path: Path) -> bool:
        """Tell whether the record has this file."""
        return self._name(path) in self._record.files

    def rewrite(self, path: Path, data: bytes, presumed: bytes = b"") -> str:
        """Write the file. Return a sentence that says where the person's copy is, or "" if none had to be kept.

        Release 1 kept no record. For its files, `presumed` is what it would have written.
        """
        ours = self._record.files.get(self._name(path), _digest(presumed))
        edited = path.is_file() and _digest(path.read_bytes()) not in (ours, _digest(data))
        cause = "was changed" if self.wrote(path) else "may have been changed"
        notice = ""
        with writing(path, replace=True) as file:
            file.write(data)
            file.flush()  # so that a full disk shows before their file is moved
            if edited:
                kept = keep_copy(path)
                notice = f"{path} {cause} after flightcam wrote it; that copy is kept as {kept}"
        self._record.files[self._name(path)] = _digest(data)
        write_text(self._folder / RECORD, msgspec.json.encode(self._record).decode(), replace=True)
        return notice

    def _name(self, path: Path) -> str:
        return path.relative_to(self._folder).as_posix()


class Output(NamedTuple):
    """An Output is one of the files that a command writes each time that it is run."""

    path: Path
    start: str  # how every such file opens
    text: str


def write_outputs(folder: Path, outputs: Sequence[Output], force: bool) -> None:
    """Write a command's files. Every path is checked before any is written, so a refusal changes nothing."""
    with folder_lock(folder):
        if not force:
            refuse_foreign(folder, outputs)
        own = OwnFiles(folder)
        for output in outputs:
            notice = own.rewrite(output.path, output.text.encode())
            if notice:
                warn(notice)


def refuse_foreign(folder: Path, outputs: Sequence[Output]) -> None:
    """Raise InputError if an output's path holds a file that never was such an output, so is not ours to replace."""
    own = OwnFiles(folder)
    for output in outputs:
        if output.path.is_file() and not own.wrote(output.path):
            opening = output.path.read_bytes()[:_OPENING_BYTES]
            if output.start.encode() not in opening:
                refuse_existing(output.path)


def keep_copy(path: Path) -> Path:
    """Rename results.csv to results-kept.csv, which a spreadsheet still opens, and return the new path."""
    return set_aside(path, f"{path.stem}-kept", path.suffix)


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
