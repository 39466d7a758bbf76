"""All that flightcam writes to the terminal goes through here, because it may quote a user's file."""

import codecs
import io
import re
import sys
import unicodedata

# A terminal obeys these characters instead of showing them: they can move the cursor, or reverse the text.
_CONTROL_CHARACTERS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")

# These are written in place of the signs that the terminal's encoding lacks.
_PLAIN_SPELLINGS = {
    "−": "-", "–": "-", "—": "-", "×": "x", "·": "*", "±": "+/-", "°": " deg", "²": "^2", "ᵀ": "^T", "√": "sqrt ",
    "…": "...", "→": "->", "←": "<-", "“": '"', "”": '"', "‘": "'", "’": "'", "≈": "~", "≤": "<=", "≥": ">=", "µ": "u",
}  # fmt: skip


def prepare_streams() -> None:
    """Have standard output and standard error spell out the signs that their encodings lack."""
    codecs.register_error("flightcam", _handle_encoding_error)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="flightcam")


def show(text: str) -> None:
    """Print a command's result, on standard output."""
    print(_escape_control_characters(text))


def tell(text: str) -> None:
    """Print a message about the work, on standard error."""
    print(_escape_control_characters(text), file=sys.stderr)


def warn(text: str) -> None:
    """Print a warning, on standard error."""
    tell(f"flightcam: warning: {text}")


def _escape_control_characters(text: str) -> str:
    return _CONTROL_CHARACTERS.sub(lambda control: _unicode_escape(control[0]), text)


def _unicode_escape(character: str) -> str:
    """Write a character as a backslash, a u and its number, as TOML and JSON do."""
    return f"\\u{ord(character):04x}"


def _handle_encoding_error(error: UnicodeError) -> tuple[str, int]:
    """Return what to write in place of the characters that could not be encoded, and where to go on from."""
    assert isinstance(error, UnicodeEncodeError)
    characters = error.object[error.start : error.end]
    return "".join(map(_plain_spelling, characters)), error.end


def _plain_spelling(character: str) -> str:
    """Spell a character in ASCII: "°" as " deg", "ψ" as "psi", and an unknown one by its number."""
    if character in _PLAIN_SPELLINGS:
        return _PLAIN_SPELLINGS[character]
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, "")):
        case, name = greek.groups()
        return name.lower() if case == "SMALL" else name.title()
    return _unicode_escape(character)
