"""Telling which Windows code page some bytes are in, or that it cannot be told.

A statistical guess needs paragraphs, and a scheme or a course may have two foreign words. So each code page is
tried, and kept only if what it gives is spelt like text in its language.
"""

import re
import unicodedata

_WESTERN, _CYRILLIC, _GREEK = "cp1252", "cp1251", "cp1253"
_CHINESE, _KOREAN = "gbk", "cp949"

# For each East Asian code page, the first and last codes of its punctuation and its everyday characters.
_EVERYDAY = {
    "cp932": ((0x8140, 0x8396), (0x889F, 0x9872)),
    "euc_jp": ((0xA1A1, 0xA5FE), (0xB0A1, 0xCFD3)),
    _CHINESE: ((0xA1A1, 0xA3FE), (0xB0A1, 0xD7F9)),
    "cp950": ((0xA140, 0xA2FE), (0xA440, 0xC67E)),
    _KOREAN: ((0xA1A1, 0xA3FE), (0xB0A1, 0xC8FE)),
}
_ENOUGH = 6  # characters; fewer can pass for another East Asian language
_ENOUGH_HANGUL = 14  # any Korean passes for Chinese, and about every other Chinese character for Korean

_FOREIGN_WORD = re.compile(r"[A-Za-z]*[^\0-\x7f](?:[A-Za-z]|[^\0-\x7f])*")
_OPENING, _CLOSING = "«“„‘‹¿¡€£§©±", "»”“’›…€£°ºª²³™®"
_ALONE = "«»–—•·×÷±°€£§©®½¼¾…"
_GREEK_ACCENT = re.compile("[άέήίόύώΐΰΆΈΉΊΌΎΏ]")
_JOINING = re.compile(r"[’´–—·×\u00a0]")


def code_page_of(data: bytes) -> str | None:
    """For bytes that are not UTF-8. None if no code page fits, or several do."""
    fitting = [page for page in (_WESTERN, _CYRILLIC, _GREEK, *_EVERYDAY) if _fits(data, page)]
    foreign_bytes = sum(byte > 127 for byte in data)
    if _WESTERN in fitting and _has_scattered_accents(data):
        return _WESTERN
    if fitting == [_CYRILLIC, _GREEK] and _lacks_greek_accents(data.decode(_GREEK)):
        return _CYRILLIC
    if _KOREAN in fitting and foreign_bytes >= 2 * _ENOUGH_HANGUL:
        return _KOREAN
    if len(fitting) != 1 or (fitting[0] in _EVERYDAY and foreign_bytes < _ENOUGH):
        return None
    return fitting[0]


def _has_scattered_accents(data: bytes) -> bool:
    """One at a time, among plain letters. An East Asian character is two bytes, of which the second may be plain."""
    return not re.search(rb"[\x80-\xff]{2}", data) and bool(re.search(rb"[\w ][\x80-\xff]|[\x80-\xff]\w\w", data))


def _lacks_greek_accents(text: str) -> bool:
    return bool(re.search("[α-ω]", text)) and not _GREEK_ACCENT.search(text)


def _fits(data: bytes, page: str) -> bool:
    try:
        text = data.decode(page)
    except UnicodeDecodeError:
        return False
    if page in _EVERYDAY:
        everyday = [_is_everyday(character, page) for character in text if not character.isascii()]
        return sum(everyday) >= 0.9 * len(everyday)
    return all(_is_word(word, page) for word in _FOREIGN_WORD.findall(text.replace("\u00a0", " ")))


def _is_everyday(character: str, page: str) -> bool:
    code = int.from_bytes(character.encode(page, "replace"))
    return any(first <= code <= last for first, last in _EVERYDAY[page])


def _is_word(written: str, page: str) -> bool:
    """Letters of one alphabet, with no capital after a small letter, and punctuation only where it belongs."""
    if (len(written) == 1 and written in _ALONE) or written in ("°C", "°F", "µs", "№"):
        return True
    for word in _JOINING.split(written.lstrip(_OPENING).rstrip(_CLOSING)):
        if word.isascii():
            continue
        if not word.isalpha() or not (word.isupper() or word[1:] == word[1:].lower()):
            return False
        if not _is_spelt_in(word, page):
            return False
    return True


def _is_spelt_in(word: str, page: str) -> bool:
    alphabets = {unicodedata.name(letter).split()[0] for letter in word}
    if page == _WESTERN:
        no_accents_in_a_row = not re.search(r"[^A-Za-z]{4}|^[^A-Za-z]{2,}$", word) or word.lower() == "çà"
        return alphabets == {"LATIN"} and "ƒ" not in word and no_accents_in_a_row
    if page == _CYRILLIC:
        return alphabets == {"CYRILLIC"}
    accents = len(_GREEK_ACCENT.findall(word))  # a longer Greek word in small letters has one
    accented = word.isupper() or accents == 1 or (accents == 0 and len(word) <= 4)
    return alphabets == {"GREEK"} and accented and not re.search("ς.|σ$", word)
