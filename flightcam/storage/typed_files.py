"""This module reads a TOML or JSON file into a typed msgspec Struct, with errors that a person can act on."""

import re
import tomllib
from collections import Counter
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
_LARGEST = 1e15  # the limit of a number whose type sets none
_LONGEST_SHOWN = 40  # characters of a value in a message

_describe: Callable[[type], types.Type] = cache(types.type_info)


class FieldError(ValueError):
    """This error names a bad value, at a place such as ("ring", 2, "radius")."""

    def __init__(self, where: Where, cause: str) -> None:
        name = _name_of(where)
        super().__init__(f"{name}: {cause}" if name else cause)
        self.where = where


def _name_of(where: Where) -> str:
    """Return the place as a person would count it: ("ring", 2, "radius") is ring 3.radius."""
    parts = [f" {part + 1}" if isinstance(part, int) else f".{part}" for part in where]
    return "".join(parts).lstrip(".")


def read_toml(path: Path, kind: type) -> dict[str, Any]:
    """Return the file's data, checked against `kind` and with its keys in lower case."""
    data = _parse_toml(path)
    with errors_located_in(path):
        version = data.get("version")
        newest = _newest_version(kind)
        if isinstance(version, int) and version > newest:
            raise FieldError(("version",), f"format {version} needs a newer flightcam; this one reads {newest}")
        checked: dict[str, Any] = _check(data, _describe(kind), ())
    return checked


def _newest_version(kind: type) -> int:
    """Return a format's version, which is the default of its `version` field."""
    defaults = {field.name: field.default for field in msgspec.structs.fields(kind)}
    version: int = defaults.get("version", 1)
    return version


def _parse_toml(path: Path) -> dict[str, Any]:
    """Return the file's data, as it is written."""
    text = read_text(path)
    try:
        data = tomllib.loads(_with_plain_spaces(text))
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
    return data


def _with_plain_spaces(text: str) -> str:
    """Replace the no-break spaces of pasted text, which TOML refuses, up to each line's first quote."""
    return re.sub(r"(?m)^[^\"'\n]*", lambda code: code[0].replace("\u00a0", " "), text)


def _without_comments(text: str) -> str:
    """Remove the comments, well enough to find the line at fault. A comment with a quote in it stays."""
    return re.sub(r"(?m)#[^#\"'\n]*$", "", text)


def load_toml(path: Path, kind: type[T]) -> T:
    return msgspec.convert(read_toml(path, kind), kind)


def from_json(text: str, kind: type[T]) -> T:
    """Return JSON text as a `kind`, checked as a TOML file is. A bad value raises FieldError."""
    try:
        checked = _check(msgspec.json.decode(text), _describe(kind), ())
        return msgspec.convert(checked, kind)
    except (msgspec.MsgspecError, RecursionError, UnicodeError) as error:
        raise FieldError((), str(error)) from None


@contextmanager
def errors_located_in(path: Path) -> Iterator[None]:
    """Turn a FieldError into an InputError that names the TOML file and the line."""
    try:
        yield
    except FieldError as error:
        raise InputError(placed(path, error)) from None


def placed(path: Path, error: FieldError) -> str:
    """Return the error's text, after the TOML file's name and the line."""
    line = _line_of(read_text(path), error.where)
    return f"{path}, line {line}: {error}" if line else f"{path}: {error}"


def _line_of(text: str, where: Where) -> int:
    """Return the line of the key, or else of the table around it, or 0 if the file has neither."""
    best_line = 0
    best_depth = 0
    for line, here in _places_in(text):
        leads_there = here == where[: len(here)]
        if leads_there and len(here) > best_depth:
            best_line = line
            best_depth = len(here)
    return best_line


def _places_in(text: str) -> Iterator[tuple[int, Where]]:
    """Yield the number of each line that opens a table or sets a key, with the place that it stands for."""
    table: Where = ()
    seen: Counter[str] = Counter()
    for number, line in enumerate(text.lower().split("\n"), 1):
        if header := re.match(r"\s*(\[\[?)\s*([\w.-]+)\s*\]", line):
            brackets, name = header.groups()
            table = tuple(name.split("."))
            if brackets == "[[":  # one of a list of tables
                table = (*table, seen[name])
            seen[name] += 1
            yield number, table
        elif key := re.match(r"\s*([\w.-]+)\s*=", line):
            yield number, (*table, *key[1].split("."))


def _check(value: Any, kind: types.Type, where: Where) -> Any:
    """Check a value against its type. msgspec refuses the same values, but its messages are for programmers."""
    match kind:
        case types.UnionType():  # only ever `Something | None`
            return None if value is None else _check(value, kind.types[0], where)
        case types.StructType():
            return _check_table(value, kind, where)
        case types.DictType():
            return _check_dict(value, kind, where)
        case types.TupleType():
            return _check_tuple(value, kind.item_types, where)
        case types.NamedTupleType():
            return _check_named_tuple(value, kind, where)
        case types.VarTupleType() | types.ListType():
            return _check_list(value, kind, where)
        case types.LiteralType():
            return _check_choice(value, kind, where)
        case types.StrType():
            return _check_text(value, kind, where)
        case types.FloatType() | types.IntType():
            return _check_number(value, kind, where)
        case types.BoolType() if not isinstance(value, bool):
            raise _must_be("true or false", value, where)
    return value


def _check_table(table: Any, kind: types.StructType, where: Where) -> dict[str, Any]:
    """Check a table with fixed keys, which may be written in either case."""
    if not isinstance(table, dict):
        raise _must_be("a table", table, where)
    fields = {field.encode_name: field for field in kind.fields}
    checked = {}
    for written, value in table.items():
        key = written.lower()
        if key not in fields:
            raise FieldError((*where, key), f"unknown key; {_key_meant(key, kind)}")
        if key in checked:
            raise FieldError((*where, key), "is given twice")
        checked[key] = _check(value, fields[key].type, (*where, key))
    for key, field in fields.items():
        if field.required and key not in checked:
            raise FieldError((*where, key), "is missing")
    return checked


def _key_meant(key: str, kind: types.StructType) -> str:
    """Suggest the key that was meant. A Struct may list in ALSO_CALLED what people call its tables."""
    if table := getattr(kind.cls, "ALSO_CALLED", {}).get(key):
        return f"did you mean [{table}]?"
    return suggest(key, [field.encode_name for field in kind.fields])


def _check_dict(table: Any, kind: types.DictType, where: Where) -> dict[str, Any]:
    """Check a table whose keys are the writer's own."""
    if not isinstance(table, dict):
        raise _must_be("a table", table, where)
    return {key: _check(value, kind.value_type, (*where, key)) for key, value in table.items()}


def _check_tuple(items: Any, kinds: tuple[types.Type, ...], where: Where) -> list[Any]:
    if not isinstance(items, list) or len(items) != len(kinds):
        raise _must_be(f"a list of {len(kinds)}", items, where)
    return [_check(item, kind, where) for item, kind in zip(items, kinds, strict=True)]


def _check_named_tuple(items: Any, kind: types.NamedTupleType, where: Where) -> list[Any]:
    """Check a named tuple. Its last fields may be left out if they have defaults, as in an older file."""
    given = len(items) if isinstance(items, list) else 0
    kinds = tuple(field.type for i, field in enumerate(kind.fields) if field.required or i < given)
    return _check_tuple(items, kinds, where)


def _check_list(items: Any, kind: types.VarTupleType | types.ListType, where: Where) -> list[Any]:
    """Check a list. A lone word counts as a list of one, and only tables are numbered in a message."""
    if isinstance(items, str):
        items = [items]
    if not isinstance(items, list):
        raise _must_be("a list", items, where)
    fewest = kind.min_length or 0
    if len(items) < fewest or (kind.max_length and len(items) > kind.max_length):
        raise FieldError(where, f"needs from {fewest} to {kind.max_length} entries")
    if isinstance(kind.item_type, types.StructType):
        return [_check(item, kind.item_type, (*where, index)) for index, item in enumerate(items)]
    return [_check(item, kind.item_type, where) for item in items]


def _check_choice(written: Any, kind: types.LiteralType, where: Where) -> str:
    if not isinstance(written, str):
        raise _must_be("a word in quotes", written, where)
    word = written.strip().lower()
    if word not in kind.values:
        raise FieldError(where, f"{_show(written)} is unknown; {suggest(written, map(str, kind.values))}")
    return word


def _check_text(text: Any, kind: types.StrType, where: Where) -> str:
    if not isinstance(text, str):
        raise _must_be("text in quotes", text, where)
    if kind.max_length and len(text) > kind.max_length:
        raise _must_be(f"at most {kind.max_length} characters", text, where)
    return text


def _check_number(number: Any, kind: types.FloatType | types.IntType, where: Where) -> Any:
    # Not isinstance, to which true and false are whole numbers.
    if isinstance(kind, types.IntType) and type(number) is not int:
        raise _must_be("a whole number", number, where)
    if type(number) not in (int, float):
        raise _must_be("a number", number, where)
    low = -_LARGEST if kind.ge is None else kind.ge
    high = _LARGEST if kind.le is None else kind.le
    if not low <= number <= high:
        raise _must_be(f"from {low:g} to {high:g}", number, where)
    return number


def _must_be(what: str, value: Any, where: Where) -> FieldError:
    return FieldError(where, f"must be {what}, not {_show(value)}")


def _show(value: Any) -> str:
    """Return a value as text that is short enough for a message."""
    if isinstance(value, int) and abs(value) > 1e30:
        return "a huge number"
    text = repr(value)
    if len(text) > _LONGEST_SHOWN:
        return text[: _LONGEST_SHOWN - len("...")] + "..."
    return text
