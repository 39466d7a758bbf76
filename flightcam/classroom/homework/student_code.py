"""This module loads a student's file. Our function stands in for each one that is missing or blank."""

import ast
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from difflib import get_close_matches
from functools import update_wrapper
from inspect import Parameter, Signature
from pathlib import Path
from typing import Any

import numpy as np

from flightcam.classroom.homework.reference import FUNCTIONS, SHAPES, affine, agree, parameters_of, reference_functions
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.usercode.module import MODULE_NAME, TimeLimitError, UserCodeError, UserModule
from flightcam.usercode.neighbours import Neighbours
from flightcam.usercode.results import as_numbers, in_type_of

_WRAP = "_flightcam_wrap"  # the name of the decorator that is put on each of the student's functions


class StandIn:
    """A StandIn is our function, as the student's code calls it."""

    def __init__(self, ours: Callable[..., Array], parameters: Sequence[str]) -> None:
        self.was_called = False
        self._ours = ours
        self._signature = Signature([Parameter(name, Parameter.POSITIONAL_OR_KEYWORD) for name in parameters])

    def __call__(self, *arguments: Any, **named: Any) -> Array:
        """Call our function. Its arguments may be lists, or PyGLM's or pyglet's types."""
        self.was_called = True
        given = self._signature.bind(*arguments, **named)
        return self._ours(*map(as_numbers, given.args))


class StudentFunction:
    """A StudentFunction is one that the student wrote. It notes that it was called, and ours can take its place."""

    def __init__(self, theirs: Callable[..., Any], stand_in: StandIn) -> None:
        update_wrapper(self, theirs, updated=())
        self.was_called = False
        self.is_replaced = False
        self._theirs = theirs
        self._stand_in = stand_in
        self._last_result: Any = None

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        self.was_called = True
        if self.is_replaced:
            return self._in_their_form(self._stand_in(*arguments, **named))
        self._last_result = self._theirs(*arguments, **named)
        return self._last_result

    def _in_their_form(self, numbers: Array) -> Any:
        """Give our result the size and the type that theirs had, since their other functions rely on those."""
        with suppress(TypeError, ValueError):  # Theirs may never have given a result that can be used.
            if numbers.shape == (3, 3) and as_numbers(self._last_result).shape == (4, 4):
                numbers = affine(numbers)
            return in_type_of(self._last_result, numbers)
        return numbers


class StudentCode:
    """StudentCode holds the functions of one student's file."""

    def __init__(self, path: Path, convention: Convention, shown_as: str = "") -> None:
        self.module = UserModule(path, shown_as)
        self.attempted: dict[str, StudentFunction] = {}
        self.misnamed: list[str] = []  # a sentence on each function that seems meant as one of the nine
        ours = reference_functions(convention)
        self.stand_ins = {name: StandIn(ours[name], parameters_of(name, convention)) for name in FUNCTIONS}

    def load(self, seconds: float) -> None:
        """Run the file, and find the functions that it has attempted. Raises UserCodeError."""
        tree = self.module.parse()
        tree.body = [statement for statement in tree.body if not _is_blank_function(statement)]
        for statement in tree.body:
            if isinstance(statement, ast.FunctionDef) and statement.name in FUNCTIONS:
                statement.decorator_list.insert(0, ast.parse(f"{_WRAP}({statement.name!r})", mode="eval").body)
                ast.increment_lineno(statement.decorator_list[0], statement.lineno - 1)

        names = self.module.names
        names.update(self.stand_ins)
        names[_WRAP] = lambda name: lambda theirs: StudentFunction(theirs, self.stand_ins[name])
        self.module.run(tree, seconds)

        for name, stand_in in self.stand_ins.items():
            found = names.get(name)
            if found is stand_in or not callable(found) or _is_a_librarys(name, found, tree):
                continue
            if not isinstance(found, StudentFunction):  # It was imported or assigned, and not made with `def`.
                found = names[name] = StudentFunction(found, stand_in)
            self.attempted[name] = found
        self.misnamed = _misnamed(tree, [name for name in FUNCTIONS if name not in self.attempted])

    def call(self, name: str, arguments: tuple[Any, ...], seconds: float) -> Array:
        """Call a function that the student has attempted, and return a result of the right shape.

        The function gets copies of any arrays, which it may change. If it fails on arrays, it is given plain lists,
        which pyglet's vectors need. Raises UserCodeError.
        """
        try:
            return self._call(name, _with_arrays_as(np.array, arguments), seconds)
        except UserCodeError as error:
            if not isinstance(error, TimeLimitError) and any(isinstance(each, np.ndarray) for each in arguments):
                with suppress(UserCodeError):
                    return self._call(name, _with_arrays_as(np.ndarray.tolist, arguments), seconds)
            raise

    def _call(self, name: str, arguments: tuple[Any, ...], seconds: float) -> Array:
        numbers = self.module.call(self.attempted[name], arguments, seconds)
        shape = SHAPES[name]
        if shape == (3,) and numbers.size == 3:  # A row or a column will do.
            return numbers.ravel()
        if name == "rotate" and numbers.size == 4 and round(numbers.ravel()[3], 4) in (0, 1):
            return numbers.ravel()[:3]  # It is a direction or a point in homogeneous coordinates.
        if shape == (3, 3) and numbers.shape == (4, 4) and agree(numbers, affine(numbers[:3, :3])):
            return numbers[:3, :3]  # Graphics libraries give a rotation as a 4x4.
        if numbers.shape != shape:
            raise self.module.error_in_result(_wrong_shape(name, numbers.shape))
        return numbers


def _with_arrays_as(convert: Callable[[Any], Any], arguments: tuple[Any, ...]) -> tuple[Any, ...]:
    return tuple(convert(each) if isinstance(each, np.ndarray) else each for each in arguments)


def _is_a_librarys(name: str, function: Any, tree: ast.Module) -> bool:
    """Say whether a name is only a library's function that was imported, as PyGLM's own `rotate` may be.

    One of flightcam's does count as an attempt, so that it is flagged.
    """
    module = str(getattr(function, "__module__", ""))
    if module == MODULE_NAME or module.partition(".")[0] == "flightcam" or Neighbours.is_a_users(module):
        return False
    assigned = (node.id for node in ast.walk(tree) if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store))
    return not isinstance(function, StudentFunction) and name not in assigned


def _misnamed(tree: ast.Module, missing: list[str]) -> list[str]:
    """Return a sentence on each function whose name is nearly that of a missing one, or that is out of reach."""
    sentences = []
    for node in ast.walk(tree):
        if not isinstance(node, ast.FunctionDef) or _is_blank_function(node):
            continue
        spelled_out = re.sub(r"^r[a-z]*?_?([xyz])$", r"rotation_\1", node.name.lower())  # as for Rx or rotate_x
        nearest = next(iter(get_close_matches(spelled_out, FUNCTIONS, 1, cutoff=0.85)), "")
        if node.name in missing:
            sentences.append(f"{node.name} is inside a class or a block, where it is not found.")
        elif nearest in missing:
            sentences.append(f"If {node.name} is meant as {nearest}, it needs that name.")
    return sentences[: len(FUNCTIONS)]


def _is_blank_function(statement: ast.stmt) -> bool:
    """Say whether a statement defines one of the nine functions, with nothing in it but what a starter might have."""
    if not isinstance(statement, ast.FunctionDef) or statement.name not in FUNCTIONS:
        return False
    return all(map(_is_placeholder, statement.body))


def _is_placeholder(statement: ast.stmt) -> bool:
    match statement:
        case ast.Pass() | ast.Expr(ast.Constant()):  # a docstring, or ...
            return True
        case ast.Return(None | ast.Constant(None)):
            return True
        case ast.Raise(ast.Name("NotImplementedError") | ast.Call(ast.Name("NotImplementedError"))):
            return True
    return False


def _wrong_shape(name: str, shape: tuple[int, ...]) -> str:
    def in_words(shape: tuple[int, ...]) -> str:
        if len(shape) < 2:
            return f"{shape[0]} numbers" if shape else "a single number"
        return f"a {'x'.join(map(str, shape))} matrix"

    cause = f"{name} returns {in_words(shape)}, but should return {in_words(SHAPES[name])}"
    if name == "rotate" and shape == (3, 3):
        return f"{cause}. In numpy `*` multiplies entry by entry, and a matrix acts on a point with `@`"
    if shape in ((9,), (16,)):
        return f"{cause}. Return a list of its rows, since a flat list could as well be its columns"
    return cause
