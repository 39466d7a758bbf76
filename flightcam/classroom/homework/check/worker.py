"""This program runs a student's functions on their cases, and writes down the results. It judges nothing.

process.py starts it, with the file of a pickled Job as its argument.
"""

import io
import os
import pickle
import sys
from pathlib import Path
from time import monotonic

import msgspec

from flightcam.classroom.homework.check.attempts import (
    SECONDS,
    SECONDS_AFTER_A_TIME_OUT,
    FunctionAttempt,
    Job,
    Loaded,
    Outcome,
    Started,
)
from flightcam.classroom.homework.check.cases import Case, cases_for
from flightcam.classroom.homework.check.libraries import LibraryDetector
from flightcam.classroom.homework.student_code import StudentCode
from flightcam.usercode.module import TimeLimitError, UserCodeError


class PrintCounter(io.TextIOWrapper):
    """A PrintCounter throws away what the student's code prints, and counts its characters."""

    def __init__(self) -> None:
        super().__init__(io.FileIO(os.devnull, "w"), "utf-8")
        self._count = 0

    def write(self, text: str) -> int:
        self._count += len(text)
        return len(text)

    def take_count(self) -> int:
        """Return the count, and start it again."""
        count, self._count = self._count, 0
        return count


class Worker:
    """A Worker does one Job."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._seconds = job.seconds
        self._code = StudentCode(job.path, job.convention, job.shown_as)
        self._prints = sys.stdout = sys.stderr = PrintCounter()

    def run(self) -> None:
        self._report(Started())
        try:
            self._code.load(SECONDS)
        except UserCodeError as error:
            self._report(Loaded(error=str(error), printed=self._prints.take_count()))
            return
        self._report(Loaded(list(self._code.attempted), self._code.misnamed, printed=self._prints.take_count()))
        for name in self._code.attempted:
            if name in self._job.functions:
                self._report(self._attempt(name))

    def _attempt(self, name: str) -> FunctionAttempt:
        """Try a function. If it calls the student's other functions, try it again with ours in their place."""
        cases = cases_for(name, self._job.convention)
        tried = self._code.attempted[name]
        others = {other: function for other, function in self._code.attempted.items() if function is not tried}
        for function in others.values():
            function.was_called = False
        for stand_in in self._code.stand_ins.values():
            stand_in.was_called = False
        with LibraryDetector(self._code.module) as detector:
            attempt = FunctionAttempt(name, self._outcomes(name, cases))
        attempt.libraries = sorted(detector.found)
        attempt.calls = [other for other, function in others.items() if function.was_called]
        attempt.stand_ins = [other for other, stand_in in self._code.stand_ins.items() if stand_in.was_called]

        if attempt.calls:
            self._report(Started())
            for function in others.values():
                function.is_replaced = True
            attempt.outcomes_with_ours = self._outcomes(name, cases)
            for function in others.values():
                function.is_replaced = False
        attempt.printed = self._prints.take_count()
        return attempt

    def _outcomes(self, name: str, cases: list[Case]) -> list[Outcome]:
        """Return the outcome of each case. Once the time has run out, that is the outcome of all the rest."""
        deadline = monotonic() + self._seconds
        outcomes: list[Outcome] = []
        for case in cases:
            try:
                result = self._code.call(name, case.arguments, deadline - monotonic())
                outcomes.append(result.ravel().tolist())
            except TimeLimitError as error:
                self._seconds = SECONDS_AFTER_A_TIME_OUT
                return outcomes + [str(error)] * (len(cases) - len(outcomes))
            except UserCodeError as error:
                outcomes.append(str(error))
        return outcomes

    def _report(self, record: msgspec.Struct) -> None:
        with self._job.report.open("ab") as file:
            file.write(msgspec.json.encode(record) + b"\n")


if __name__ == "__main__":
    job_file = Path(sys.argv.pop())  # The student's code may read its own arguments, and must find none.
    Worker(pickle.loads(job_file.read_bytes())).run()
    os._exit(0)  # A plain exit would wait for any thread that the student's code has started.
