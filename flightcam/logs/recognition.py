"""This module chooses the profile for a table, by the signatures of the tools that are known."""

import fnmatch
import re
from collections.abc import Sequence
from dataclasses import replace as copy_with
from typing import NamedTuple

from msgspec.structs import replace

from flightcam.logs.columns.groups import ATTITUDES, first_complete, header_score
from flightcam.logs.columns.lookup import find_name
from flightcam.logs.columns.names import understand
from flightcam.logs.profile import PLAIN, Profile, Signature
from flightcam.storage.table import Score, Table


class ProfileChoice(NamedTuple):
    """A choice holds the profile to read a table with, and the other tools that may have written it."""

    profile: Profile
    unconfirmed: Sequence[Profile] = ()


def choose_profile(table: Table, given: Profile, known: Sequence[Profile], fallback: Profile = PLAIN) -> ProfileChoice:
    """Return the first known profile that fits the table, or else `fallback`, with the user's `given` laid over it.

    If `given` has a name, the user has chosen a profile, and no other is looked for.
    """
    if given.name:
        return ProfileChoice(given)
    unconfirmed = {}
    for profile in known:
        for signature in profile.recognise:
            if _has_names(table.names, signature) and _has_text(table, signature):
                if _has_cells(table, signature):
                    return ProfileChoice(overridden(profile, given))
                unconfirmed[profile.name] = profile
    return ProfileChoice(overridden(fallback, given), list(unconfirmed.values()))


def overridden(tool: Profile, given: Profile) -> Profile:
    """Lay what the user has given over a tool's profile.

    The tool's convention stays, since --convention may be meant for the HUD alone. But a user who says where the
    whole attitude is, or in what order its quaternion comes, is describing the table and decides its frames too.
    """
    roles = {meaning.role for word in given.columns if (meaning := understand(word))}
    if first_complete(ATTITUDES, roles) or (given.quaternion_order and tool.quaternion_order):
        tool = replace(tool, columns={}, convention=None, world=None, body=None, inverse=False, formula="euler")
    if given.frame or given.signs:  # each has a world of its own
        tool = replace(tool, world=None)
    return tool.updated(replace(given, convention=tool.convention or given.convention))


def header_scorer(given: Profile, known: Sequence[Profile]) -> Score:
    """Return a function that counts the names in a line that are understood. The header is the line with most."""
    named = {name.lower().removeprefix("-") for name in given.columns.values() if not name.lstrip("-").isdecimal()}
    signatures = [one for profile in (given, *known) for one in profile.recognise if not one.names[0].isdecimal()]

    def score(names: list[str]) -> int:
        of_a_tool = max((len(one.names) for one in signatures if _has_names(names, one)), default=0)
        return header_score(names) + of_a_tool + sum(name.lower() in named for name in names)

    return score


def _has_names(names: list[str], signature: Signature) -> bool:
    return (
        not (signature.only and len(names) > len(signature.names))
        and all(find_name(names, name) is not None for name in signature.names)
        and all(find_name(names, name) is None for name in signature.without)
    )


def _has_text(table: Table, signature: Signature) -> bool:
    start = "\n".join(table.start)
    has_each = all(_has_phrase(start, phrase) for phrase in signature.text)
    return has_each and not any(_has_phrase(start, phrase) for phrase in signature.without_text)


def _has_phrase(text: str, phrase: str) -> bool:
    """Say whether the text has the phrase's whole words in a row, with any spaces or punctuation between them."""
    words = r"[\W_]+".join(re.findall(r"[^\W_]+", phrase))
    return bool(re.search(rf"(?<![^\W_]){words}(?![^\W_])", text, re.IGNORECASE))


def _has_cells(table: Table, signature: Signature) -> bool:
    """Say whether each of the signature's columns has a matching cell among the table's first lines."""
    for name, patterns in signature.cells.items():
        place = find_name(table.names, name)
        columns = () if place is None else copy_with(table, ragged=True).block_from(table.start, [place]).columns
        matches = re.compile("|".join(map(fnmatch.translate, patterns)), re.IGNORECASE).match
        if not any(matches(cell.strip()) for column in columns for cell in column):
            return False
    return True
