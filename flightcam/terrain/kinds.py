"""This module knows the kinds of terrain by the names that flags and files use."""

from functools import lru_cache
from typing import Annotated, Literal, get_args

from msgspec import Meta, Struct

from flightcam.terrain.hills import Hills
from flightcam.terrain.plain import Plain
from flightcam.terrain.terrain import CELL, MESHES, Terrain

TerrainKind = Literal["hills", "flat"]
MAP_SUFFIXES = (".hgt", ".asc", ".tif", ".tiff", ".png")
MESH_RULE = "the mesh must be one of " + ", ".join(f"{mesh:g}" for mesh in MESHES)
CellSize = Annotated[float, Meta(ge=0.01, le=10_000)]
Height = Annotated[float, Meta(ge=-1e5, le=1e5)]


class MapFile(Struct, frozen=True, omit_defaults=True):
    """A MapFile names a height map, as a recording or a course does."""

    file: Annotated[str, Meta(max_length=2000)]
    checksum: Annotated[str, Meta(max_length=64)]  # of its heights and its cells, however the file holds them
    cell: CellSize | None = None
    heights: tuple[Height, Height] | None = None
    mesh: float = CELL  # metres between the corners of its triangles. Release 1.4 stored none, and always had CELL.

    def __post_init__(self) -> None:
        if self.mesh not in MESHES:
            raise ValueError(MESH_RULE)

    @property
    def name(self) -> str:
        """Return the file's name without its folders, on whichever system the path was written."""
        return self.file.replace("\\", "/").rpartition("/")[2]


def kind_named(name: str) -> TerrainKind | None:
    """Return "hills" or "flat" if that is the name. For anything else, such as a file, return None."""
    kinds: tuple[TerrainKind, ...] = get_args(TerrainKind)
    return next((kind for kind in kinds if kind == name.strip().lower()), None)


@lru_cache(maxsize=4)
def terrain_for(kind: TerrainKind, seed: int) -> Terrain:
    """Return the terrain of a kind and a seed. It is the same object each time, so that nothing is made twice."""
    return Hills(seed) if kind == "hills" else Plain()
