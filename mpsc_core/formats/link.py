"""A network as a short text for a web address.

The text is a version digit, then the saved format's fields, deflated with zlib's checksum and
written in URL-safe base64. Users hand these out, so every version must open for ever.
"""

import base64
import json
import zlib

from mpsc_core.errors import InputError
from mpsc_core.formats.document import Options
from mpsc_core.formats.saved import VERSION, compact, network_fields, network_from, version_for
from mpsc_core.network.network import MAX_SENSORS, Network

MAX_LENGTH = 6_000
"""Servers and mail programs commonly refuse addresses beyond 8,000 characters."""

_MAX_UNPACKED = 500_000
_MAX_LINKS = 20_000
_DAMAGED = "The link is damaged, perhaps cut short when it was copied. Ask for it again."


def pack(network: Network) -> str | None:
    """Return the text for a network, or None if it would be too long.

    >>> unpack(pack(Network.from_points([[0, 0], [3, 4]]))).weight(0, 1)
    25.0
    """
    if network.table is not None and len(network.table[2]) > _MAX_LINKS:
        return None
    fields = network_fields(network)
    data = compact(fields).encode()
    if len(data) > _MAX_UNPACKED:
        return None
    body = base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip("=")
    text = f"{version_for(fields)}{body}"
    return text if len(text) <= MAX_LENGTH else None


def unpack(text: str, max_sensors: int = MAX_SENSORS) -> Network:
    """Return the network that `pack` wrote."""
    if text[:1] not in map(str, range(1, VERSION + 1)):
        raise InputError("The link is damaged, or was made by a newer release of MPSC Lab.")
    if len(text) > MAX_LENGTH:
        raise InputError(_DAMAGED)
    body = text[1:]
    inflater = zlib.decompressobj()
    try:
        packed = base64.b64decode(body + "=" * (-len(body) % 4), b"-_", validate=True)
        fields = json.loads(inflater.decompress(packed, _MAX_UNPACKED + 1))
    except (ValueError, zlib.error, RecursionError):
        raise InputError(_DAMAGED) from None
    if not inflater.eof or inflater.unused_data or not isinstance(fields, dict):
        raise InputError(_DAMAGED)
    return network_from(fields, Options(max_sensors=max_sensors))
