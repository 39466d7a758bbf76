"""From a TOML or JSON file to a typed msgspec Struct, with errors that a person can act on."""

import re
import tomllib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import msgspec
from msgspec import inspect as types

from flightcam.errors import InputError, suggest
from flightcam.storage.text import UNREADABLE, read_text, refuse_unreadable

T = TypeVar("T")
Where = tuple[str | int, ...]
VERSION = 1  # of every TOML format


class FieldError(ValueError):
    """A bad value, at a place such as ("ring", 2, "radius")."""

    def __init__(self, where: Where, cause: str) -> None:
        name = "".join(f" {part + 1}" if isinstance(part, int) else f".{part}" for part in where).lstrip(".")
        super().__init__(f"{name}: {cause}" if name else cause)
        self.where = where


def read_toml(path: Path, kind: type) -> dict[str, Any]:
    """The file's data, checked against `kind` and with its keys in lower case."""
    text = read_text(path)
    try:
        data = tomllib.loads(
            re.sub(r"(?m)^[^\"'\n]*", lambda code: code[0].replace("\u00a0", " "), text)
        )  # pasted spaces
    except tomllib.TOMLDecodeError as error:
        refuse_unreadable(path, _without_comments(text))
        found = re.fullmatch(r"(.*) \(at (.*)\)", str(error), re.DOTALL)
        cause, place = found.groups() if found else (str(error), "")
        raise InputError(f"{path}, {place}: not valid TOML: {cause[:200]}") from None
    except (RecursionError, ValueError):
        raise InputError(f"{path}: not valid TOML: a value is too long or too deeply nested") from None
    if UNREADABLE in text and UNREADABLE in repr(data):  # in a comment it would do no harm
        refuse_unreadable(path, _without_comments(text))
        refuse_unreadable(path, text)
    with blaming(path):
        version = data.get("version")
        if isinstance(version, int) and version > VERSION:
            raise FieldError(("version",), f"format {version} needs a newer flightcam; this one reads {VERSION}")
        checked: dict[str, Any] = _check(data, _describe(kind), ())
    return checked


def _without_comments(text: str) -> str:
    """Near enough to find the line at fault: a comment with a quote in it stays."""
    return re.sub(r"(?m)#[^#\"'\n]*$", "", text)


def load_toml(path: Path, kind: type[T]) -> T:
    return msgspec.convert(read_toml(path, kind), kind)


def from_json(text: str, kind: type[T]) -> T:
    """Raises FieldError."""
    try:
        return msgspec.convert(_check(msgspec.json.decode(text), _describe(kind), ()), kind)
    except (msgspec.MsgspecError, RecursionError, UnicodeError) as error:
        raise FieldError((), str(error)) from None


@contextmanager
def blaming(path: Path) -> Iterator[None]:
    """Turn a FieldError into an InputError that names the TOML file and the line."""
    try:
        yield
    except FieldError as error:
        line = _line_of(read_text(path), error.where)
        raise InputError(f"{path}{f', line {line}' if line else ''}: {error}") from None


def _line_of(text: str, where: Where) -> int:
    """The line of the key, or else of the table around it; 0 if the file has neither."""
    table: Where = ()
    counts: dict[str, int] = {}
    best = (0, 0)
    for number, line in enumerate(text.lower().split("\n"), 1):
        if header := re.match(r"\s*(\[\[?)\s*([\w.-]+)\s*\]", line):
            counts[header[2]] = counts.get(header[2], -1) + 1
            here = table = (*header[2].split("."), *([counts[header[2]]] if header[1] == "[[" else []))
        elif key := re.match(r"\s*([\w.-]+)\s*=", line):
            here = (*table, *key[1].split("."))
        else:
            continue
        if here == where[: len(here)] and len(here) > best[0]:
            best = (len(here), number)
    return best[1]


_describe: Callable[[type], types.Type] = cache(types.type_info)


def _check(value: Any, kind: types.Type, where: Where) -> Any:
    """msgspec would refuse the same values, but in a programmer's words and with no "did you mean"."""

    def need(holds: bool, what: str) -> None:
        if not holds:
            raise FieldError(where, f"must be {what}, not {_show(value)}")

    match kind:
        case types.UnionType():  # only ever `Something | None`
            return None if value is None else _check(value, kind.types[0], where)
        case types.StructType():
            need(isinstance(value, dict), "a table")
            return _check_table(value, kind, where)
        case types.TupleType():
            need(isinstance(value, list) and len(value) == len(kind.item_types), f"a list of {len(kind.item_types)}")
            return [_check(item, part, where) for item, part in zip(value, kind.item_types, strict=True)]
        case types.DictType():
            need(isinstance(value, dict), "a table")
            return {key: _check(item, kind.value_type, (*where, key)) for key, item in value.items()}
        case types.NamedTupleType():
            return _check(value, types.TupleType(tuple(field.type for field in kind.fields)), where)
        case types.VarTupleType() | types.ListType():
            value = [value] if isinstance(value, str) else value
            need(isinstance(value, list), "a list")
            if not (kind.min_length or 0) <= len(value) <= (kind.max_length or len(value)):
                raise FieldError(where, f"needs from {kind.min_length or 0} to {kind.max_length} entries")
            numbered = isinstance(kind.item_type, types.StructType)
            return [_check(item, kind.item_type, (*where, i) if numbered else where) for i, item in enumerate(value)]
        case types.LiteralType():
            need(isinstance(value, str), "a word in quotes")
            if value.strip().lower() not in kind.values:
                raise FieldError(where, f"{_show(value)} is unknown; {suggest(value, map(str, kind.values))}")
            return value.strip().lower()
        case types.BoolType():
            need(isinstance(value, bool), "true or false")
        case types.StrType():
            need(isinstance(value, str), "text in quotes")
            need(len(value) <= (kind.max_length or len(value)), f"at most {kind.max_length} characters")
        case types.FloatType() | types.IntType():
            whole = isinstance(kind, types.IntType)
            need(type(value) is int or (type(value) is float and not whole), "a whole number" if whole else "a number")
            low, high = -1e15 if kind.ge is None else kind.ge, 1e15 if kind.le is None else kind.le
            need(low <= value <= high, f"from {low:g} to {high:g}")
    return value


def _check_table(table: dict[str, Any], kind: types.StructType, where: Where) -> dict[str, Any]:
    fields = {field.encode_name: field for field in kind.fields}
    checked = {}
    for written, value in table.items():
        key = written.lower()
        if key not in fields:
            raise FieldError((*where, key), f"unknown key; {suggest(key, fields)}")
        if key in checked:
            raise FieldError((*where, key), "is given twice")
        checked[key] = _check(value, fields[key].type, (*where, key))
    for key, field in fields.items():
        if field.required and key not in checked:
            raise FieldError((*where, key), "is missing")
    return checked


def _show(value: Any) -> str:
    text = "a huge number" if isinstance(value, int) and abs(value) > 1e30 else repr(value)
    return text if len(text) <= 40 else text[:37] + "..."
