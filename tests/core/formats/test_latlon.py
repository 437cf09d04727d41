import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyproj import Geod, Transformer

from mpsc_core.formats.tables import projection
from mpsc_core.network.drawing import positions
from tests.core.formats.reading import notes, read, refusal, weights

EARTH = Geod(ellps="WGS84")
SQUARED = EARTH.inv(-3.5, 40.25, -3.75, 40.5)[2] ** 2


def scattered(lon, lat, radius, n=8):
    bearings = np.random.default_rng(0).uniform(0, 360, n // 2).repeat(2) + [0, 0.5] * (n // 2)
    lons, lats, _ = EARTH.fwd([lon] * n, [lat] * n, bearings.tolist(), [radius] * n)
    text = "lat,lon\n" + "".join(f"{b!r},{a!r}\n" for a, b in zip(lons, lats, strict=True))
    us, vs = np.triu_indices(n, 1)
    lons, lats = np.array(lons), np.array(lats)
    return text, EARTH.inv(lons[us], lats[us], lons[vs], lats[vs])[2]


@given(
    lon=st.sampled_from([0, 180, -179.99, 77]),
    lat=st.sampled_from([0, 45, -70, 89.9, -90]),
    radius=st.sampled_from([10, 1e4, 3e5, 6e5, 3e6, 1.2e7]),
    exponent=st.sampled_from([1, 2, 6]),
)
def test_weights_follow_geodesics_anywhere(lon, lat, radius, exponent):
    text, lengths = scattered(lon, lat, radius)
    network = read(text, exponent=exponent)
    assert weights(network) == pytest.approx(lengths**exponent, rel=0.005)
    assert (network.points is not None) == (radius < 4e5)


def test_a_large_wide_network_is_right_for_links_up_to_900_km(monkeypatch):
    monkeypatch.setattr(projection, "TABLE_SENSORS", 4)
    text, lengths = scattered(170, 50, 4.45e5, 40)
    network = read(text, exponent=6)
    assert weights(network) == pytest.approx(lengths**6, rel=0.005)
    assert "900 km" in notes(network)


def test_north_is_up_and_east_is_right_across_the_date_line():
    west, east = positions(read("lat,lon\n-17,179.9\n-16.9,-179.9"))
    assert (east > west).all()


def feature(coordinates, kind="Point", **properties):
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def collection(*features, **more):
    return json.dumps({"type": "FeatureCollection", "features": features, **more})


MERCATOR = Transformer.from_crs(4326, 3857, always_xy=True).transform


@pytest.mark.parametrize(
    ("text", "coordinates"),
    [
        ("Latitude,Longitude\n40.25,-3.5\n40.5,-3.75", "auto"),
        ("lng;lat\n-3,500;40,250\n-3,75;40.5", "auto"),
        ("lat,lon\n40.25,356.5\n40.5,356.25", "auto"),
        ("x (°),y (°)\n-3.5,40.25\n-3.75,40.5", "auto"),
        ("lat;lon\n40°15'N;3°30'O\n40º 30' 0'' N;3º45'0\" Oº", "auto"),
        ("x,y\n-3.5,40.25\n-3.75,40.5", "latlon"),
        ("40.25 -3.5\n40.5 -3.75", "latlon"),
        ("3°30'W;40°15'N\n3°45'W;40°30'N", "latlon"),
        ("x;y\nN 40.25;W 3.5\nN 40.5;W 3.75", "latlon"),
        ("lat,dir,lon\n40.25,N,-3.5\n40.5,S,-3.75", "auto"),
        ("lat,lon,lat_min,lon_min\n40.25,-3.5,40,-4\n40.5,-3.75,40,-4", "auto"),
        ("geom\nPOINT (-3.5 40.25)\nPOINT (-3.75 40.5)", "latlon"),
        ("id,geom\n1,SRID=4326;POINT(-3.5 40.25)\n2,SRID=4326;POINT(-3.75 40.5)", "auto"),
        ("116.5,40.25\n116.25,40.5", "latlon"),
        ("id,lat,lon,alt\n1,40.25,-3.5,0\n2,40.5,-3.75,9000", "auto"),
        ('[{"at": {"lat": 40.25, "lon": -3.5}}, {"at": {"lat": 40.5, "lon": -3.75}}]', "auto"),
        ('[{"latlng": [40.25, -3.5]}, {"latlng": [40.5, -3.75]}]', "auto"),
        ('{"type": "MultiPoint", "coordinates": [[-3.5, 40.25], [-3.75, 40.5, 9000]]}', "auto"),
        (collection(feature([-3.5, 40.25]), feature([-3.75, 40.5])), "auto"),
        (
            collection(
                feature(MERCATOR(-3.5, 40.25)),
                feature(MERCATOR(-3.75, 40.5)),
                crs={"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3857"}},
            ),
            "auto",
        ),
    ],
)
def test_degrees_in_every_form(text, coordinates):
    assert weights(read(text, coordinates=coordinates)) == pytest.approx([SQUARED], rel=1e-5)


@pytest.mark.parametrize("code", [2154, 4807, 27572], ids=["metres", "grads", "metres on grads"])
def test_a_reference_system_is_converted_whatever_its_unit(code):
    convert = Transformer.from_crs(4326, code, always_xy=True).transform
    text = collection(feature(convert(2.3, 48.8)), feature(convert(2.4, 48.9)), crs=f"EPSG:{code}")
    length = EARTH.inv(2.3, 48.8, 2.4, 48.9)[2]
    assert weights(read(text, exponent=1)) == pytest.approx([length], rel=1e-3)


@pytest.mark.parametrize(
    "text",
    [
        "lat,NS,lon,EW\n0.5,N,0.25,W\n0.25,S,0.5,E",
        "LatRef,Lat,LonRef,Lon\nn,5E-01,w,-0.25\ns,-0.25,e,0.5",
        "0,5°N;0,25°W\n0,25°S;0,5°O",
        "P,0.25,W,0.5,N\nQ,0.5,E,0.25,S",
    ],
)
def test_hemispheres_give_the_signs(text):
    network = read(text, coordinates="latlon")
    assert network.points.tolist() == read("lat,lon\n0.5,-0.25\n-0.25,0.5").points.tolist()
    assert ("hemispheres" in notes(network)) == (";" not in text)


@pytest.mark.parametrize(("letter", "warned"), [("W", True), ("E", False), ("S", False)])
def test_hemispheres_for_only_one_coordinate_get_a_warning(letter, warned):
    network = read(f"lat,lon,side\n51.5,0.1,{letter}\n51.5,0.2,E")
    assert ("not read as hemispheres" in notes(network)) == warned


@pytest.mark.parametrize(("zone", "warned"), [("31U", True), ("30T", False)])
def test_eastings_from_several_utm_zones_get_a_warning(zone, warned):
    text = f"UTM zone,easting,northing\n30U,710000,5320000\n{zone},290000,5310000"
    assert ("several zones" in notes(read(text))) == warned


def test_a_height_counts_when_it_is_picked():
    network = read("lat,lon,alt (km)\n40,3,0\n40,3,2", columns={"z": 3})
    assert network.weight(0, 1) == pytest.approx(2000**2)


def test_planar_overrules_the_headings():
    assert read("lat,lon\n100,0\n104,3", coordinates="planar").weight(0, 1) == 25


def test_geojson_names_and_skipped_features():
    road = feature([[0, 0], [1, 1]], "LineString")
    nowhere = {"type": "Feature", "geometry": None}
    text = collection(feature([1, 2], name="007", tag="a"), road, nowhere, feature([1, 3], name=8))
    assert read(text).names == ("007", "8")
    assert "2 features with no point (features 2 and 3)" in notes(read(text))
    assert read(text, columns={"name": "tag"}).names[0] == "a"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("lat,lon\n40,3\n95,3", "Line 3: 95 is not a latitude"),
        ("lat,lon\n40°75'N,3", 'Line 2, column "lat"'),
        (collection(feature([441302, 4474895])), "choose planar"),
        ("lat,lon\n40°N,3°E\n4°E,41°N", 'Line 3, column "lon": "41°N" is marked N'),
        ("lat,NS,lon,EW\n1,N,2,W\n3,S,4,", 'Line 3, column "EW": the hemisphere is missing'),
        ("lat_deg,lat_min,lon_deg,lon_min\n40,15,3,30\n41,30,3,45", "minutes apart"),
        (collection(feature([1])), "Feature 1"),
        (collection(feature([1, 2]), crs="http://localhost/crs"), "is not known"),
        (collection(), "no points"),
        (f"[{collection(feature([1, 2]))}, {collection()}]", "one at a time"),
    ],
)
def test_bad_degrees_are_refused(text, message):
    assert message in refusal(text)
