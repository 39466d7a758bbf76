"""The programs that can be told by the header they write."""

from typing import NamedTuple

from flightcam.logs.frames import Frame
from flightcam.tracks.recording_format import POSE_COLUMNS


class Source(NamedTuple):
    """What is known of a table from the program that wrote it. A flag overrides it."""

    time_unit: str | None = None
    angle_unit: str | None = None
    quaternion_order: str | None = None
    frame: Frame | None = None


OUR_EXPORT = Source(time_unit="s", angle_unit="deg")
PX4_LOG = Source(quaternion_order="wxyz", frame="ned")
UNKNOWN = Source()


def source_of(header: list[str]) -> Source:
    names = tuple(name.lower() for name in header)
    if names[: len(POSE_COLUMNS)] == POSE_COLUMNS:
        return OUR_EXPORT
    if "timestamp" in names and "q[0]" in names:
        return PX4_LOG
    return UNKNOWN
