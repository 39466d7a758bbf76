"""The single rotations in symbols, and their products multiplied out."""

Cells = tuple[tuple[str, ...], ...]

SINGLE: dict[str, Cells] = {
    "x": (("1",   "0",  "0"),
          ("0",  "cp", "sp"),
          ("0", "−sp", "cp")),
    "y": (("cr", "0", "−sr"),
          ( "0", "1",   "0"),
          ("sr", "0",  "cr")),
    "z": (( "cd", "sd", "0"),
          ("−sd", "cd", "0"),
          (  "0",  "0", "1")),
}  # fmt: skip
NAME = {"x": "Rx(p)", "y": "Ry(r)", "z": "Rz(d)"}
RODRIGUES: Cells = (("k xx + c",   "k xy − s z", "k xz + s y", "0"),
                    ("k xy + s z", "k yy + c",   "k yz − s x", "0"),
                    ("k xz − s y", "k yz + s x", "k zz + c",   "0"),
                    ("0",          "0",          "0",          "1"))  # fmt: skip


def spelt_out(axis: str) -> Cells:
    """With "cos p" for "cp"."""
    return tuple(tuple(map(_spelt_cell, row)) for row in SINGLE[axis])


def product_name(order: str) -> str:
    """The turn that acts first is written last: "yx" gives "Rx Ry"."""
    return " ".join("R" + axis for axis in reversed(order))


def product(order: str) -> Cells:
    """The rotations about these axes, the first acting first: "yx" gives Rx Ry."""
    result = SINGLE[order[0]]
    for axis in order[1:]:
        result = _multiply(SINGLE[axis], result)
    return result


def _spelt_cell(cell: str) -> str:
    return cell.replace("s", "sin ").replace("c", "cos ")  # sines first, since "cos" has an s in it


def _multiply(left: Cells, right: Cells) -> Cells:
    """Each cell of `left` must be a single term. Those of `right` may be sums."""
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
    """The product of two terms: "−sd" and "cr" give "−sd cr"."""
    unsigned = (a.lstrip("−"), b.lstrip("−"))
    factors = " ".join(factor for factor in unsigned if factor != "1") or "1"
    negative = a.startswith("−") != b.startswith("−")
    return "−" + factors if negative else factors


def _terms_of(cell: str) -> list[str]:
    """Each with its own sign: "a − b" gives "a" and "−b"."""
    return cell.replace(" − ", " + −").split(" + ")


def _sum_of(terms: list[str]) -> str:
    return " + ".join(terms).replace(" + −", " − ") or "0"
