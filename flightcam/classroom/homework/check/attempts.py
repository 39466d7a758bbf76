"""These records pass between the process that runs a student's code and the one that judges it."""

from pathlib import Path
from typing import NamedTuple

from msgspec import Struct

from flightcam.geometry.convention import Convention

SECONDS = 5.0  # for loading a file, and for all the cases of one function
SECONDS_AFTER_A_TIME_OUT = 1.0  # for each later function, so that one student cannot hold up a class

Outcome = list[float] | str  # of one case: the result's numbers, row by row, or else the message of an error


class Job(NamedTuple):
    """A Job tells the worker what to run, and where to report."""

    path: Path
    shown_as: str
    convention: Convention
    functions: list[str]  # that are still to be tried
    seconds: float  # for each of them
    report: Path  # which gets a line of JSON for each record


class Started(Struct, tag=True):
    """This record says that the worker is about to run the student's code, so the clock starts again."""


class Loaded(Struct, tag=True):
    """This record says that the student's file has been run, and which functions it has."""

    attempted: list[str] = []
    misnamed: list[str] = []  # a sentence on each function that seems meant as one of the nine
    error: str = ""
    printed: int = 0  # characters


class FunctionAttempt(Struct, tag=True):
    """A FunctionAttempt holds what one of the student's functions did with each of its cases."""

    name: str
    outcomes: list[Outcome]
    calls: list[str] = []  # the student's other functions that it called
    outcomes_with_ours: list[Outcome] = []  # with our functions in place of those
    stand_ins: list[str] = []  # our functions that it called, in place of those that the student has not written
    libraries: list[str] = []  # those that could do the homework, whose code it used
    printed: int = 0  # characters


class FileRun(NamedTuple):
    """A FileRun is all that is known of a file once it has been tried."""

    loaded: Loaded
    attempts: dict[str, FunctionAttempt]
