"""Time `flightcam homework mark` on a simulated class of sixty, as a zip from Moodle.

Run it as: python -m tests.benchmarks.marking [FOLDER]. With a folder, the class and its marks are kept there.
"""

import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

from flightcam.classroom.homework.sheets.answers_file import blank_answers
from flightcam.classroom.homework.sheets.questions import questions_of
from flightcam.classroom.homework.sheets.sheet_number import sheet_numbers
from flightcam.classroom.homework.sheets.working import solution_of
from flightcam.conventions.files import shipped
from tests.classroom.homework.solutions import RIGHT, SLIPS, changed

STUDENTS = [f"Student {number:02}" for number in range(1, 61)]
RUNS = 5
MISHAPS = [
    RIGHT + "while True: pass",
    changed("f = 1 / tan(fov_y / 2)", "while fov_y > 0:\n        f = 1"),
    RIGHT + "input()",
    changed("def rotate(point, axis, angle):", "def rotate(point, axis, angle)"),
    RIGHT + "for i in range(100_000): print(i)",
    "from scipy.spatial.transform import Rotation\n"
    + changed("return np.eye(3) + sin", "return Rotation.from_rotvec([angle * x, angle * y, angle * z]).as_matrix() #"),
]


def code_of(place):
    """Six students have a mishap, eighteen are right, and the rest make one slip each."""
    if place % 10 == 9:
        return MISHAPS[place // 10]
    _, _, old, new = SLIPS[place * place % len(SLIPS) if place % 2 else place // 2 % len(SLIPS)]
    return RIGHT if place % 10 in (0, 3, 6) else changed(old, new)


def answers_of(place, sheet):
    """Each student drops the minus signs from two answers."""
    questions = questions_of(sheet, shipped("flightcam"))
    text = blank_answers(sheet, questions, shipped("flightcam"))
    for number, question in enumerate(questions, 1):
        answer = solution_of(question).answer
        written = answer.replace("−", "") if (number + place) % 4 == 0 else answer
        text = text.replace(f"\n{number}: ", f"\n{number}: {written}")
    return text


def write_class(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for place, (student, sheet) in enumerate(zip(STUDENTS, sheet_numbers(STUDENTS, seed=1), strict=True)):
            folder = f"{student}_{1000 + place}_assignsubmission_file"
            archive.writestr(f"{folder}/camera.py", code_of(place))
            archive.writestr(f"{folder}/answers.txt", answers_of(place, sheet))


def main(folder):
    folder.mkdir(exist_ok=True)
    write_class(folder / "class.zip")
    command = [sys.executable, "-m", "flightcam", "homework", "mark", folder / "class.zip", "--out", folder / "marks"]
    seconds = []
    for _ in range(RUNS):
        started = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        seconds.append(time.perf_counter() - started)
    print(f"{len(STUDENTS)} students: median {statistics.median(seconds):.1f} s, slowest {max(seconds):.1f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if len(sys.argv) > 1 else scratch))
