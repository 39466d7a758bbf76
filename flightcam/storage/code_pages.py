"""This module guesses the Windows code page of a file that is not Unicode.

Text is taken to be in Latin letters unless over a quarter of its non-ASCII bytes stand four or more in a row, as the
letters of other alphabets do. Then the library charset-normalizer chooses the page.

The library is not asked about Latin text, because it often takes a word or two of it for another language. Such text is
read in this computer's own code page, if that is a Latin one, or else as Western (cp1252). The remedy for any wrong
guess is to save the file as UTF-8, as the warning in guesses.py says.
"""

import locale
import math
import re
import tomllib
from collections.abc import Iterator

_WESTERN = "cp1252"
_CODE_PAGES = {
    _WESTERN: "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp932": "Japanese",
    "euc_jp": "Japanese, on Unix",
    "gbk": "simplified Chinese",
    "cp950": "traditional Chinese",
    "cp949": "Korean",
}
_OTHER_LATIN_PAGES = ("cp1250", "cp1254", "cp1257", "cp1258")  # Central European, Turkish, Baltic and Vietnamese
_WORDS_SAMPLED = 1000
_REPEATS = 8  # The library does not look for a language in a very short sample, so the words are repeated.


def guess_code_page(data: bytes) -> str:
    """Return the likeliest code page of some bytes that are not Unicode."""
    return next(_likely_code_pages(data))


def guess_toml_code_page(data: bytes) -> str:
    """Return the likeliest code page in which the bytes are valid TOML, or else the likeliest of all.

    The second byte of a Japanese or Chinese character may be that of a backslash. So a wrong guess could do more than
    spoil some letters: it could keep the file from opening.
    """
    for code_page in _likely_code_pages(data):
        if _is_toml(data, code_page):
            return code_page
    return guess_code_page(data)


def _likely_code_pages(data: bytes) -> Iterator[str]:
    """Yield at least one code page, with the likeliest first."""
    if _looks_latin(data):
        own_page = locale.getencoding()
        yield own_page if own_page in _OTHER_LATIN_PAGES else _WESTERN

    from charset_normalizer import from_bytes  # imported here, since few files need it

    # With no threshold, the library ranks every page that can decode the sample, however odd the result.
    for match in from_bytes(_sample_of(data), cp_isolation=list(_CODE_PAGES), threshold=math.inf):
        yield match.encoding
    yield _WESTERN


def _looks_latin(data: bytes) -> bool:
    """Say whether the non-ASCII bytes are mostly scattered, as accents and degree signs are."""
    runs = re.findall(rb"[\x80-\xff]+", data)
    non_ascii = sum(len(run) for run in runs)
    in_long_runs = sum(len(run) for run in runs if len(run) >= 4)
    return in_long_runs <= non_ascii / 4


def _sample_of(data: bytes) -> bytes:
    """Return the non-ASCII words alone, since English keys and numbers would drown the few that tell the language."""
    words = [word for word in re.split(rb'[\s"]+', data) if not word.isascii()]
    return b" ".join(words[:_WORDS_SAMPLED] * _REPEATS)


def _is_toml(data: bytes, code_page: str) -> bool:
    try:
        tomllib.loads(data.decode(code_page))
    except (ValueError, RecursionError):  # errors of decoding and of syntax are both ValueErrors
        return False
    return True
