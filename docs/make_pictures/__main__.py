"""Remake the pictures in docs/pictures. Name some, such as `axes.png`, to remake only those.

    xvfb-run -a -s "-screen 0 1920x1200x24" python -m docs.make_pictures

The screenshots are taken of the real window, so this needs Linux, Xvfb and xdotool. sheet.png needs Chromium.
"""

import os
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image, ImageSequence

from docs.make_pictures.diagrams import DIAGRAMS
from docs.make_pictures.screenshots import SCREENSHOTS

FOLDER = Path(__file__).resolve().parent.parent / "pictures"
PICTURES = DIAGRAMS | SCREENSHOTS  # Each file's name leads to the function that draws it.


def save(image: Image.Image, path: Path) -> None:
    """Save a picture in a small file, since the manual travels with every copy of the code."""
    path.parent.mkdir(exist_ok=True)
    if path.suffix == ".jpg":
        image.convert("RGB").save(path, quality=84, subsampling="4:4:4", optimize=True)
    elif path.suffix == ".png":
        image.convert("RGB").quantize(256, dither=Image.Dither.NONE).save(path, optimize=True)
    else:
        first, *others = [frame.copy() for frame in ImageSequence.Iterator(image)][::2]  # every second frame
        first.save(path, save_all=True, append_images=others, duration=2 * first.info["duration"], loop=0)


def main(names: list[str]) -> None:
    if unknown := [name for name in names if name not in PICTURES]:
        sys.exit(f"There is no picture called {unknown[0]}. The pictures are: {', '.join(PICTURES)}")
    for name in names or PICTURES:
        with TemporaryDirectory() as scratch, chdir(scratch):
            os.environ["FLIGHTCAM_HOME"] = scratch  # Your own settings are neither used nor changed.
            save(PICTURES[name](), FOLDER / name)
        print("Drew", name)


if __name__ == "__main__":
    main(sys.argv[1:])
