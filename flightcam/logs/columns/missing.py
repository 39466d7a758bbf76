"""This module words the errors and questions about a column that is missing, or two that could both be meant."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import chain

from flightcam.logs.columns.lookup import given_as
from flightcam.logs.columns.names import words_of
from flightcam.logs.columns.roles import NONE, Candidates, Column
from flightcam.logs.columns.vocabulary import ANGLES, LOOK_ALIKES, NEAR_WORDS, ROLES
from flightcam.logs.profile import Profile
from flightcam.logs.questions import RATES, Answer, Question, UnclearError
from flightcam.storage.table import Table

_MAX_NAMED = 12  # columns in a message
_MAX_OFFERED = 100  # columns in the window
_SHOWN_VALUES = 4


def no_attitude(table: Table, found: dict[str, Column], needs_a_rate: bool) -> UnclearError:
    """Ask for the missing angles. The word is "yaw", since an unknown column will hardly be in flightcam's signs."""
    words = ["yaw" if role == "direction" else role for role in ANGLES if role not in found]
    places = _free_columns(table, found, ROLES[words[0]])
    answers = [_column_answer(table, place, words[0]) for place in places]
    text = f"Which column is the {words[0]}?"
    cause = "there is " + " and ".join(f"no {word} column" for word in words)
    if len(words) < len(ANGLES):
        answers.append(Answer("It has none", Profile(columns={words[0]: NONE})))
    else:
        text = "No attitude was found in it. If it has one, which column is the roll?"
        cause = "no attitude was found, neither as roll, pitch and yaw nor as a quaternion"
    blanks = "--columns " + ",".join(f"{word}=NAME" for word in words) + " --rate HZ" * needs_a_rate
    question = Question(text, answers) if len(answers) >= len(words) else None
    return UnclearError(f"{cause}. {_blanks_to_fill(table, places, blanks)}", question, max(table.header_line, 1))


def no_time(table: Table, found: dict[str, Column]) -> UnclearError:
    """Ask for the rate of the rows, or for the column that holds their time."""
    places = _free_columns(table, found, "time")
    column_advice = ". " + _blanks_to_fill(table, places, "--columns time=NAME") if places else ""
    return UnclearError(
        f"there is no time column; give the rows a second with --rate HZ{column_advice}",
        Question(
            "It has no time column. How fast do its rows come?",
            [*RATES, *(_column_answer(table, place, "time") for place in places)],
        ),
        max(table.header_line, 1),
    )


def which_tool(tools: Sequence[Profile]) -> UnclearError:
    """Ask which of several tools wrote a table that has their names, and nothing that tells them apart."""
    choices = ", or ".join(f"--profile {tool.name} for {tool.description}" for tool in tools)
    answers = [Answer(tool.name, tool, f"It comes from {tool.description}") for tool in tools]
    return UnclearError(f"the table does not show what wrote it; give {choices}", Question("What wrote it?", answers))


def which_column(table: Table, rivals: list[Column], candidates: Candidates) -> UnclearError:
    """Ask which of several columns plays a role. To choose EKF2.Roll is to choose EKF2's other columns too."""
    first, second, *_ = rivals
    answers = []
    for rival in rivals:
        group = [one for one in chain(*candidates.values()) if one.meaning.group == rival.meaning.group != ()]
        columns = {_word_for(one): given_as(table.names, one.place) for one in (*group, rival)}
        answers.append(Answer(rival.name, Profile(columns=columns)))
    return UnclearError(
        f"both '{first.name}' and '{second.name}' could be the {first.meaning.role}; "
        f"choose with --columns {_word_for(second)}=NAME (or the column's number)",
        Question(f"Which column is the {first.meaning.role}?", answers),
        table.header_line,
    )


def _word_for(column: Column) -> str:
    """Return the word that gives a column its role in a profile. An angle keeps its own, which decides its signs."""
    return column.meaning.word if column.meaning.role in ANGLES else column.meaning.role


def _blanks_to_fill(table: Table, places: list[int], flags: str) -> str:
    """Return a sentence with the flags to give, and the table's own names to fill their blanks with."""
    if table.names[0] == "1":
        return f"It has no header, so count its {len(table.names)} columns from 1 for {flags.replace('NAME', 'N')}"
    names = ", ".join(f"'{table.names[place]}'" for place in places[:_MAX_NAMED]) + ", …" * (len(places) > _MAX_NAMED)
    return f"If it is there under another name, fill in {flags}. The table also has {names or 'no other numbers'}"


def _free_columns(table: Table, found: dict[str, Column], role: str) -> list[int]:
    """Return the places of the columns of numbers that are free for a role. Those with the nearest names come first."""
    taken = {found[one].place for one in found.keys() & {"time", *ANGLES, "latitude", "longitude"}}
    wanted = [*(word for word, its_role in ROLES.items() if its_role == role), *NEAR_WORDS.get(role, ())]

    def distance(place: int) -> tuple[bool, bool]:
        words = words_of(table.names[place][:80])
        is_near = any(SequenceMatcher(None, word, other).ratio() >= 0.75 for word in words for other in wanted)
        return not is_near, is_near and not LOOK_ALIKES.isdisjoint(words)

    free = [place for place in range(len(table.names)) if place not in taken and table.cells_at(place)]
    return sorted(free, key=distance)[:_MAX_OFFERED]


def _column_answer(table: Table, place: int, word: str) -> Answer:
    name = table.names[place]
    values = "   ".join(cell.strip() for cell in table.cells_at(place)[:_SHOWN_VALUES])
    label = f"Column {name}" if name.isdecimal() else name
    return Answer(label, Profile(columns={word: given_as(table.names, place)}), f"It begins   {values}")
