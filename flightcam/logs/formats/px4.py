"""This module reads PX4's logs (.ulg), through pyulog."""

from pathlib import Path

from flightcam.logs.formats.messages import Message, join_messages, quietly
from flightcam.logs.formats.opened import OpenedFile

_GPS = {"lat": "latitude_deg", "lon": "longitude_deg", "alt_m": "altitude_msl_m"}
MESSAGES = (
    Message("vehicle_attitude", {"qw": "q[0]", "qx": "q[1]", "qy": "q[2]", "qz": "q[3]"}),
    Message("vehicle_global_position", {"lat": "lat", "lon": "lon", "alt_m": "alt"}, {"lat_lon_valid": 1}),
    Message("vehicle_local_position", {"north_m": "x", "east_m": "y", "down_m": "z"}, {"xy_valid": 1}),
    Message("vehicle_gps_position", _GPS, {"fix_type": 3}),
    Message("vehicle_gps_position", {"lat": "lat", "lon": "lon", "alt_mm": "alt"}, {"fix_type": 3}),  # older versions
)


def read_ulog(path: Path) -> OpenedFile:
    """Read a log as far as it goes, even if it was cut short."""
    with quietly(path), path.open("rb") as file:
        from pyulog import ULog

        topics = ULog(file, [message.name for message in MESSAGES]).data_list
        return join_messages(path, MESSAGES, lambda name: next((one.data for one in topics if one.name == name), {}))
