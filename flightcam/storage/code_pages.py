"""Guessing which Windows code page some bytes are in.

A statistical guess needs paragraphs, and a scheme or a course may have two foreign words. So each code page is
tried, and kept only if what it gives is spelt like text in its language.

The guess can be wrong, so the user is always told of it (guesses.py). It is here because files that release 1.4
opened must go on opening, and it should not grow: the remedy for a wrong guess is to save the file as UTF-8.
"""

import re
import unicodedata

from flightcam.storage.latin_pages import WESTERN, latin_page_of

_CYRILLIC = "cp1251"
_GREEK = "cp1253"
_CHINESE = "gbk"
_KOREAN = "cp949"

# For each East Asian code page, the first and last codes of its punctuation and its everyday characters.
_EVERYDAY = {
    "cp932": ((0x8140, 0x8396), (0x889F, 0x9872)),
    "euc_jp": ((0xA1A1, 0xA5FE), (0xB0A1, 0xCFD3)),
    _CHINESE: ((0xA1A1, 0xA3FE), (0xB0A1, 0xD7F9)),
    "cp950": ((0xA140, 0xA2FE), (0xA440, 0xC67E)),
    _KOREAN: ((0xA1A1, 0xA3FE), (0xB0A1, 0xC8FE)),
}
_EVERYDAY_SHARE = 0.9  # of a text's foreign characters, at the least
_ENOUGH = 6  # bytes, which are three characters; fewer can pass for another East Asian language
_ENOUGH_HANGUL = 14  # any Korean passes for Chinese, and about every other Chinese character for Korean

_FOREIGN_WORD = re.compile(r"[A-Za-z]*[^\0-\x7f](?:[A-Za-z]|[^\0-\x7f])*")
_QUOTES = "«»‹›“”„‘’‚"  # each language has its own way round
_OPENING = _QUOTES + "¿¡€£§©±…°"  # the signs that may stand before a word
_CLOSING = _QUOTES + "…€£°ºª²³™®"
_ALONE = "«»–—•·×÷±°€£§©®½¼¾…"
_SYMBOLS = ("µs", "µm", "№")
_WORD_SHARE = 0.8  # of the words must be spelt rightly; the rest may be names, units or slips
_GREEK_ACCENT = re.compile("[άέήίόύώΐΰΆΈΉΊΌΎΏ]")
_JOINING = re.compile(r"[’´–—·×\u00a0]")


def code_page_of(data: bytes) -> str | None:
    """For bytes that are not UTF-8. None if no code page fits, or several do."""
    fitting = [page for page in (WESTERN, _CYRILLIC, _GREEK, *_EVERYDAY) if _fits(data, page)]
    if (WESTERN in fitting or not fitting) and _has_scattered_accents(data):
        return latin_page_of(data)
    if WESTERN in fitting and len({data.decode(page) for page in fitting}) == 1:
        return latin_page_of(data)  # any other page that fits reads it in the same way
    if fitting == [_CYRILLIC, _GREEK] and _lacks_greek_accents(data.decode(_GREEK)):
        return _CYRILLIC
    if _KOREAN in fitting and _is_surely_korean(data):
        return _KOREAN
    if len(fitting) != 1:
        return None
    [page] = fitting
    foreign_bytes = sum(byte > 127 for byte in data)
    if page in _EVERYDAY and foreign_bytes < _ENOUGH:
        return None
    return latin_page_of(data) if page == WESTERN else page


def _has_scattered_accents(data: bytes) -> bool:
    """One at a time, among plain letters. An East Asian character is two bytes, of which the second may be plain."""
    in_a_row = re.search(rb"[\x80-\xff]{2}", data)
    among_letters = re.search(rb"[\w ]{2}[\x80-\xff]|[\x80-\xff][\w ]{2}", data)
    return bool(among_letters) and not in_a_row


def _is_surely_korean(data: bytes) -> bool:
    """It is long, or it has spaces between its words, which Chinese and Japanese have not."""
    text = data.decode(_KOREAN)
    syllables = len(set(re.findall("[가-힣]", text)))  # a repeated one is no more evidence
    return syllables >= _ENOUGH_HANGUL or (2 * syllables > _ENOUGH and bool(re.search("[가-힣] [가-힣]", text)))


def _lacks_greek_accents(text: str) -> bool:
    """Real Greek in small letters has accents. Cyrillic that is read as Greek seldom has."""
    return bool(re.search("[α-ω]", text)) and not _GREEK_ACCENT.search(text)


def _fits(data: bytes, page: str) -> bool:
    """Whether the bytes, read in this code page, look like its language."""
    try:
        text = data.decode(page)
    except UnicodeDecodeError:
        return False
    if page in _EVERYDAY:
        everyday = [_is_everyday(character, page) for character in text if not character.isascii()]
        return sum(everyday) >= _EVERYDAY_SHARE * len(everyday)
    spelt_rightly = [_is_word(word, page) for word in _FOREIGN_WORD.findall(text.replace("\u00a0", " "))]
    return sum(spelt_rightly) >= _WORD_SHARE * len(spelt_rightly)


def _is_everyday(character: str, page: str) -> bool:
    code = int.from_bytes(character.encode(page, "replace"))
    return any(first <= code <= last for first, last in _EVERYDAY[page])


def _is_word(written: str, page: str) -> bool:
    """Letters of one alphabet, with no capital after a small letter, and punctuation only where it belongs."""
    if (len(written) == 1 and written in _ALONE) or written in _SYMBOLS:
        return True
    for word in _JOINING.split(written.lstrip(_OPENING).rstrip(_CLOSING)):
        if word.isascii():
            continue
        has_usual_capitals = word.isupper() or word[1:] == word[1:].lower()
        if not (word.isalpha() and has_usual_capitals and _is_spelt_in(word, page)):
            return False
    return True


def _is_spelt_in(word: str, page: str) -> bool:
    alphabets = {unicodedata.name(letter).split()[0] for letter in word}  # as in GREEK SMALL LETTER PHI
    if page == WESTERN:
        return alphabets == {"LATIN"} and _is_likely_western(word)
    if page == _CYRILLIC:
        return alphabets == {"CYRILLIC"}
    return alphabets == {"GREEK"} and _is_likely_greek(word)


def _is_likely_western(word: str) -> bool:
    """Accented letters do not come four in a row, nor make up a whole word."""
    crowded = re.search(r"[^A-Za-z]{4}|^[^A-Za-z]{2,}$", word) and word.lower() != "çà"
    return not crowded and "ƒ" not in word


def _is_likely_greek(word: str) -> bool:
    """A longer word in small letters has one accent. Sigma is ς at a word's end, and σ elsewhere."""
    accents = len(_GREEK_ACCENT.findall(word))
    rightly_accented = word.isupper() or accents == 1 or (accents == 0 and len(word) <= 4)
    misplaced_sigma = re.search("ς.|σ$", word)
    return rightly_accented and not misplaced_sigma
