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
    return tuple(tuple(cell.replace("s", "sin ").replace("c", "cos ") for cell in row) for row in SINGLE[axis])


def product(order: str) -> Cells:
    """The rotations about these axes, the first acting first: "yx" gives Rx Ry."""
    result = SINGLE[order[0]]
    for axis in order[1:]:
        result = tuple(tuple(_dot(row, column) for column in zip(*result, strict=True)) for row in SINGLE[axis])
    return result


def _dot(row: tuple[str, ...], column: tuple[str, ...]) -> str:
    terms = []
    for a, entry in zip(row, column, strict=True):
        for b in entry.replace(" − ", " + −").split(" + "):
            if "0" not in (a, b):
                factors = " ".join(f for f in (a.lstrip("−"), b.lstrip("−")) if f != "1") or "1"
                terms.append(("−" if a.startswith("−") != b.startswith("−") else "") + factors)
    return " + ".join(terms).replace(" + −", " − ") or "0"
