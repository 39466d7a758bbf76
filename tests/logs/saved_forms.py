"""A comma-separated table, written again as people and programs save it."""

import re


def _cells(text, change):
    return "".join(change(line.split(",")) + "\n" for line in text.splitlines())


def _commas(cell):
    return re.sub(r"(?<=\d)\.(?=\d)", ",", cell)


FORMS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: _cells(text, "\t".join).replace("\n", "\r\n").encode("utf-16"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-be"),
    "windows-1252": lambda text: ("Vol d'été à 20 °C\n" + text).encode("cp1252"),
    "windows-1251": lambda text: ("Журнал полёта\n" + text).encode("cp1251"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "semicolons": lambda text: ("sep=;\n" + _cells(text, lambda row: ";".join(map(_commas, row)))).encode(),
    "quoted commas": lambda text: _cells(text, lambda row: ",".join(f'"{_commas(cell)}"' for cell in row)).encode(),
    "spaces": lambda text: _cells(
        text, lambda row: "  ".join(cell.strip().replace(" ", "_").rjust(9) for cell in row)
    ).encode(),
    "padded": lambda text: _cells(text, " , ".join).encode(),
    "upper case": lambda text: text.upper().encode(),
    "lower case": lambda text: text.lower().encode(),
    "title": lambda text: ("Time, roll, pitch and yaw of flight 7\n\n" + text).encode(),
    "behind a hash": lambda text: ("# " + text).encode(),
    "blank rows": lambda text: (text[:-1].replace("\n", "\n\n") + "\n,,,\n \n").encode(),
    "trailing commas": lambda text: text.replace("\n", ",,\n").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "cut short": lambda text: (text + text.splitlines()[-1][:5]).encode(),
    "nul bytes": lambda text: text.encode() + bytes(70_000),
    "true minus": lambda text: re.sub(r"(?<=,)-", "−", text).encode(),
}
