"""Telling the Western code page from the other Latin ones: Central European, Turkish and Baltic.

They use the same bytes for different letters, so the Czech "přes" read as Western is "pøes". A system that is
set to one of those other pages has its way. Otherwise the Western reading stands if it is spelt as one Western language
is. If it is not, and just one other page's reading is, that page is taken.
"""

import re
from locale import getencoding

WESTERN = "cp1252"

# The letters beyond a to z of each language, by its code page
_ALPHABETS = {
    WESTERN: {
        "French": "àâæçéèêëîïôœùûüÿ",
        "German": "äöüßé",
        "Dutch": "áéèëíïóöúü",
        "Danish and Norwegian": "æøåéóôòà",
        "Swedish, Finnish and Estonian": "åäöéõüšž",
        "Icelandic and Faroese": "áðéíóúýþæöø",
        "Spanish": "áéíñóúü",
        "Catalan and Italian": "àçéèíìïóòúùü",
        "Portuguese": "áàâãçéêíóôõúü",
    },
    "cp1250": {
        "Czech and Slovak": "áäčďéěíĺľňóôřšťúůýž",
        "Polish": "ąćęłńóśźż",
        "Hungarian": "áéíóöőúüű",
        "Croatian and Slovene": "čćđšž",
        "Romanian": "ăâîşţ",
    },
    "cp1254": {"Turkish": "âçğıöşüİ"},
    "cp1257": {"Lithuanian": "ąčęėįšųūž", "Latvian": "āčēģīķļņšūž"},
}

# No Western language has these spellings, though it has their letters.
_NOT_WESTERN = (
    r"ø(?!e(n|r|rne|t)?\b)[aeiouáéí]",  # ø before a vowel, except in an ending such as that of "søen"
    r"þ(?![aeiouyáéíóúýæörjv])|\bð",  # þ comes before a vowel, r, j or v, and ð never begins a word
    r"[ìù][a-z]|è[aeiouáéí]",  # ì and ù only end a word, and è never comes before a vowel
    r"[a-z][³¹¿¾º£¯][a-z]|[a-z]{2}¹",  # these are signs, and not letters
)


def latin_page_of(data: bytes) -> str | None:
    """Return the code page of some Latin text, or None if two pages fit it and the Western one does not."""
    systems_own = getencoding()  # on Windows, the page that a text editor calls ANSI
    if systems_own != WESTERN and systems_own in _ALPHABETS and _is_in_one_alphabet(data, systems_own):
        return systems_own
    western = data.decode(WESTERN, errors="replace")
    is_misspelt = any(re.search(spelling, western.lower()) for spelling in _NOT_WESTERN)
    if _is_in_one_alphabet(data, WESTERN) and not is_misspelt:
        return WESTERN
    pages = {data.decode(page): page for page in _ALPHABETS if page != WESTERN and _is_in_one_alphabet(data, page)}
    if not pages or western in pages:  # a Western text may mix its languages
        return WESTERN
    return pages.popitem()[1] if len(pages) == 1 else None


def _is_in_one_alphabet(data: bytes, page: str) -> bool:
    text = data.decode(page, errors="replace")
    foreign = {letter for letter in text if not letter.isascii() and letter.isalpha()} - set("µºª")
    alphabets = (set(letters + letters.upper()) for letters in _ALPHABETS[page].values())
    return "\ufffd" not in text and any(foreign <= alphabet for alphabet in alphabets)
