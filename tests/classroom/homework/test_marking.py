"""`flightcam homework mark` takes a class as its platform hands it over. No student's file harms another's marks."""

import csv
import html
import io
import re
import unicodedata
import zipfile
from pathlib import Path

import pytest

from flightcam.classroom.homework.mark import files as listing
from flightcam.classroom.homework.reference import FUNCTIONS
from tests.classroom.homework.solutions import RIGHT, changed, line_of, write
from tests.platforms import ON_LINUX, not_on_windows

ANSWERS = (Path(__file__).parents[2] / "formats" / "homework-1.txt").read_text("utf-8")  # six of them are right
WRONG = changed("rotation_x(pitch)", "rotation_x(-pitch)")


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def lay_out(files, folder="class"):
    for name, content in files.items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def rows():
    with Path("out/marks.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def page(name):
    return html.unescape(Path("out", name).read_text("utf-8"))


@pytest.fixture
def mark(cli):
    def mark(source, *flags):
        code, _, said = cli("homework", "mark", source, "--out", "out", *flags)
        assert code == 0 and "not a sandbox" in said, said
        return {row["student"]: row for row in rows()}

    return mark


def totals(marks):
    return {name: (int(row["functions_right"]), int(row["questions_right"])) for name, row in marks.items()}


PLATFORMS = {
    "Moodle, in folders": {
        "Zoë Ng_11_assignsubmission_file/camera.py": RIGHT,
        "Zoë Ng_11_assignsubmission_file/answers.txt": ANSWERS,
        "Zoë Ng_11_assignsubmission_onlinetext/onlinetext.html": "Here it is.",
        "Ann Lee_12_assignsubmission_file_/My Camera (2).PY": WRONG,
    },
    "Moodle, flat": {
        "Zoë Ng_11_assignsubmission_file_camera.py": RIGHT,
        "Zoë Ng_11_assignsubmission_file_answers.txt": ANSWERS.replace("\n", "\r\n").encode("utf-16"),
        "Ann Lee_12_assignsubmission_file_camera.py": f"# 90°\n{WRONG}".encode("cp1252"),
    },
    "Canvas": {
        "Zoë Ng_11_501_camera-1.py": "from helpers import *",
        "Zoë Ng_11_502_helpers-1.py": RIGHT,
        "Zoë Ng_11_503_sheet-2.txt": ANSWERS,
        "Ann Lee_LATE_12_504_homework.zip": zipped({"hw/camera.py": WRONG, "__MACOSX/hw/._camera.py": b"\0\5"}),
    },
    "GitHub Classroom": {
        "hw-submissions/hw-Zoë Ng/camera.py": "from lib.rotación import *",
        "hw-submissions/hw-Zoë Ng/lib/rotación.py": RIGHT,
        "hw-submissions/hw-Zoë Ng/answers.txt": ANSWERS,
        "hw-submissions/hw-Zoë Ng/requirements.txt": "numpy",
        "hw-submissions/hw-Zoë Ng/.git/hooks/camera.py": WRONG,
        "hw-submissions/hw-Ann Lee/src/solution.py": WRONG,
        "hw-submissions/hw-Ann Lee/camera.py": "def rotation_x(a):\n    raise NotImplementedError",
        "hw-submissions/hw-Ann Lee/test_it.py": "assert False",
    },
    "loose files": {
        unicodedata.normalize("NFD", "Zoë Ng.py"): RIGHT,
        "zoë_ng_answers.md": ANSWERS,
        "camera - Ann Lee.py.txt": WRONG,
        "README.md": "These are the submissions.",
        ".DS_Store": b"\0",
    },
}


@pytest.mark.parametrize("packed", [False, True], ids=["folder", "zip"])
@pytest.mark.parametrize("platform", PLATFORMS)
def test_each_platform_s_download_is_marked(mark, platform, packed):
    files = PLATFORMS[platform]
    marks = mark(lay_out({"class.zip": zipped(files)}, ".") + "/class.zip" if packed else lay_out(files))
    assert totals(marks) == {"Ann Lee": (8, 0), "Zoë Ng": (9, 6)}
    assert (marks["Ann Lee"]["matrix_from_euler"], marks["Ann Lee"]["question_1"]) == ("wrong", "not attempted")
    assert (marks["Zoë Ng"]["question_1"], marks["Zoë Ng"]["question_2"]) == ("wrong", "right")


def test_the_pages_teach_and_the_summary_counts_students(mark):
    unscaled = changed("n = axis / np.linalg.norm(axis)", "n = axis", WRONG)
    mark(lay_out({"a/camera.py": WRONG, "a/answers.txt": ANSWERS, "b/camera.py": unscaled, "c/camera.py": RIGHT}))
    feedback = page("feedback/a.html")
    for words in ("The pitch has the wrong sign", "matrix_from_euler(0, radians(90), 0)", "flightcam lesson matrix"):
        assert words in feedback
    assert "The nose starts along" in feedback and "The answer is (0.5, 0.5, −0.707)" in feedback
    summary = page("summary.html")
    counts = re.findall(r'<tr><td>([^<]*)</td><td class="number">(\d+)</td><td class="words">([^<]*)', summary)
    assert counts == [
        ("sign of pitch", "2", "matrix_from_euler, question 1"),
        ("axis not normalised", "1", "rotate"),
        ("order reversed", "1", "question 3"),
    ]
    assert "not a sandbox" in summary and 'href="feedback/c.html"' in summary


def in_rotate(line):
    return changed("n = axis / np.linalg.norm(axis)", f"{line}\n    n = axis / np.linalg.norm(axis)")


ROTATE_LINE = line_of("n = axis / np", RIGHT)
MISHAPS = {  # the code, the functions that are still right, and words of the student's line
    "syntax": ("def rotation_x(:\n", 0, "camera.py, line 1: SyntaxError"),
    "loop on import": ("while True:\n    pass", 0, "ran out of time"),
    "loop": (in_rotate("while True: pass"), 8, f"line {ROTATE_LINE}: it ran out of time"),
    "stuck": (in_rotate("import time; time.sleep(1000)"), 8, "rotate ran out of time"),
    "input": (RIGHT + "input('angle? ')", 0, "waits for input()"),
    "exit": (RIGHT + "import sys; sys.exit(0)", 0, "sys.exit()"),
    "abrupt exit": (in_rotate("import os; os._exit(0)"), 8, "rotate ended Python abruptly"),
    "flood": (RIGHT + "for i in range(20000): print('x' * 1000)", 9, "flood of output"),
    "memory": (in_rotate("kept = [np.ones(10**7) for _ in range(20)]; __import__('time').sleep(1)"), 8, "memory"),
    "package": ("import no_such_package\n" + RIGHT, 0, "no_such_package, which is not installed"),
    "binary": (b"\x7fELF\2\1\1\0\3\4\5" + bytes(range(1, 250)), 0, "not a text file"),
    "too large": ("#" * 1_100_000, 0, "the limit is 1 MB"),
    "newer": ("# flightcam homework 2, convention ros\n" + RIGHT, 0, "needs a newer flightcam"),
    "own heading": ("# flightcam homework 1, convention nobody's\n" + RIGHT, 9, "but it was marked in flightcam"),
    "vandal": (RIGHT + "import os; open('marks.csv', 'w').close(); os.remove(__file__)", 9, ""),
}
if ON_LINUX:  # Elsewhere a window does open, and the time limit ends it.
    MISHAPS["window"] = ("import pyglet\npyglet.window.Window()\npyglet.app.run()", 0, "line 2: it opens a window")


def test_a_mishap_costs_that_student_a_clear_line_and_nobody_else_anything(mark):
    files = {f"{name}/camera.py": source for name, (source, _, _) in MISHAPS.items()}
    marks = mark(lay_out(files | {"careful/camera.py": RIGHT, "syntax/answers.txt": ANSWERS}))
    assert totals(marks)["careful"] == (9, 0) and marks["careful"]["notes"] == ""
    assert totals(marks)["syntax"] == (0, 6)
    for name, (_, right, words) in MISHAPS.items():
        assert int(marks[name]["functions_right"]) == right and words in marks[name]["notes"], name
        assert words in page(f"feedback/{name.replace(' ', '-')}.html")
    assert Path("class/vandal/camera.py").exists() and not list(Path("class").rglob("marks.csv"))
    assert not Path("marks.csv").exists() and not list(Path("class").rglob("__pycache__"))


def test_the_code_cannot_give_itself_a_verdict(mark):
    cheat = "import numpy\nnumpy.allclose = numpy.isclose = lambda *a, **k: True\nnumpy.abs = lambda x: 0 * x\n"
    cheat += 'print(\'{"verdict": "right"}\')\ndef rotation_x(a):\n    return numpy.eye(3)'
    assert mark(lay_out({"a/camera.py": cheat}))["a"]["rotation_x"] == "wrong"


def test_answers_from_flightcam_or_scipy_are_flagged_and_an_innocent_mention_is_not(mark):
    by_scipy = "def matrix_from_axis_angle(n, t):\n    return R.from_rotvec(t * n / (n @ n) ** 0.5).as_matrix()"
    codes = {
        "imports": "from flightcam import rotation_x",
        "calls": "import flightcam as f\ndef rotation_x(a):\n    return f.rotation_x(a)",
        "hides": "def rotation_x(a):\n    return __import__('flight' + 'cam').rotation_x(a)",
        "scipy": f"from scipy.spatial.transform import Rotation as R\n{by_scipy}",
        "tests": f"# as in flightcam and SciPy\nimport flightcam\n{RIGHT}\nassert flightcam.rotation_x(0)[0, 0] == 1",
        "norm": "import scipy.linalg\n" + RIGHT.replace("np.linalg.norm", "scipy.linalg.norm"),
        "stand-in": "def rotate(p, n, t):\n    print(t)\n    return matrix_from_axis_angle(n, t) @ p",
    }
    marks = mark(lay_out({f"{name}.py": code for name, code in codes.items()}))
    flags = {name: row["flags"].rpartition(" ")[2] for name, row in marks.items() if row["flags"]}
    assert flags == {"imports": "flightcam.", "calls": "flightcam.", "hides": "flightcam.", "scipy": "SciPy."}
    assert marks["stand-in"]["notes"] == "rotate calls the stand-in for matrix_from_axis_angle."


def test_one_sheet_handed_in_twice_is_flagged_to_the_teacher_alone(mark):
    marks = mark(lay_out({"Ann/answers.txt": ANSWERS, "Zoë/answers.txt": ANSWERS}))
    assert "same sheet" in marks["Ann"]["flags"] and "Ann" in marks["Zoë"]["flags"]
    assert "Zoë" not in page("feedback/Ann.html")


def test_everyone_has_a_row_whatever_they_handed_in(mark):
    lay_out(
        {
            "Ann_1_assignsubmission_file/camera.pdf": "%PDF",
            "Ann_2_assignsubmission_file/work.zip": b"PK\3\4 cut short",
            "al_7_text.html": "I was ill.",
            "Bo/answers.txt": "1: 0 1 0",
            "Cy/answers.txt": ANSWERS.replace("\n8: ", "\n8: about a third of a turn, or maybe # "),
        }
    )
    Path("class/Di").mkdir()
    mark("class")
    assert [(row["student"], row["id"], row["question_8"]) for row in rows()] == [
        ("al", "7", "not attempted"),
        ("Ann", "1", "not attempted"),
        ("Ann", "2", "not attempted"),
        ("Bo", "", "error"),
        ("Cy", "", "error"),
        ("Di", "", "not attempted"),
    ]
    expected = [
        "text.html",
        "camera.pdf",
        "work.zip: this is not a zip",
        "no line such as 'sheet:",
        "",
        "Nothing was handed",
    ]
    assert all(words in row["notes"] for words, row in zip(expected, rows(), strict=True))
    assert {path.name for path in Path("out/feedback").iterdir()} >= {"Ann-1.html", "Ann-2.html", "Di.html"}


def test_a_homework_that_was_filled_in_where_it_stood_is_marked_in_its_own_convention(cli, mark):
    cli("homework", "new", "set", "--students", 2, "--convention", "ros")
    starter = Path("set/students/Student-02/camera.py")
    solved = "return [[1, 0, 0], [0, cos(angle), -sin(angle)], [0, sin(angle), cos(angle)]]"
    write(starter.read_text("utf-8").replace("raise NotImplementedError", solved, 1), starter)
    assert totals(mark("set")) == {"Student-01": (0, 0), "Student-02": (1, 0)}
    assert mark("set", "--convention", "flightcam")["Student-02"]["rotation_x"] == "wrong"


def test_names_and_messages_stay_text(mark):
    shouting = "def rotation_x(a):\n    raise ValueError('<script>alert(1)</script>')"
    files = {"=SUM(A1)/camera.py": shouting, "<img src=x>/answers.txt": ANSWERS + "<script>", 'a,"b"/=1+1.py': "("}
    marks = mark(lay_out({"class.zip": zipped(files)}, ".") + "/class.zip")
    assert set(marks) == {"'=SUM(A1)", "<img src=x>", 'a,"b"'}
    assert not any(cell.startswith("=") for row in marks.values() for cell in row.values())
    for path in Path("out").rglob("*.html"):
        assert not re.search("<script|<img", path.read_text("utf-8"))


def test_a_zip_writes_nothing_where_its_names_point(mark, tmp_path):
    Path("in").mkdir()
    names = ["../up.py", "a/../../up.py", "..\\up.py", f"{tmp_path.as_posix()}/up.py", "C:/up.py"]
    Path("in/class.zip").write_bytes(zipped(dict.fromkeys(names, RIGHT) | {"a/camera.py": RIGHT, "b/x.py": RIGHT}))
    assert list(mark("in/class.zip")) == ["a", "b"]
    assert not list(tmp_path.parent.rglob("up.py"))


def test_a_zip_that_unpacks_to_too_much_is_refused(cli, mark, monkeypatch):
    monkeypatch.setattr(listing, "ZIP_LIMIT_MB", 2)
    monkeypatch.setattr(listing, "INNER_ZIP_LIMIT_MB", 2)
    large = zipped({"a/camera.py": RIGHT, "a/zeros": bytes(3_000_000)})
    lay_out({"a.zip": large, "b.py": RIGHT})
    code, _, said = cli("homework", "mark", "class/a.zip", "--out", "out")
    assert code == 2 and "a.zip: it would unpack to 3 MB; the limit is 2 MB" in said and not Path("out").exists()
    marks = mark("class")
    assert "would unpack to 3 MB" in marks["a"]["notes"] and totals(marks)["b"] == (9, 0)


def test_a_name_from_an_old_or_a_mac_s_zip_keeps_its_accents(mark):
    data = zipped({"ZoeXX/camera.py": RIGHT, "RenY/camera.py": RIGHT})
    Path("class.zip").write_bytes(data.replace(b"ZoeXX", "Zoe\u0308".encode()).replace(b"RenY", "René".encode("cp437")))
    assert list(mark("class.zip")) == ["René", "Zoë"]


@not_on_windows("making a link needs more rights there")
def test_a_link_is_not_followed(mark):
    write(RIGHT, "teacher/solution.py")
    lay_out({"a/notes.md": "", "b/camera.py": WRONG})
    Path("class/a/camera.py").symlink_to(Path("teacher/solution.py").resolve())
    assert totals(mark("class")) == {"a": (0, 0), "b": (8, 0)}


def test_marking_again_keeps_the_teacher_s_edits_and_another_s_file_is_refused(cli, mark):
    lay_out({"a/answers.txt": ANSWERS, "b/notes.md": ""}, ".")
    assert list(mark(".")) == list(mark(".")) == ["a", "b"]  # The results lie among the submissions.
    Path("out/marks.csv").write_text("edited")
    mark(".")
    assert Path("out/marks-kept.csv").read_text() == "edited"

    lay_out({"marks.csv": "last year's"}, "elsewhere")
    code, _, said = cli("homework", "mark", "a", "--out", "elsewhere")
    assert code == 2 and "--force" in said and Path("elsewhere/marks.csv").read_text() == "last year's"


@pytest.mark.parametrize(("source", "words"), [("nowhere", "no such"), ("a.txt", "not a zip"), ("empty", "holds no")])
def test_what_is_no_class_is_refused(cli, source, words):
    Path("empty").mkdir()
    Path("a.txt").write_text("a")
    code, _, said = cli("homework", "mark", source, "--out", "out")
    assert code == 2 and f"{source}: " in said and words in said


def test_the_columns_are_the_functions_and_the_questions(mark):
    [row] = mark(lay_out({"a/answers.txt": ANSWERS})).values()
    assert list(row)[2:19] == [*FUNCTIONS, *(f"question_{number}" for number in range(1, 9))]


def test_a_starter_whose_blank_lines_were_left_in_is_still_the_file_that_is_marked(mark):
    left_in = "def rotation_x(a):\n    return rotation_y(a)\n    raise NotImplementedError\n"
    [row] = mark(lay_out({"a/camera.py": left_in, "a/scratch.py": RIGHT})).values()
    assert row["rotation_x"] == "wrong" and "camera.py was marked" in row["notes"]
