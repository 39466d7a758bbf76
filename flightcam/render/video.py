"""This module writes pictures as an MP4 file that browsers and slide programs play. It needs the extra `video`."""

import errno
from collections.abc import Iterable
from pathlib import Path
from typing import Final

import av
import numpy as np
from av.video.reformatter import ColorRange, Colorspace
from PIL import Image

from flightcam.errors import MachineError
from flightcam.storage.atomic import drafting

_ENCODER: Final = "libx264"
_PIXELS = "yuv420p"  # the one pixel format that every player takes; it needs an even width and height
_ENCODER_OPTIONS = {
    "crf": "20",  # a constant quality, at which the HUD's thin lines stay sharp
    "preset": "fast",
    # Players guess at colours that are not stated, and do not all guess alike.
    "colorspace": "bt709",
    "color_primaries": "bt709",
    "color_trc": "bt709",
    "color_range": "tv",
}
_FILE_OPTIONS = {"movflags": "+faststart"}  # The index goes first, so that a browser can start before it has it all.


def refuse_without_an_encoder() -> None:
    if _ENCODER not in av.codecs_available:
        raise MachineError(f"this build of av has no {_ENCODER} encoder; install av's own wheel with pip")


def save_video(frames: Iterable[Image.Image], path: Path, size: tuple[int, int], rate: int, *, replace: bool) -> None:
    """Save `rate` frames for each second. Each is encoded as it comes, so the video's length costs no memory."""
    with drafting(path, replace=replace) as draft:
        try:
            _encode(frames, draft, size, rate)
        except av.FFmpegError as error:
            raise OSError(error.errno or errno.EIO, error.strerror) from None


def _encode(frames: Iterable[Image.Image], path: Path, size: tuple[int, int], rate: int) -> None:
    # With "file:" in front, FFmpeg cannot take a colon in the path for a protocol.
    with av.open(f"file:{path.absolute()}", "w", format="mp4", options=_FILE_OPTIONS) as file:
        stream = file.add_stream(_ENCODER, rate, options=_ENCODER_OPTIONS)
        stream.width, stream.height = size
        stream.pix_fmt = _PIXELS
        for number, image in enumerate(frames):
            frame = av.VideoFrame.from_ndarray(np.asarray(image), "rgb24")
            frame = frame.reformat(format=_PIXELS, dst_colorspace=Colorspace.ITU709, dst_color_range=ColorRange.MPEG)
            frame.pts = number
            file.mux(stream.encode(frame))
        file.mux(stream.encode())  # the frames that the encoder was still holding
