"""This module lists the files in a folder or a zip, and reads those that are asked for.

A zip is read in memory, and this module writes nothing to the disk.
"""

import io
import os
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from flightcam.errors import InputError

ZIP_LIMIT_MB = 500  # unpacked
INNER_ZIP_LIMIT_MB = 50  # for one student's own zip, both packed and unpacked
MOST_FILES = 100_000
_TOOLS_FILES = ("__macosx", "__pycache__", "venv", "site-packages", "node_modules", "thumbs.db", "desktop.ini")
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError, OSError)
_NAME_IS_UTF8 = 0x800  # a flag of a zip's member
_IS_ENCRYPTED = 0x1


class SubmittedFile(NamedTuple):
    """A SubmittedFile is one file of a submission, which may lie on the disk or in a zip."""

    parts: tuple[str, ...]  # of its path. The last is "" if this only stands for a folder, which may be empty.
    size: int  # bytes
    read_at_most: Callable[[int], bytes]  # so many bytes; raises InputError

    @property
    def name(self) -> str:
        return self.parts[-1]

    @property
    def suffix(self) -> str:
        """Return the name's ending in small letters. Notepad saves camera.py as camera.py.txt, which counts as .py."""
        _, dot, ending = self.name.lower().replace(".py.txt", ".py").rpartition(".")
        return dot and dot + ending

    def read(self, limit_mb: int = 1) -> bytes:
        """Return the file's bytes. Raises InputError."""
        if self.size > limit_mb * 1e6:
            raise InputError(f"{self.name}: the file has {self.size / 1e6:,.1f} MB; the limit is {limit_mb} MB")
        return self.read_at_most(self.size)


@contextmanager
def opened(source: Path, leaving_out: list[Path]) -> Iterator[list[SubmittedFile]]:
    """List the files of a folder or a zip, which can be read within the `with` block. Raises InputError."""
    if source.is_dir():
        yield _files_in_folder(source, [path.resolve() for path in leaving_out])
        return
    if not source.is_file():
        raise InputError(f"{source}: there is no such folder or zip")
    with _open_zip(source, str(source)) as archive:
        yield _files_in_zip(archive, str(source), ZIP_LIMIT_MB)


def files_within(own_zip: SubmittedFile) -> list[SubmittedFile]:
    """List the files of a zip that a student handed in. Raises InputError."""
    archive = _open_zip(io.BytesIO(own_zip.read(INNER_ZIP_LIMIT_MB)), own_zip.name)
    return _files_in_zip(archive, own_zip.name, INNER_ZIP_LIMIT_MB)


def _files_in_folder(folder: Path, leaving_out: list[Path]) -> list[SubmittedFile]:
    """List a folder's files. Links are passed over, since one could lead to the teacher's own files."""
    files = []
    waiting: list[tuple[Path, tuple[str, ...]]] = [(folder.resolve(), ())]
    while waiting:
        current, parts = waiting.pop()
        for path in _contents_of(current, is_top=not parts):
            if _is_made_by_a_tool(path.name) or path.is_symlink() or path in leaving_out:
                continue
            own_parts = (*parts, _tidied(os.fsencode(path.name)))
            if path.is_dir():
                waiting.append((path, own_parts))
                files.append(SubmittedFile((*own_parts, ""), 0, lambda _: b""))
            elif path.is_file():
                files.append(SubmittedFile(own_parts, path.stat().st_size, partial(_read_from_disk, path)))
        _refuse_too_many(len(files), str(folder))
    return sorted(files, key=lambda file: file.parts)


def _contents_of(folder: Path, is_top: bool) -> list[Path]:
    """List a folder. One student's that cannot be opened counts as empty, and does not stop the others."""
    try:
        return list(folder.iterdir())
    except OSError:
        if is_top:
            raise
        return []


def _read_from_disk(path: Path, most: int) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(most)
    except OSError as error:
        raise InputError(f"{_tidied(os.fsencode(path.name))}: {error.strerror}") from None


def _open_zip(file: Path | io.BytesIO, shown_as: str) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(file)
    except _ZIP_ERRORS:
        raise InputError(f"{shown_as}: this is not a zip, or only a part of one") from None


def _files_in_zip(archive: zipfile.ZipFile, shown_as: str, limit_mb: int) -> list[SubmittedFile]:
    members = archive.infolist()
    _refuse_too_many(len(members), shown_as)
    unpacked = sum(member.file_size for member in members)
    if unpacked > limit_mb * 1e6:
        raise InputError(f"{shown_as}: it would unpack to {unpacked / 1e6:,.0f} MB; the limit is {limit_mb} MB")
    files = []
    for member in members:
        written = member.filename.encode("utf-8" if member.flag_bits & _NAME_IS_UTF8 else "cp437", "replace")
        *folders, name = _tidied(written).replace("\\", "/").split("/")
        parts = (*(folder for folder in folders if folder != "."), name)
        leaves_the_zip = "" in parts[:-1] or ".." in parts or ":" in parts[0][1:2]
        if any(parts) and not leaves_the_zip and not any(map(_is_made_by_a_tool, parts)):
            files.append(SubmittedFile(parts, member.file_size, partial(_read_from_zip, archive, member, name)))
    return sorted(files, key=lambda file: file.parts)


def _read_from_zip(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str, most: int) -> bytes:
    if member.flag_bits & _IS_ENCRYPTED:
        raise InputError(f"{name}: its zip needs a password")
    # Python unpacks only these two methods a piece at a time, so only they can be held to the size that is stated.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(f"{name}: its zip is packed by an unusual method; unpack that zip first")
    try:
        with archive.open(member) as file:
            return file.read(most)
    except _ZIP_ERRORS:
        raise InputError(f"{name}: its zip is damaged here") from None


def _tidied(name: bytes) -> str:
    """Decode a name. macOS writes UTF-8 without saying so, with each accent apart; old Windows writes cp437."""
    with suppress(UnicodeDecodeError):
        return unicodedata.normalize("NFC", name.decode())
    return name.decode("cp437")


def _is_made_by_a_tool(name: str) -> bool:
    """Say whether a file or a folder was made by a system or a tool, as .git is, and not by a student."""
    return name.startswith(".") or name.lower() in _TOOLS_FILES


def _refuse_too_many(count: int, shown_as: str) -> None:
    if count > MOST_FILES:
        raise InputError(f"{shown_as}: it holds more than {MOST_FILES:,} files, which is the limit")
