"""A map's heights and cells have their true size in metres, and lie in their true place, however the file says so."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pyproj import CRS

from tests.helpers import ROOT
from tests.terrain.maps.made import asc, geo_tags, ground, hgt, slope, tiff

SLOPE = slope()  # from 100 to 360 m
FOOT, US_FOOT = 0.3048, 1200 / 3937
VERTICAL_SYSTEM, VERTICAL_UNIT, CELL_UNIT = 4096, 4099, 3076  # GeoTIFF's keys
LONG_ISLAND = (1_000_000, 200_000)  # in its State Plane grid, EPSG:2263
SAMPLES = ROOT / "tests" / "formats" / "maps-1.4"


def with_band(values, nodata=None, **noted):
    items = "".join(f'<Item name="{role}" sample="0" role="{role}">{text}</Item>' for role, text in noted.items())
    metadata = (42112, "s", 0, f"<GDALMetadata>{items}</GDALMetadata>")
    return tiff(values, tags=[*geo_tags(32619, (3e5, 49e5), 50, nodata=nodata), metadata])


def with_prj(text, heights=SLOPE, name="map.prj", **options):
    Path(name).write_text(text)
    return asc(heights, **{"corner": (3e5, 49e5)} | options)


def wkt(code, version="WKT1_ESRI"):
    return CRS(f"EPSG:{code}").to_wkt(version)


def with_aux_xml(path):
    band = "<Offset>100</Offset><Scale>2</Scale><UnitType>m</UnitType>"
    Path(f"{path}.aux.xml").write_text(f'<PAMDataset><PAMRasterBand band="1">{band}</PAMRasterBand></PAMDataset>')
    return path


def scaled_by_the_tie_point():
    keys = geo_tags(32619, (0, 0), 50, keys={VERTICAL_SYSTEM: 5773})[2]
    return tiff(
        (SLOPE - 100) / 2, tags=[(33550, "d", 3, (50, 50, 2)), (33922, "d", 6, (0, 0, 0, 3e5, 49e5, 100)), keys]
    )


IN_OTHER_UNITS = {
    "a vertical system in US feet": lambda: tiff(SLOPE / US_FOOT, keys={VERTICAL_SYSTEM: 6360}),
    "a vertical system in feet": lambda: tiff(SLOPE / FOOT, keys={VERTICAL_SYSTEM: 8228}),
    "depths": lambda: tiff(-SLOPE, keys={VERTICAL_SYSTEM: 5715}),
    "a vertical unit": lambda: tiff(SLOPE / FOOT, keys={VERTICAL_UNIT: 9002}),
    "fathoms": lambda: tiff(SLOPE / 1.8288, keys={VERTICAL_UNIT: 9014}),
    "the band's ft": lambda: with_band(SLOPE / FOOT, unittype="ft"),
    "the band's US survey foot": lambda: with_band(SLOPE / US_FOOT, unittype="US survey foot"),
    "the band's cm": lambda: with_band((SLOPE * 100).astype(np.uint16), unittype="cm"),
    "scale and offset": lambda: with_band(((SLOPE - 90) * 5).astype(np.uint16), scale=0.2, offset=90),
    "scale and offset, in 8 bits": lambda: with_band(((SLOPE - 100) / 2).astype(np.uint8), scale=2, offset=100),
    "scale and offset, in feet": lambda: with_band((SLOPE / FOOT - 7) / 3, scale=3, offset=7, unittype="feet"),
    "the tie point's scale": scaled_by_the_tie_point,
    "a GeoTIFF's .aux.xml": lambda: with_aux_xml(tiff((SLOPE - 100) / 2)),
    "an ASCII grid's .aux.xml": lambda: with_aux_xml(asc((SLOPE - 100) / 2)),
    "State Plane": lambda: tiff(SLOPE / US_FOOT, 2263, LONG_ISLAND, 50 / US_FOOT),
    "State Plane over metres": lambda: tiff(SLOPE, 2263, LONG_ISLAND, 50 / US_FOOT, keys={VERTICAL_SYSTEM: 5703}),
    "UTM in feet": lambda: tiff(SLOPE / FOOT, 32619, (1e6, 16e6), 50 / FOOT, keys={CELL_UNIT: 9002}),
    "a .prj with heights in feet": lambda: with_prj(wkt("26919+6360"), SLOPE / US_FOOT),
    "the same in WKT2": lambda: with_prj(wkt("26919+8228", "WKT2_2019"), SLOPE / FOOT),
    "a .PRJ of State Plane": lambda: with_prj(
        wkt(2263), SLOPE / US_FOOT, "map.PRJ", cell=50 / US_FOOT, corner=LONG_ISLAND
    ),
    "a .prj of the foothills": lambda: with_prj(wkt(32619).replace("WGS_1984_UTM", "Foothills_UTM")),
    "an incomplete .prj": lambda: with_prj('PROJCS["x",UNIT["Meter",1]],VERTCS["y",UNIT["Foot",0.3048]]', SLOPE / FOOT),
    "Arc/Info's .prj": lambda: with_prj("Projection UTM\nZone 19\nZunits FEET\nUnits METERS\n", SLOPE / FOOT),
}


@pytest.mark.parametrize("form", IN_OTHER_UNITS)
def test_heights_and_cells_become_metres(form):
    land = ground(IN_OTHER_UNITS[form]())
    assert (land.bottom, land.top) == pytest.approx((100, 360), abs=0.002)
    assert land.grid.cell == pytest.approx((50, 50), abs=1e-6)
    assert bool(land.source.warnings) == (form in ("State Plane", "UTM in feet", "a .PRJ of State Plane"))


@pytest.mark.parametrize("name", ["hill_feet.tif", "hill_scaled.tif"])
def test_the_hill_that_gdal_wrote(name):
    land = ground(SAMPLES / name)
    assert (land.bottom, land.height(650, 750)) == pytest.approx((300, 1200), abs=0.5)


def test_a_void_is_a_stored_value():
    values = ((SLOPE - 90) * 5).astype(np.int16)
    values[5, 5], values[9, 9] = 0, -32768
    land = ground(with_band(values, nodata=0, scale=0.2, offset=90))
    assert (land.voids, land.bottom) == (2, 100)


def test_what_is_not_known_is_said(cli, player):
    assert "'rods', is not known" in cli("shot", "a.png", "--terrain", with_band(SLOPE, unittype="rods"))[2]
    assert "the scale '0'" in cli("shot", "b.png", "--terrain", with_band(SLOPE, scale=0))[2]
    assert "(EPSG:9) is not known" in ground(tiff(SLOPE, 9, keys={CELL_UNIT: 9001})).source.warnings[0]
    assert (
        "distorts" in ground(with_prj(CRS("+proj=sinu +datum=WGS84").to_wkt(), corner=(-56e5, 49e5))).source.warnings[0]
    )
    player.drop(IN_OTHER_UNITS["State Plane"]())
    assert "taken as feet" in player.game.notices.text


# The easting and the northing of a latitude and a longitude, from GDAL 3.10, and the true metres in 50 of the grid's.
GRIDS = [
    (32619, (44.2708, -71.3033), (316175.6, 4904530.6), (50, 50)),  # UTM on WGS 84
    (32759, (-43.595, 170.142), (430744.3, 5172750.4), (50, 50)),  # in the south
    (32601, (52, 179.5), (259759.2, 5766823.6), (50, 50)),  # across the date line
    (23032, (46, 9), (500082.6, 5094245.8), (50, 50)),  # on ED50
    (28355, (-37, 147), (500000.0, 5905127.6), (50, 50)),  # on GDA94
    (31983, (-22, -45), (500000.0, 7567173.0), (50, 50)),  # on SIRGAS 2000
    (7801, (42.7, 25), (459034.7, 4729513.8), (50, 50)),  # Bulgaria's Lambert grid
    (7845, (-20, 134), (0.0, -2293035.5), (50, 50)),  # Australia's
    (27700, (54, -3), (334547.2, 456459.6), (50, 50)),  # Britain's
    (2193, (-43.6, 170), (1357862.1, 5168179.1), (50, 50)),  # New Zealand's, whose northing comes first
    (3832, (43.6, 142), (-890555.9, 5374272.0), (36.27, 36.27)),  # Pacific Mercator
    (3857, (60, 10), (1113194.9, 8399737.9), (25.06, 25.02)),  # Web Mercator
    (4087, (60, 10), (1113194.9, 6679169.4), (25.07, 50.04)),  # equirectangular
]


@pytest.mark.parametrize("form", ["GeoTIFF", "WKT1_ESRI", "WKT1_GDAL", "WKT2_2019"])
@pytest.mark.parametrize(("code", "place", "projected", "cell"), GRIDS)
def test_every_grid_has_its_true_size_and_place(code, place, projected, cell, form):
    x, y = projected  # of the north-west cell
    if form == "GeoTIFF":
        path = tiff(SLOPE, code, (x - 25, y + 25))
    else:
        path = with_prj(wkt(code, form), corner=(x - 25, y - 1025))
    grid = ground(path).grid
    assert grid.latitude == pytest.approx(place[0], abs=0.02)
    assert grid.cell == pytest.approx(cell, abs=0.02)
    assert grid.cells_of(*grid.place_of(*np.array(place))) == pytest.approx((0, 20), abs=0.1)


def test_degrees_on_another_datum_are_shifted():
    """In the Alps, ED50's coordinates are about 3.1 seconds north and 3.7 seconds east of WGS 84's."""
    path = with_prj(wkt(4230), cell=0.001, corner=(9 - 0.0155, 46 - 0.0105))
    assert ground(path).grid.place_of(np.array(46.0), np.array(9.0)) == pytest.approx((80, 95), abs=10)


def test_a_zone_of_utm_may_be_given_apart_from_its_datum():
    keys = {3074: 16019, 2050: 6269, CELL_UNIT: 9001}
    assert ground(tiff(SLOPE, 32767, keys=keys)).grid.latitude == pytest.approx(44.22, abs=0.01)


def test_equal_heights_in_two_zones_lie_in_two_places():
    north, south = ground(tiff(SLOPE, 32619)), ground(tiff(SLOPE, 32719))
    assert (north.grid.latitude, south.grid.latitude) == pytest.approx((44.2, -46), abs=0.1)


def test_a_point_on_the_far_side_of_the_earth_is_off_the_map():
    land = ground(tiff(SLOPE))
    x, y = land.grid.place_of(np.array([0.0, -90]), np.array([21.0, 111]))
    assert np.isfinite([x, y]).all() and not land.covers(x, y).any()


def test_pyproj_is_loaded_only_for_a_map_that_needs_it():
    maps = [hgt(np.zeros((1201, 1201))), asc(SLOPE), tiff(SLOPE, 4326, (-71, 44), 0.001), tiff(SLOPE, name="utm.tif")]
    script = "import sys, flightcam.cli.fly, tests.terrain.maps.made as made\n"
    script += "for path in sys.argv[1:]: made.ground(path); print('pyproj' in sys.modules)"
    command = [sys.executable, "-c", script, *(path.resolve() for path in maps)]
    printed = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout
    assert printed.split() == ["False", "False", "False", "True"]
