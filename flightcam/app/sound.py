"""This module synthesises quiet wind and chimes. With no working audio, the game is silent."""

import io
import wave
from typing import Any

import numpy as np

from flightcam.app.platform import quirks
from flightcam.geometry.checks import Array
from flightcam.seeded_random import uniform
from flightcam.sim.state import TOP_SPEED

RATE = 22_050
NOTES = {"ring": (880, 1320), "count": (660,), "miss": (220, 175), "finish": (660, 880, 1100, 1320)}  # hertz


def wind(seconds: int = 4) -> Array:
    """Return the samples of a low rushing noise. It is made of whole waves, so its end meets its start."""
    hertz = np.fft.rfftfreq(seconds * RATE, 1 / RATE)
    strength = hertz / (hertz + 90) / (1 + (hertz / 420) ** 2)
    noise = np.fft.irfft(strength * np.exp(2j * np.pi * uniform(len(hertz), 5)))
    samples: Array = 0.5 * noise / np.abs(noise).max()
    return samples


def chime(notes: tuple[int, ...]) -> Array:
    """Return the samples of soft bells at these frequencies, struck one after another."""
    time = np.arange(int((0.5 + 0.08 * len(notes)) * RATE)) / RATE
    since = np.maximum(time - 0.08 * np.arange(len(notes))[:, None], 0)
    tones = np.sin(2 * np.pi * np.array(notes)[:, None] * since)
    attack = np.minimum(since / 0.006, 1)
    bells = tones * attack * np.exp(-since * 11)
    samples: Array = 0.14 * bells.sum(axis=0)
    return samples


class Sound:
    """Sound plays the wind, which loops at a changing loudness, and the chimes."""

    def __init__(self) -> None:
        self._wind: Any = None
        self._chimes: dict[str, Any] = {}
        self._loudness = 0.0

    def start(self) -> None:
        quirks.start_audio(self._find_driver)

    def _find_driver(self) -> None:
        with quirks.sound_may_fail():
            from pyglet import media

            if not quirks.is_silent(media.get_audio_driver()):
                self.load(media)

    def load(self, media: Any) -> None:
        self._chimes = {name: _source(media, chime(notes)) for name, notes in NOTES.items()}
        player = media.Player()
        player.queue(_source(media, np.tile(wind(), 8)))
        player.loop = True
        player.volume = 0.0
        player.play()
        self._wind = player

    def set_airspeed(self, speed: float) -> None:
        """Ease the wind towards the loudness for this speed. A speed of 0 silences it."""
        wanted = min(1.0, speed / TOP_SPEED)
        loudness = self._loudness + (wanted - self._loudness) * 0.15
        if not speed and loudness <= 0.02:
            loudness = 0.0
        if self._wind and abs(loudness - self._loudness) > 0.001:
            with quirks.sound_may_fail():
                self._wind.volume = 0.45 * loudness
                self._wind.pitch = 0.7 + 0.7 * loudness
        self._loudness = loudness

    def play(self, name: str) -> None:
        if name in self._chimes:
            with quirks.sound_may_fail():
                self._chimes[name].play()

    def stop(self) -> None:
        if self._wind:
            with quirks.sound_may_fail():
                self._wind.delete()


def _source(media: Any, samples: Array) -> Any:
    """Return samples as something that pyglet can play, by way of a WAV file in memory."""
    file = io.BytesIO()
    with wave.open(file, "wb") as writer:
        writer.setparams((1, 2, RATE, 0, "NONE", ""))
        writer.writeframes((samples * 32767).astype("<i2").tobytes())
    file.seek(0)
    return media.load("sound.wav", file=file, streaming=False)
