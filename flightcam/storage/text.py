"""Bytes to text, however the file was saved."""

import codecs
import os
import stat
from pathlib import Path

from flightcam.errors import AccessError, InputError
from flightcam.storage.code_pages import code_page_of
from flightcam.storage.guesses import warn_of_guess

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1251", "cp1253", "cp932", "gbk", "cp949"]
_SAMPLE = 1 << 20  # bytes that the encoding is told from
_ZEROS_WITHIN = 400  # bytes in which zeros are looked for
_FOREIGN_LINES = 200  # enough to judge a code page by
UNREADABLE = "\ufffd"


def encoding_of(path: Path, limit_mb: int) -> str:
    """Check that the file can be read and is within the limit, and tell its encoding from its start."""
    sample = first_bytes(path, limit_mb)
    return _unicode_encoding(path, sample) or _code_page(sample)


def _unicode_encoding(path: Path, sample: bytes) -> str | None:
    """None for text in a code page."""
    for mark, encoding in _MARKS:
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
    """Of a file that can be read and is within the limit."""
    try:
        status = os.stat(path)  # noqa: PTH116
        if not stat.S_ISREG(status.st_mode):
            raise InputError(f"{path}: this is not a file")
        if status.st_size > limit_mb * 1e6:
            raise InputError(f"{path}: the file has {status.st_size / 1e6:,.1f} MB; the limit is {limit_mb:,} MB")
        with path.open("rb") as file:
            return file.read(_SAMPLE)
    except OSError as error:
        raise AccessError(f"{path}: {error.strerror}") from None


def _code_page(sample: bytes) -> str:
    """Its best guess where the spelling does not tell: a table's title may come out wrong, but not its numbers."""
    foreign = _foreign_lines(sample)
    if page := code_page_of(foreign):
        return page
    if not any(map(_is_in_another_alphabet, foreign.split())):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(foreign, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1251"


def _is_in_another_alphabet(word: bytes) -> bool:
    """A Western word has an accent or two, where one in another alphabet is nearly all beyond ASCII."""
    return len(word) > 3 and sum(byte > 127 for byte in word) > 0.7 * len(word)


def _foreign_lines(data: bytes) -> bytes:
    """Enough of the lines that go beyond ASCII to judge by."""
    lines = [line for line in data.splitlines() if not line.isascii()]
    return b"\n".join(lines[:_FOREIGN_LINES])


def is_unicode(path: Path, limit_mb: int = 1) -> bool:
    """Whether the file's letters are known for certain, as they are in UTF-8 and UTF-16."""
    return _unicode_encoding(path, first_bytes(path, limit_mb)) is not None


def read_text(path: Path, limit_mb: int = 1) -> str:
    """Read the whole file, with plain newlines.

    A file that is not Unicode is read in the code page that fits it, and the user is warned of that guess.
    If no one code page fits, each doubtful byte becomes UNREADABLE.
    """
    encoding = _unicode_encoding(path, first_bytes(path, limit_mb))
    try:
        code_page = None if encoding else code_page_of(_foreign_lines(path.read_bytes()))
        text = path.read_text(encoding or code_page or "utf-8", errors="replace")
    except OSError as error:
        raise AccessError(f"{path}: {error.strerror}") from None
    if code_page:
        warn_of_guess(path, text, code_page)
    return text.rstrip("\0\x1a").lstrip("\ufeff")


def refuse_unreadable(path: Path, text: str) -> None:
    """For text from `read_text` whose every letter matters."""
    if UNREADABLE in text:
        line = text.count("\n", 0, text.index(UNREADABLE)) + 1
        raise InputError(
            f"{path}, line {line}: these letters are not UTF-8, and their code page cannot be told for sure; "
            "save the file as UTF-8"
        )
