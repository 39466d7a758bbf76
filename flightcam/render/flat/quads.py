"""This module defines the 16 numbers of a quad, from which canvas.glsl draws any line, panel, dot or letter.

Lengths are pixels from the top left. A panel or a dot is a wide line with round corners.

    number   for a shape                     for a letter
    0, 1     x, y of its start               x, y of its top left corner
    2, 3     x, y of its end                 x, y of its bottom right corner
    4, 5     the depth at each end           the same
    6, 7     half the width at each end      u, v: its place in the atlas
    8-11     red, green, blue, alpha         the same
    12       the radius of its corners       0
    13       its outline's width; 0 fills    0
    14       how dark its halo is            the same
    15       SHAPE or JOINED                 LETTER

The HUD makes some hundreds of quads in every frame, so they are packed straight into bytes.
"""

import struct

QUAD_NUMBERS = 16
QUAD = struct.Struct(f"{QUAD_NUMBERS}f")

# The kinds of quad.
SHAPE = 0
JOINED = 1  # a line with no soft ends, which would show where it meets the next
LETTER = 2
