"""This module turns a file's bytes into text, in whichever encoding the file was saved."""

import codecs
import os
import stat
from pathlib import Path

from flightcam.errors import AccessError, InputError
from flightcam.storage.code_pages import guess_code_page, guess_toml_code_page
from flightcam.storage.guesses import warn_of_guess

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 1 << 20  # The encoding is told from so much of a file's start,
_ZEROS_WITHIN = 400  # and zero bytes are looked for in so much.
UNREADABLE = "\ufffd"  # Unicode's replacement character stands for bytes that could not be decoded.


def encoding_of(path: Path, limit_mb: int) -> str:
    """Check that the file can be read and is within the limit, and tell its encoding from its start.

    A code page is guessed with no warning. A table's title may then come out wrong, but not its numbers.
    """
    sample = first_bytes(path, limit_mb)
    return _unicode_encoding(path, sample) or guess_code_page(sample)


def _unicode_encoding(path: Path | str, sample: bytes) -> str | None:
    """Return the Unicode encoding of a file's first bytes, or None for text in a code page. Refuse a binary file."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if sample.startswith(mark):
            return encoding
    start = sample[:_ZEROS_WITHIN].rstrip(b"\0")
    if start.count(0) > len(start) / 4:  # UTF-16 with no mark: every other byte of Latin text is zero
        zeros_come_second = start[1::2].count(0) > start[::2].count(0)
        return "utf-16-le" if zeros_come_second else "utf-16-be"
    if b"\0" in start:
        raise InputError(f"{path}: this is not a text file; save it as plain text or CSV")
    try:
        codecs.getincrementaldecoder("utf-8")().decode(sample)  # the sample may end within a character
    except UnicodeDecodeError:
        return None
    return "utf-8"


def first_bytes(path: Path, limit_mb: int) -> bytes:
    """Return the first megabyte of a file. Refuse a file that cannot be read or is over the limit."""
    try:
        status = os.stat(path)  # noqa: PTH116
        if not stat.S_ISREG(status.st_mode):
            raise InputError(f"{path}: this is not a file")
        if status.st_size > limit_mb * 1e6:
            raise InputError(f"{path}: the file has {status.st_size / 1e6:,.1f} MB; the limit is {limit_mb:,} MB")
        with path.open("rb") as file:
            return file.read(_SAMPLE_BYTES)
    except OSError as error:
        raise AccessError(f"{path}: {error.strerror}") from None


def is_unicode(path: Path, limit_mb: int = 1) -> bool:
    """Say whether the file's letters are known for certain, as they are in UTF-8 and UTF-16."""
    return _unicode_encoding(path, first_bytes(path, limit_mb)) is not None


def read_text(path: Path, limit_mb: int = 1) -> str:
    """Read a whole TOML file, or another small text, with plain newlines.

    A file that is not Unicode is read in a guessed code page, and the user is warned of that guess. Each byte that
    cannot be decoded becomes UNREADABLE.
    """
    unicode_encoding = _unicode_encoding(path, first_bytes(path, limit_mb))
    try:
        encoding = unicode_encoding or guess_toml_code_page(path.read_bytes())
        text = path.read_text(encoding, errors="replace")
    except OSError as error:
        raise AccessError(f"{path}: {error.strerror}") from None
    if not unicode_encoding:
        warn_of_guess(path, text, encoding)
    return _without_marks(text)


def decoded(data: bytes, file_name: str) -> str:
    """Return the text of a file that is not on the disk, with plain newlines. A code page is guessed silently."""
    encoding = _unicode_encoding(file_name, data[:_SAMPLE_BYTES]) or guess_code_page(data)
    return _without_marks(data.decode(encoding, "replace").replace("\r\n", "\n").replace("\r", "\n"))


def _without_marks(text: str) -> str:
    """Take off any padding, the end-of-file mark of DOS, and a byte order mark."""
    return text.rstrip("\0\x1a").lstrip("\ufeff")


def refuse_unreadable(path: Path, text: str) -> None:
    """Raise InputError, naming the line, if `read_text` could not decode some of the text."""
    if UNREADABLE in text:
        line = text.count("\n", 0, text.index(UNREADABLE)) + 1
        raise InputError(
            f"{path}, line {line}: these letters are not UTF-8, and their code page cannot be told for sure; "
            "save the file as UTF-8"
        )
