"""This module draws a hint's card: a title, a sentence, and a key for each thing that it offers."""

from typing import NamedTuple

from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import CENTRE, Box, Canvas
from flightcam.render.theme import BODY, HEADING, faded

WIDTH = 550
_PADDING = 14
_KEY_GAP = 5  # between a key and its words
_OFFER_GAP = 30


class Offer(NamedTuple):
    """An Offer is a key, as a scheme would name it, and what that key does."""

    key: str
    words: str


class Card(NamedTuple):
    """A Card holds all that a hint says."""

    title: str
    text: str
    offers: tuple[Offer, ...]


def draw_card(canvas: Canvas, card: Card, top: float, width: float, opacity: float) -> float:
    """Draw a card in the middle of the canvas, and return the y below it."""
    theme = canvas.theme
    middle = canvas.width / 2
    inner = width - 2 * _PADDING
    lines = len(widgets.wrap(canvas, card.text, inner))
    box = Box(middle - width / 2, top, width, 88 + widgets.LINE_HEIGHT * BODY * lines)
    canvas.halo = 0
    canvas.box(box, faded(theme.panel, opacity), radius=10)
    canvas.text(card.title, middle, top + 26, HEADING, faded(theme.ink, opacity), CENTRE, "bold")
    widgets.paragraph(canvas, card.text, box.x + _PADDING, top + 46, inner, BODY, faded(theme.soft, opacity), CENTRE)

    labels = [widgets.key_label(offer.key) for offer in card.offers]
    keys_width = sum(widgets.key_width(canvas, label) + _KEY_GAP for label in labels)
    words_width = sum(canvas.measure(offer.words) + _OFFER_GAP for offer in card.offers) - _OFFER_GAP
    x = middle - (keys_width + words_width) / 2
    y = box.bottom - 22
    for label, offer in zip(labels, card.offers, strict=True):
        x = widgets.key_caps(canvas, [label], x, y, opacity) + _KEY_GAP
        x += canvas.text(offer.words, x, y, BODY, faded(theme.accent, opacity)) + _OFFER_GAP
    return box.bottom + 6
