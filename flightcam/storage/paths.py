"""This module finds files, among the shipped assets and in the user's own folders."""

import os
import re
import sys
import time
import unicodedata
import zlib
from collections.abc import Iterable, Sequence
from pathlib import Path

from flightcam.errors import InputError, suggest

_PACKAGE = Path(__file__).resolve().parent.parent
_LONGEST_NAME = 40  # characters of a text that go into its file name
_KEPT_BY_WINDOWS = r"con|prn|aux|nul|com\d|lpt\d"  # names of devices, which no file may have
# Names that were free in earlier releases. People may have files of their own by them, which keep them.
_GIVE_WAY = {
    "scheme": ("acro", "angle", "relative-mouse", "flycam", "rigid", "springy", "level-horizon"),
    "course": ("fjord",),
}


def asset_path(*parts: str) -> Path:
    """Return a path in `assets/`, which is inside the package when installed, and beside it in a checkout."""
    inside = _PACKAGE / "assets"
    return (inside if inside.is_dir() else _PACKAGE.parent / "assets").joinpath(*parts)


def user_path(*parts: str) -> Path:
    """Return a path in the user's own folder: FLIGHTCAM_HOME if that is set, or else the platform's."""
    if home := os.environ.get("FLIGHTCAM_HOME"):
        return Path(home).expanduser().joinpath(*parts)
    import platformdirs

    return platformdirs.user_data_path("flightcam", appauthor=False).joinpath(*parts)


def dated_path(folder: str, stem: str, suffix: str) -> Path:
    """Return a path with today's date and time, which no file has yet, in one of the user's folders."""
    return free_path(user_path(folder), f"{stem}-{time.strftime('%Y%m%d-%H%M%S')}", suffix)


def free_path(folder: Path, name: str, suffix: str) -> Path:
    """Return a path in the folder that no file has yet. The name is given a number if need be."""
    path = folder / (name + suffix)
    count = 1
    while os.path.lexists(path):
        count += 1
        path = path.with_name(f"{name}-{count}{suffix}")
    return path


def files_in(folder: Path, suffix: str) -> list[Path]:
    """Return the visible files with this suffix, in order. A folder that cannot be read has none."""
    try:
        paths = sorted(folder.iterdir())
    except OSError:
        return []
    return [path for path in paths if path.suffix.lower() == suffix and not path.name.startswith(".")]


def catalogue(kind: str) -> dict[str, Path]:
    """Return the shipped and the user's TOML files of a kind, such as "scheme" or "course", by name.

    A user's file with a shipped name is listed as `my-NAME`, unless the name gives way and becomes `shipped-NAME`.
    """
    found = {path.stem: path for path in files_in(asset_path(kind + "s"), ".toml")}
    for path in files_in(user_path(kind + "s"), ".toml"):
        name = path.stem.lower()
        if name in _GIVE_WAY.get(kind, ()) and f"shipped-{name}" not in found:
            found[f"shipped-{name}"] = found.pop(name)
        while name in found:
            name = "my-" + name
        found[name] = path
    return found


def names_of(kind: str, first: Sequence[str]) -> list[str]:
    """Return the shipped names in their own order, and then the user's."""
    others = [name for name in catalogue(kind) if name not in first]
    return [*first, *others]


def locate(kind: str, name_or_file: str, beside: Path = Path(), also: Sequence[str] = ()) -> Path:
    """Return the file that a NAME|FILE argument means. A relative file is looked for in `beside`.

    If there is none, the InputError suggests a known name, or one from `also`.
    """
    known = catalogue(kind)
    name = name_or_file.lower()
    gives_way = name in _GIVE_WAY.get(kind, ()) and f"shipped-{name}" not in known
    if name in known and not gives_way:
        return known[name]
    for path in (beside / name_or_file, beside / (name_or_file + ".toml")):
        if os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on an over-long name)
            return path
    if name in known:
        return known[name]
    if name_or_file.lower().endswith((".toml", ".py")):
        raise InputError(f"{beside / name_or_file}: there is no such {kind} file")
    raise InputError(f"there is no {kind} named '{name_or_file}'; {suggest(name_or_file, [*known, *also])}")


def is_kept_by_windows(stem: str) -> bool:
    return bool(re.fullmatch(_KEPT_BY_WINDOWS, stem.lower()))


def plain_words(text: str) -> str:
    """Return a text's first Latin letters and digits, with hyphens between its words."""
    return re.sub(r"[^a-z0-9]+", "-", text.lower()).strip("-")[:_LONGEST_NAME]


def safe_name(text: str) -> str:
    """Return a file name for any text, on any system. Texts that differ, if only in case, get different names."""
    plain = plain_words(text)
    if plain and plain == text and not is_kept_by_windows(plain):
        return plain
    checksum = zlib.crc32(text.encode(errors="replace"))
    return f"{plain}_{checksum:08x}"


def readable_names(texts: Iterable[str]) -> list[str]:
    """Return a file name for each text, such as a person's name. It keeps the letters and digits of any alphabet.

    No two of the names are the same, even on a system that ignores letter case.
    """
    names = []
    taken = set()
    for text in texts:
        encoding = sys.getfilesystemencoding()
        storable = text[:_LONGEST_NAME].encode(encoding, "ignore").decode(encoding)
        kept = [letter if unicodedata.category(letter)[0] in "LMN" else " " for letter in storable]
        name = stem = "-".join("".join(kept).split()) or "unnamed"
        count = 1
        while name.casefold() in taken or is_kept_by_windows(name):
            count += 1
            name = f"{stem}-{count}"
        taken.add(name.casefold())
        names.append(name)
    return names
