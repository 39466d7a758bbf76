"""A sheet's number decides its questions. The answers file carries it, so marking needs nothing from the teacher."""

import hashlib
from collections.abc import Iterable

# Every sheet number is a multiple of this, as an IBAN's check has it. So no slip in one digit gives another sheet's.
_CHECK = 97
_LEAST, _MOST = 10**8 // _CHECK + 1, 10**9 // _CHECK  # multiples, so that a number has nine digits


def sheet_numbers(names: Iterable[str], seed: int) -> list[int]:
    """Return a different number for each student. It depends on the name, so a late student changes no other sheet."""
    numbers: list[int] = []
    for name in names:
        digest = hashlib.sha256(f"{seed} {name}".encode()).digest()
        while (number := _number_from(digest)) in numbers:
            digest = hashlib.sha256(digest).digest()
        numbers.append(number)
    return numbers


def is_sheet_number(number: int) -> bool:
    multiple, remainder = divmod(number, _CHECK)
    return remainder == 0 and _LEAST <= multiple < _MOST


def _number_from(digest: bytes) -> int:
    return _CHECK * (_LEAST + int.from_bytes(digest) % (_MOST - _LEAST))
