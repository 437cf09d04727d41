"""What a column's heading says about its role."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from mpsc_core.network.budget import METRES


def _words(**groups: str) -> dict[str, str]:
    return {word: meaning for meaning, words in groups.items() for word in words.split()}


_AXES = _words(
    lat="lat latitude latitud latitudine breite breitengrad breedtegraad szerokosc "
    "широта 纬度 緯度",
    lon="lon lng long longitude longitud longitudine lange laenge langengrad laengengrad "
    "lengtegraad dlugosc долгота 经度 経度 經度",
    x="x х easting eastings rechtswert",
    y="y у northing northings hochwert",
    z="z",
)
_COMPASS = _words(x="e east este est ost", y="n north norte nord", z="up")
_ROLES = _words(
    source="source src from sender tx transmitter origin u i start von quelle origen",
    target="target dst dest destination to receiver rx v j end nach ziel destino",
    weight="value",
    time="time timestamp datetime date t ts epoch utc zeit datum fecha",
    height="alt altitude altitud elevation elev ele height hohe",
)
_ENDS = {"1": "source", "a": "source", "2": "target", "b": "target"}
_UNITS = {unit: unit for unit in METRES} | _words(
    m="meter meters metre metres metros",
    km="kilometer kilometers kilometre kilometres",
    cm="centimeters centimetres",
    mm="millimeters millimetres",
    ft="feet foot",
    yd="yards",
    mi="miles",
    px="px pixels",
    deg="deg degree degrees dd grad grados",
    rad="rad radians",
    dB="db dbm dbw",
    W="w watt watts",
    mW="mw milliwatt milliwatts",
    uW="uw μw",
    nW="nw",
    pW="pw",
)
MILLIWATTS = {"W": 1e3, "mW": 1.0, "uW": 1e-3, "nW": 1e-6, "pW": 1e-9}

_MEASURES = {
    "weight": r"\b(weight|cost|gewicht|kosten|poids|peso)$|^w$|dist\w* (squared|sq|2)|squared dist",
    "quality": r"pdr|prr|lqi|^per$|\b(etx|ber|plr|psr|snr|sinr|rate|ratio|pct|percent\w*|prob\w*)\b"
    r"|qualit|deliver|success|reliab|throughput|bandwidth|capacity|(packet|pkt|frame)s? ?los",
    "received": r"rssi|\b(rss|rsrp|prx)\b|signal|\b(rx|recv|receiv\w*) ?(power|pwr|level|db)"
    r"|(power|pwr) ?(rx|recv|receiv)",
    "loss": r"loss|attenuation|da?e?mpfung|^pl\b",
    "gain": r"gain\b",
    "distance": r"\bdist(ances?|ancia|anz)?\b|\b(length|entfernung|abstand)\b",
    "power": r"(power|pwr)( level)?( dbm?)?$|^ptx\b|^tx db",
}
"""What a link's number can measure, and the words for it. The first that matches counts."""

_MIXED_CASE_UNIT = re.compile(r"((?<![a-z]I)dB[mW]?|(?<![a-z])[munpµμ]W)(?![a-z])")
_FILLER = r"pos|position|coord|coords|coordinate|coordinates|coordenada|koordinate|loc|location"
_NAMING = _words(
    name="name names label nombre nom nome naam nazwa bezeichnung title hostname имя название",
    id="id ids identifier mac uid uuid eui serial address",
    thing="sensor node mote station device site point vertex city knoten",
    index="index idx no nr num number n fid objectid unnamed",
)


@dataclass(frozen=True)
class Heading:
    """A heading taken apart.

    Attributes
    ----------
    role
        x, y, z, lat, lon, height, source, target, weight, time, or nothing.
    tag
        The other words, which tell one pair of coordinates from another: "wgs84", "true".
    naming
        How likely the column is to hold names, from 0 for the most; None if nothing says so.
    measure
        What the column would measure of a link: weight, quality, received, loss, gain, distance,
        power, or nothing.
    """

    role: str = ""
    tag: str = ""
    unit: str = ""
    naming: int | None = None
    measure: str = ""


@lru_cache(maxsize=4096)
def _understand(text: str) -> Heading:
    text = _MIXED_CASE_UNIT.sub(lambda unit: f" {unit[0].lower()} ", text)
    text = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\b[XYZ])(?=[A-Z][a-z])", " ", text).casefold()
    text = unicodedata.normalize("NFKD", text.replace("°", " deg ").replace("ł", "l"))
    text = "".join(c for c in text if not unicodedata.combining(c))
    bracketed = r"[(\[][^)\]]*[)\]]"
    asides = _split(" ".join(re.findall(bracketed, text)))
    words = _split(re.sub(bracketed, " ", text))
    unit_words = [word for word in (*words[1:], *asides) if word in _UNITS]
    unit = _UNITS[unit_words[-1]] if unit_words else ""  # The last, as in "x in km".
    words = words[:1] + [word for word in words[1:] if word not in _UNITS]
    measure = "quality" if "%" in text else _measure(words, unit)
    words = [word for word in words if not re.fullmatch(f"{_FILLER}|decimal|gps", word)]

    if axes := [word for word in words if word in _AXES]:
        role = min((_AXES[word] for word in axes), key=list(_AXES.values()).index)
        tag = [word for word in words if word not in _AXES and word not in _COMPASS]
        datum = re.findall(r"(?:wgs|etrs|nad|ed)\d+", "".join(asides))
        return Heading(role, "".join(tag + datum), unit)
    kinds = {_NAMING.get(word) for word in words if not word.isdigit()}
    rest = [word for word in words if word not in _NAMING and word != "link"]
    if len(words) == 1 and words[0] in _COMPASS:
        # The tag keeps a column n, which may number the rows, from pairing with x.
        return Heading(_COMPASS[words[0]], "compass", unit, _naming(kinds))
    role = ""
    if len(rest) == 1 and not measure:
        role = _ROLES.get(rest[0]) or (_ENDS.get(rest[0], "") if kinds - {None} else "")
    elif rest and all(_ROLES.get(word) == "time" or word in ("stamp", "unix") for word in rest):
        role = "time"
    naming = _naming(kinds) if words else None
    return Heading(role or ("weight" if measure else ""), "", unit, naming, measure)


def _measure(words: list[str], unit: str) -> str:
    phrase = " ".join(words)
    # In "rx_dbm" and "tx_dbm" only the unit tells the column from that of a link's end.
    phrase += " db" if unit == "dB" and phrase in ("rx", "tx") else ""
    return next((name for name, said in _MEASURES.items() if re.search(said, phrase)), "")


def understand(text: str) -> Heading:
    """Take a heading apart.

    >>> understand("Coordenada_X_ETRS89 (km)")
    Heading(role='x', tag='etrs89', unit='km', naming=None, measure='')
    """
    return _understand(text) if len(text) <= 100 else Heading()


def position_pairs(headings: Sequence[Heading]) -> list[tuple[int, int]]:
    """List the pairs of columns that could hold x and y, or longitude and latitude."""
    partner = {"x": "y", "lon": "lat"}
    across = [i for i, heading in enumerate(headings) if heading.role in partner][:20]
    return [
        (i, j)
        for i in across
        for j, heading in enumerate(headings)
        if (heading.role, heading.tag) == (partner[headings[i].role], headings[i].tag)
    ]


def names_roles(cells: Sequence[str]) -> bool:
    """Return whether the cells, as a header, name a position or both ends of a link."""
    headings = [understand(cell) for cell in cells[:500]]
    roles = {heading.role for heading in headings}
    return bool(position_pairs(headings)) or {"source", "target"} <= roles


def _split(text: str) -> list[str]:
    text = re.sub(rf"\b({_FILLER})([xyz])\b|\b([xyz])({_FILLER})\b", r" \2\3 ", text)
    text = re.sub(r"\b(sensor|node|mote|station|device)(id|name)\b", r"\1 \2", text)
    return re.findall(r"[^\W\d_]+|\d+", text)


def _naming(kinds: set[str | None]) -> int | None:
    if "name" in kinds:
        return 2 if None in kinds else 0
    if "id" in kinds:
        return 3 if None in kinds else 1
    return None if None in kinds else 1 if "thing" in kinds else 5
