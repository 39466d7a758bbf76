"""This module writes a convention's rotations in symbols, multiplies them out, and finds the formulas
for the way back.
"""

from collections.abc import Sequence
from typing import NamedTuple

from flightcam.conventions.words import eye_rows
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention, Turn

Cells = tuple[tuple[str, ...], ...]

# For a clockwise angle. A cell's "c" and "s" are followed by the angle's symbol.
CLOCKWISE: dict[str, Cells] = {
    "x": (("1",  "0", "0"),
          ("0",  "c", "s"),
          ("0", "−s", "c")),
    "y": (("c", "0", "−s"),
          ("0", "1",  "0"),
          ("s", "0",  "c")),
    "z": (( "c", "s", "0"),
          ("−s", "c", "0"),
          ( "0", "0", "1")),
}  # fmt: skip
RODRIGUES: Cells = (("k xx + c",   "k xy − s z", "k xz + s y", "0"),
                    ("k xy + s z", "k yy + c",   "k yz − s x", "0"),
                    ("k xz − s y", "k yz + s x", "k zz + c",   "0"),
                    ("0",          "0",          "0",          "1"))  # fmt: skip
FROM_QUATERNION: Cells = (("1 − 2(yy + zz)", "2(xy − wz)",     "2(xz + wy)"),
                          ("2(xy + wz)",     "1 − 2(xx + zz)", "2(yz − wx)"),
                          ("2(xz − wy)",     "2(yz + wx)",     "1 − 2(xx + yy)"))  # fmt: skip
_FUNCTIONS = {"c": "cos", "s": "sin"}


class Entry(NamedTuple):
    """An Entry is one element of the matrix, with the sign that it has in a formula."""

    row: int
    column: int
    sign: int = 1

    @property
    def name(self) -> str:
        """Return a name such as "−Yz", which is the z coordinate of column Y, negated."""
        letters = "XYZ"[self.column] + "xyz"[self.row]
        return "−" + letters if self.sign < 0 else letters

    def value(self, m: Array) -> float:
        return self.sign * float(m[self.row, self.column])


class Formula(NamedTuple):
    """A Formula says how one angle is read from the matrix."""

    function: str
    entries: tuple[Entry, ...]

    @property
    def text(self) -> str:
        """Return the formula as text, such as "atan2(Xz, Zz)"."""
        return f"{self.function}({', '.join(entry.name for entry in self.entries)})"


def view_cells(convention: Convention) -> Cells:
    """Write the view matrix in symbols. Each row is an axis, followed by minus its product with the position e."""
    rows = [(f"{name}x", f"{name}y", f"{name}z", _times("−1", f"{name}·e")) for name in eye_rows(convention)]
    return (*rows, ("0", "0", "0", "1"))


def single(turn: Turn) -> Cells:
    """Return one turn's matrix in symbols. A counter-clockwise angle has the transpose of a clockwise one's."""
    cells = CLOCKWISE[turn.axis]
    rows = cells if turn.sign < 0 else zip(*cells, strict=True)
    return tuple(tuple(cell if cell in "01" else cell + turn.symbol for cell in row) for row in rows)


def product(turns: Sequence[Turn]) -> Cells:
    """Return the product of these turns in symbols, with the first turn acting first."""
    result = single(turns[0])
    for turn in turns[1:]:
        result = _multiply(single(turn), result)
    return result


def spelt_out(cell: str) -> str:
    """Spell out a cell that has one term, so that "cp" becomes "cos p"."""
    if cell in "01":
        return cell
    sign = "−" if cell.startswith("−") else ""
    return sign + " ".join(f"{_FUNCTIONS[function]} {symbol}" for function, symbol in map(tuple, _factors(cell)))


def formulas(convention: Convention) -> tuple[Formula, Formula, Formula]:
    """Return the textbook's formula for each of the three angles, found by looking over the product as a reader would.

    One entry holds the middle angle alone. The rest of its row gives the inner angle, and the rest of its column
    the outer one. For flightcam: p = asin(−Yz), r = atan2(Xz, Zz) and d = atan2(Yx, Yy).
    """
    inner, _, outer = convention.turns
    cells = product(convention.turns)
    row, column = "xyz".index(outer.axis), "xyz".index(inner.axis)

    def entry(row: int, column: int) -> Entry:
        return Entry(row, column, -1 if cells[row][column].startswith("−") else 1)

    def ratio(turn: Turn, places: list[tuple[int, int]]) -> Formula:
        """Return the atan2 of two entries, with the one that holds the turn's sine first."""
        places.sort(key=lambda place: "s" + turn.symbol not in _factors(cells[place[0]][place[1]]))
        return Formula("atan2", tuple(entry(*place) for place in places))

    return (
        ratio(inner, [(row, other) for other in range(3) if other != column]),
        Formula("acos" if convention.repeats_an_axis else "asin", (entry(row, column),)),
        ratio(outer, [(other, column) for other in range(3) if other != row]),
    )


def _factors(term: str) -> list[str]:
    """Split a term into its factors, without its sign: "−sd cr" gives "sd" and "cr"."""
    return term.lstrip("−").split()


def _multiply(left: Cells, right: Cells) -> Cells:
    """Multiply two matrices of symbols. Each cell of `left` must be a single term, and those of `right` may be sums."""
    columns = list(zip(*right, strict=True))
    return tuple(tuple(_dot(row, column) for column in columns) for row in left)


def _dot(row: tuple[str, ...], column: tuple[str, ...]) -> str:
    terms = []
    for factor, cell in zip(row, column, strict=True):
        for term in _terms_of(cell):
            if factor != "0" and term != "0":
                terms.append(_times(factor, term))
    return _sum_of(terms)


def _times(a: str, b: str) -> str:
    """Multiply two terms: "−sd" and "cr" give "−sd cr"."""
    unsigned = (a.lstrip("−"), b.lstrip("−"))
    factors = " ".join(factor for factor in unsigned if factor != "1") or "1"
    negative = a.startswith("−") != b.startswith("−")
    return "−" + factors if negative else factors


def _terms_of(cell: str) -> list[str]:
    """Split a sum into its terms, each with its own sign: "a − b" gives "a" and "−b"."""
    return cell.replace(" − ", " + −").split(" + ")


def _sum_of(terms: list[str]) -> str:
    return " + ".join(terms).replace(" + −", " − ") or "0"
