"""`flightcam homework new` sets questions whose key is right, in every convention, and always the same ones."""

import html
import json
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from flightcam.classroom.homework.mark.answers import mark_answers
from flightcam.classroom.homework.sheets.answers_file import Answers, read_answers
from flightcam.classroom.homework.sheets.questions import questions_of
from flightcam.classroom.homework.sheets.roster import read_roster
from flightcam.classroom.homework.sheets.sheet_number import is_sheet_number, sheet_numbers
from flightcam.classroom.homework.sheets.working import solution_of
from flightcam.conventions.files import SCIPY_SEQUENCES, SHIPPED, load_convention
from flightcam.errors import InputError

FORMATS = Path(__file__).parents[2] / "formats"
SHEETS = sheet_numbers(map(str, range(12)), seed=5)
FLIGHTCAM = load_convention("flightcam")


def numbers_in(text):
    return [float(number.replace("−", "-")) for number in re.findall(r"(?<![\w.])−?\d+(?:\.\d+)?", text)]


def files_in(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()
    }


# For each convention: SciPy's matrix for angles in the order that they are typed, the sign of a turn about each axis,
# and where the right wing, the nose and the top are in the body.
ORACLES = {
    "flightcam": (lambda r, p, d: Rotation.from_euler("yxz", [-r, -p, -d], True), -1, np.eye(3)),
    "aerospace": (lambda *a: Rotation.from_euler("ZYX", a, True), 1, [[0, 1, 0], [1, 0, 0], [0, 0, -1]]),
    "unity": (lambda x, y, z: Rotation.from_euler("zxy", [z, x, y], True), 1, [[1, 0, 0], [0, 0, 1], [0, 1, 0]]),
    "threejs": (lambda *a: Rotation.from_euler("XYZ", a, True), 1, [[1, 0, 0], [0, 0, -1], [0, 1, 0]]),
    "mechanics": (lambda *a: Rotation.from_euler("ZXZ", a, True), 1, np.eye(3)),
}


@pytest.mark.parametrize("name", ORACLES)
def test_scipy_gets_the_key_s_answers_from_the_questions_words(name):
    attitude, sign, body = ORACLES[name]
    wing, nose, top = np.array(body, float)
    parts = {"right wing": wing, "nose": nose, "top": top}
    convention = load_convention(name)
    for sheet in SHEETS:
        questions = questions_of(sheet, convention)
        texts = [None, *(question.text for question in questions)]
        given = [None, *map(numbers_in, texts[1:])]
        key = [None, *(numbers_in(solution_of(question).answer) for question in questions)]

        assert attitude(*given[1]).apply(nose) == pytest.approx(key[1], abs=6e-4)
        for number in (2, 3):
            axes = "".join(re.findall(r"° about ([xyz])", texts[number]))
            part = parts[re.search(r"does the (.*) point", texts[number])[1]]
            turned = Rotation.from_euler(axes, sign * np.array(given[number]), True).apply(part)
            assert turned == pytest.approx(key[number], abs=6e-4)
        assert given[2] == given[3][::-1] and key[2] != key[3]
        assert attitude(*key[4]).approx_equal(attitude(*given[4][:3]))
        assert np.all(np.subtract(key[4], given[4][:3]) % 360)
        assert attitude(*key[5]).apply([wing, nose]).ravel() == pytest.approx(given[5], abs=1e-4)
        assert attitude(*key[6]).approx_equal(attitude(*given[6][:3]), atol=1e-7)
        assert key[6][convention.typed.index(convention.turns[0].name)] == 0
        axis = np.eye(3)["xyz".index(re.search(r"the ([xyz]) axis\?", texts[7])[1])]
        turn = Rotation.from_rotvec(120 * np.array(given[7][1:]) / np.sqrt(3), True)
        assert turn.apply(axis) == pytest.approx(key[7], abs=1e-9)
        assert np.degrees(attitude(*given[8]).magnitude()) == pytest.approx(key[8][0], abs=0.006)


@pytest.mark.parametrize("name", [*SHIPPED, *(f"scipy:{sequence}" for sequence in SCIPY_SEQUENCES)])
def test_the_key_gets_full_marks_and_a_neighbour_s_key_does_not(name):
    convention = load_convention(name)
    own, other = SHEETS[len(name) % 5], SHEETS[-1]
    key = {number: solution_of(each).answer for number, each in enumerate(questions_of(own, convention), 1)}
    assert [verdict.grade for verdict in mark_answers(Answers(own, key), convention)] == ["right"] * 8
    assert [verdict.grade for verdict in mark_answers(Answers(other, key), convention)].count("wrong") >= 4


def test_a_stored_answers_file_keeps_its_questions():
    """The sample was written by release 1.6, and filled in with two slips."""
    text = (FORMATS / "homework-1.txt").read_text("utf-8")
    verdicts = mark_answers(read_answers(text, "answers.txt"), FLIGHTCAM)
    assert [verdict.grade for verdict in verdicts] == ["wrong", "right", "wrong"] + ["right"] * 5
    assert [verdicts[0].slips, verdicts[2].slips] == [("sign of pitch",), ("order reversed",)]
    assert verdicts[2].message.endswith("The two turns were made in the other order.")
    assert all(f"# {verdict.question.text}\n" in text for verdict in verdicts)


def test_stored_sheet_numbers_keep_their_questions_in_every_convention():
    stored = json.loads((FORMATS / "homework-1-sheets.json").read_text("utf-8"))
    assert sheet_numbers(stored["students"], stored["seed"]) == stored["sheets"]
    for name, sheets in stored["numbers"].items():
        for sheet, numbers in zip(stored["sheets"], sheets, strict=True):
            questions = questions_of(sheet, load_convention(name))
            assert " | ".join(f"{each.asks_for} {numbers_in(each.text)}" for each in questions) == numbers


def test_the_right_attitude_is_not_enough_where_more_is_asked():
    questions = questions_of(SHEETS[0], FLIGHTCAM)
    copied = {number: " ".join(map(str, numbers_in(questions[number - 1].text)[:3])) for number in (4, 6)}
    verdicts = mark_answers(Answers(SHEETS[0], copied), FLIGHTCAM)
    assert [verdicts[3].slips, verdicts[5].slips] == [("the same angles",), ("roll not 0",)]
    # The question's own angles are the attitude, but question 1 asks for the nose.
    angles = "angles " + " ".join(map(str, numbers_in(questions[0].text)))
    assert mark_answers(Answers(SHEETS[0], {1: angles}), FLIGHTCAM)[0].grade != "right"


@pytest.mark.parametrize(
    "written",
    [
        "1: 0.5, 0.5, -0.707",
        "1:(1/2, 1/2, −√2/2)  # by hand",
        "1) [0.5 0.5 -sqrt(2)/2]",
        "Q1: 0,5; 0,5; -0,71",
        "1. x = .5, y = .5, z = -.707",
        "1:\n0.5\n0.5\n-0.707",
    ],
)
def test_an_answer_may_be_written_in_many_ways(written):
    answers = read_answers(f"Sheet: 658 644 841  # mine\n\n{written}\n\n# the next\n2: \n", "answers.txt")
    assert [verdict.grade for verdict in mark_answers(answers, FLIGHTCAM)] == ["right"] + ["not attempted"] * 7


def test_a_slip_in_one_digit_of_a_sheet_s_number_is_noticed():
    digits = str(SHEETS[0])
    slipped = {int(digits[:place] + other + digits[place + 1 :]) for place in range(9) for other in "0123456789"}
    assert list(filter(is_sheet_number, slipped)) == [SHEETS[0]]
    with pytest.raises(InputError, match=r"answers\.txt, line 2: no sheet has the number"):
        read_answers(f"\nsheet: {SHEETS[0] + 1}\n", "answers.txt")


def test_the_same_seed_gives_the_same_files_and_each_student_has_their_own_numbers(cli):
    for folder, seed, students in (("one", 7, 20), ("again", 7, 20), ("other", 8, 20), ("more", 7, 21)):
        assert cli("homework", "new", folder, "--students", students, "--seed", seed)[0] == 0
    one, other, more = files_in("one"), files_in("other"), files_in("more")
    answers = [name for name in one if name.endswith("answers.txt")]
    assert one == files_in("again") and len(one) == 3 + 3 * 20
    assert all(one[name] == more[name] != other[name] for name in answers)
    assert len({one[name].partition(b"# The angles")[2] for name in answers}) == 20


def test_a_sheet_has_its_questions_and_figures_and_only_the_key_has_answers(cli):
    cli("homework", "new", "set", "--convention", "ros")
    folder = Path("set/students/Student-01")
    sheet, key = (html.unescape(path.read_text("utf-8")) for path in (folder / "sheet.html", Path("set/key.html")))
    number = read_answers((folder / "answers.txt").read_text("utf-8"), "").sheet
    assert sheet.count("<svg") == 2 and f"sheet {number}" in sheet and 'class="answer"' not in sheet
    for question in questions_of(number, load_convention("ros")):
        assert question.text in sheet.replace("\xa0", " ")
        assert all(line in key for line in solution_of(question).working)


@pytest.mark.parametrize("name", ["flightcam", "unreal", "mechanics", "scipy:ZYX"])
def test_the_starter_runs_and_has_attempted_nothing(cli, name):
    cli("homework", "new", "set", "--convention", name)
    code, out, _ = cli("homework", "check", "set/camera.py")
    assert code == 1 and out.count("not attempted") == 9 and f"convention {name}" in out


def test_a_teacher_s_own_convention_goes_with_the_starter(cli, monkeypatch):
    shutil.copy(FORMATS / "convention-1.toml", "our book.toml")
    cli("homework", "new", "set", "--convention", "our book.toml")
    monkeypatch.chdir("set/students/Student-01")
    assert "camera.py --convention 'our book'" in Path("camera.py").read_text("utf-8")
    assert cli("homework", "check", "camera.py", "--convention", "our book")[1].count("not attempted") == 9
    code, _, said = cli("homework", "check", "camera.py")
    assert code == 2 and "give its file with --convention" in said


def test_nothing_is_written_over_unasked(cli):
    Path("set").mkdir()
    Path("set/key.html").write_text("mine")
    code, _, said = cli("homework", "new", "set")
    assert (code, files_in("set")) == (2, {"key.html": b"mine"}) and "--force" in said
    assert cli("homework", "new", "set", "--force")[0] == 0


ROSTERS = {
    "Moodle": '"First name","Last name","ID number","Email address"\nZoë,Ng,1,z@x\nAnn Marie,Lee,2,a@x\n',
    "semicolons": "sep=;\nEMAIL;SURNAME;FIRST NAME\nz@x;Ng;Zoë\n;;\na@x;Lee;Ann Marie\n",
    "Canvas": 'Student,ID,Section\n    Points Possible,,\nZoë Ng,1,A\n"Ann Marie Lee",2,A\n"Student, Test",3,A\n',
    "GitHub": '"identifier","github_username","github_id","name"\n"Zoë Ng","z","1","Z"\n"Ann Marie Lee","","",""\n',
    "Moodle's worksheet": "Identifier,Full name\nParticipant 1,Zoë Ng\nParticipant 2,Ann Marie Lee",
    "under a title": "Graphics 1\nAutumn, 2026\n\nid,name\n1,Zoë Ng\n2,Ann Marie Lee",
    "one column": "Name\nZoë Ng\nAnn Marie Lee",
    "a plain list": "Zoe\N{COMBINING DIAERESIS} Ng\n\nAnn Marie  Lee\n",
}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize("name", ROSTERS)
def test_a_roster_is_read_as_people_save_it(name, encoding):
    Path("roster.csv").write_bytes(ROSTERS[name].replace("\n", "\r\n").encode(encoding))
    assert read_roster(Path("roster.csv")) == ["Zoë Ng", "Ann Marie Lee"]


@pytest.mark.parametrize(
    ("text", "words"),
    [("id,email\n1,z@x\n", "no column is headed"), ("name\n", "no students"), ("x\n" * 1001, "the limit is")],
    ids=["no names", "empty", "too long"],
)
def test_a_roster_that_cannot_be_used_is_refused(cli, text, words):
    Path("roster.csv").write_text(text)
    code, _, said = cli("homework", "new", "set", "--students", "roster.csv")
    assert code == 2 and "roster.csv" in said and words in said and not Path("set").exists()


def test_names_stay_text_and_never_share_a_folder(cli):
    names = ["<script>alert(1)</script>", "../../up", "Ann Lee", "Ann Lee", "ann lee", "CON", "李雷"]
    Path("roster.csv").write_text("\n".join(["name", *names]), "utf-8")
    assert cli("homework", "new", "set", "--students", "roster.csv")[0] == 0
    folders = {path.name for path in Path("set/students").iterdir()}
    assert folders == {"script-alert-1-script", "up", "Ann-Lee", "Ann-Lee-2", "ann-lee-3", "CON-2", "李雷"}
    assert not any(b"<script" in text for text in files_in("set").values())
    assert len(set(re.findall(r"sheet (\d+)", Path("set/key.html").read_text("utf-8")))) == len(names)
