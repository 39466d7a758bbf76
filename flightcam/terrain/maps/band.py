"""This module reads GDAL's notes on a map's values, from a GeoTIFF's tag or from a `.aux.xml` file beside a map.

Both are XML, but only three plain values are wanted. A pattern finds them, and expands no entities.
"""

import re
from math import isfinite
from pathlib import Path
from typing import NamedTuple

from flightcam.errors import InputError
from flightcam.storage.text import read_text
from flightcam.terrain.maps import units
from flightcam.terrain.maps.raster import Conversion


class Band(NamedTuple):
    """A Band says that a height is the stored value times `scale`, plus `offset`, in the unit that is named."""

    scale: float = 1.0
    offset: float = 0.0
    unit_name: str = ""

    def conversion(self, height_unit: float | None, cell_unit: float | None, warnings: list[str]) -> Conversion:
        """Return the conversion to metres. The other two units, in metres, are those of the map's reference system."""
        unit = units.unit_named(self.unit_name) or height_unit
        if self.unit_name and not unit:
            warnings.append(f"the unit of its heights, {self.unit_name[:40]!r}, is not known, so metres are taken")
            unit = 1.0
        unit = units.height_unit(unit, cell_unit, warnings)
        return Conversion(self.scale * unit, self.offset * unit)


def read_band(path: Path, tag: str = "", scale: float = 1.0, offset: float = 0.0) -> Band:
    """Return the notes on a map's first band. The file beside it wins over its `tag`, and that over these defaults."""
    noted = {"scale": str(scale), "offset": str(offset), "unittype": ""}
    for attributes, text in re.findall(r"<Item\b([^<>]*)>([^<]*)<", tag):
        role = re.search(r'role="(\w+)"', attributes)
        if role and 'sample="0"' in attributes:
            noted[role[1].lower()] = text
    beside = path.with_name(path.name + ".aux.xml")
    if beside.is_file():
        first_band = read_text(beside, limit_mb=50).partition('<PAMRasterBand band="1"')[2].partition("</PAMRaster")[0]
        noted |= {name.lower(): text for name, text in re.findall(r"<(Scale|Offset|UnitType)>([^<]*)<", first_band)}

    try:
        band = Band(float(noted["scale"]), float(noted["offset"]), noted["unittype"].strip())
    except ValueError:
        band = Band(scale=0.0)
    if not (band.scale and isfinite(band.scale + band.offset)):
        raise InputError(
            f"{path}: its heights have the scale {noted['scale'][:30]!r} and the offset {noted['offset'][:30]!r}; "
            "both must be numbers, and the scale not 0"
        )
    return band
