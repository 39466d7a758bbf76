"""All that flightcam writes to the terminal goes through here, because it may quote a user's file."""

import codecs
import io
import re
import sys
import unicodedata

# A terminal obeys these characters instead of showing them: they can move the cursor, or reverse the text.
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")

# What is written for a sign that the terminal's encoding lacks
_PLAIN_SPELLINGS = {
    "−": "-", "–": "-", "—": "-", "×": "x", "·": "*", "±": "+/-", "°": " deg", "²": "^2", "ᵀ": "^T", "√": "sqrt ",
    "…": "...", "→": "->", "←": "<-", "“": '"', "”": '"', "‘": "'", "’": "'", "≈": "~", "≤": "<=", "≥": ">=", "µ": "u",
}  # fmt: skip


def prepare_streams() -> None:
    """Have standard output and standard error spell out the signs that their encodings lack."""
    codecs.register_error("flightcam", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="flightcam")


def show(text: str) -> None:
    """Print a command's result, on standard output."""
    print(_made_harmless(text))


def tell(text: str) -> None:
    """Print a message about the work, on standard error."""
    print(_made_harmless(text), file=sys.stderr)


def warn(text: str) -> None:
    """Print a warning, on standard error."""
    tell(f"flightcam: warning: {text}")


def _made_harmless(text: str) -> str:
    return _CONTROLS.sub(lambda control: _escaped(control[0]), text)


def _escaped(character: str) -> str:
    """Write a character's number, as TOML and JSON do."""
    return f"\\u{ord(character):04x}"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """Return what to write in place of the characters that could not be encoded, and where to go on from."""
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spelt_out, error.object[error.start : error.end])), error.end


def _spelt_out(character: str) -> str:
    if character in _PLAIN_SPELLINGS:
        return _PLAIN_SPELLINGS[character]
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    return _escaped(character)
