"""What to say of a table that lacks a column: which of the others come nearest."""

import difflib

from flightcam.logs import questions
from flightcam.logs.claims import NONE, Claim, given_as
from flightcam.logs.columns import words_of
from flightcam.logs.hints import Answer, Hints, Question, UnclearError
from flightcam.logs.vocabulary import ANGLES, LOOK_ALIKES, NEAR_WORDS, ROLES
from flightcam.storage.table import Table

_MOST_NAMED = 4  # candidates in a message
_MOST_OFFERED = 60  # and in the window
_SHOWN_VALUES = 4


def no_attitude(table: Table, found: dict[str, Claim], hints: Hints) -> UnclearError:
    """The advice is `yaw=`, since a column that we do not know by name will hardly be in our own signs."""
    line = max(table.header_line, 1)
    if hints.use == "quaternion":
        return UnclearError("there is no quaternion; name it with --columns qw=NAME,qx=NAME,qy=NAME,qz=NAME", line=line)
    role = next(role for role in ANGLES if role not in found)
    word = "yaw" if role == "direction" else role
    near, others = _candidates(table, found, role)
    answers = [_answer(table, place, word, hints) for place in near + others]
    if found.keys() & set(ANGLES):
        is_likely = role == "direction" and not near and not hints.columns  # as from a board with no compass
        answers.insert(0 if is_likely else len(answers), Answer("It has none", hints.with_column(word, NONE)))

    if table.names[0].split()[-1:] == ["1"]:
        cause = "there is no header to name the angles; give the columns by number with --columns roll=N,pitch=N,yaw=N"
    else:
        nearest = f" (the nearest: {_listed(table, near)})" if near else ""
        cause = f"there is no {word} column{nearest}; name it with --columns {word}=NAME"
    question = Question(f"Which column is the {word}?", answers) if answers else None
    return UnclearError(cause, question, line, example=True)


def no_time(table: Table, found: dict[str, Claim], hints: Hints) -> UnclearError:
    near, others = _candidates(table, found, "time")
    columns = [_answer(table, place, "time", hints) for place in near + others]
    answers = [*columns[: len(near)], *questions.rates(hints), *columns[len(near) :]]
    nearest = f" (the nearest: {_listed(table, near)})" if near else ""
    return UnclearError(
        f"there is no time column{nearest}; give the rows a second with --rate, or the column with --columns time=NAME",
        Question("It has no time column. How fast do its rows come?", answers),
        max(table.header_line, 1),
        example=True,
    )


def _candidates(table: Table, found: dict[str, Claim], role: str) -> tuple[list[int], list[int]]:
    """The places of the free columns of numbers: those whose names come near, best first, and then the rest."""
    taken = {claim.place for claim in found.values() if claim.meaning.role not in "xyz"}
    free = [place for place in range(len(table.names)) if place not in taken and table.cells_at(place)]
    near = [place for place in free if _comes_near(table.names[place], role)]
    near.sort(key=lambda place: not LOOK_ALIKES.isdisjoint(words_of(table.names[place])))
    others = [place for place in free if place not in near]
    others.sort(key=lambda place: len(set(table.cells_at(place))) == 1)  # one that never changes is unlikely
    return near[:_MOST_OFFERED], others[:_MOST_OFFERED]


def _comes_near(name: str, role: str) -> bool:
    its_words = [word for word, its_role in ROLES.items() if its_role == role and len(word) > 2]
    its_words += NEAR_WORDS.get(role, ())
    is_misspelt = any(difflib.get_close_matches(word, its_words, cutoff=0.75) for word in words_of(name))
    return is_misspelt or any(word in name.lower() for word in its_words)


def _listed(table: Table, places: list[int]) -> str:
    return ", ".join(f"'{table.names[place]}'" for place in places[:_MOST_NAMED])


def _answer(table: Table, place: int, word: str, hints: Hints) -> Answer:
    name = table.names[place]
    values = "   ".join(cell.strip() for cell in table.cells_at(place)[:_SHOWN_VALUES])
    label = f"Column {name}" if name.isdecimal() else name
    return Answer(label, hints.with_column(word, given_as(table, place)), f"It begins   {values}")
