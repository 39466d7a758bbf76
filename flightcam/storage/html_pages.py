"""This module writes the parts of an HTML page that needs no other file. Whatever is given as text stays text."""

from collections.abc import Sequence
from html import escape

from flightcam.storage.paths import asset_path

HTML_START = '<!doctype html>\n<html lang="en" data-made-by="flightcam">'


def document(title: str, body: str, styles: Sequence[str] = ("report.css",)) -> str:
    """Return a whole page. `body` is HTML, and `styles` are files in assets/."""
    style = "".join(asset_path(name).read_text("utf-8") for name in styles)
    return (
        f'{HTML_START}<meta charset="utf-8"><meta name="viewport" content="width=device-width">\n'
        f"<title>{escape(title)}</title><style>{style}</style>\n"
        f"<main>\n{body}\n</main></html>\n"
    )


def tag(name: str, text: str, css_class: str = "") -> str:
    """Return an element that holds a text."""
    opening = f'{name} class="{css_class}"' if css_class else name
    return f"<{opening}>{escape(text)}</{name}>"


def table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Return a table whose cells are texts."""
    return table_of_cells(headings, [[tag("td", text) for text in row] for row in rows])


def table_of_cells(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Return a table whose cells are `td` elements already."""
    head = [tag("th", heading) for heading in headings]
    lines = "".join(f"<tr>{''.join(cells)}</tr>" for cells in [head, *rows])
    return f"<div class=wide><table>{lines}</table></div>"
