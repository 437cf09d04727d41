"""The radio flags of `mpsc solve`."""

from mpsc_core import InputError, Network
from mpsc_core.network.radios import Levels


def with_radio_flags(network: Network, radio: str | None, **terms: float | None) -> Network:
    """Put the radio on the network. Without `--radio`, the terms change a saved network's own."""
    given = [f"--{term.replace('_', '-')}" for term, value in terms.items() if value is not None]
    off = radio is not None and radio.lower() == "none"
    if given and (off or (radio is None and network.radio is None)):
        raise InputError(f"{given[0]} is for a radio: give --radio too.")
    if off:
        return network.with_radio(None)
    if radio is None and not given:
        return network
    chosen = network.radio if radio is None else _levels(radio) if ":" in radio else radio
    return network.with_radio(chosen, setting=None, **terms)


def _levels(text: str) -> Levels:
    try:
        pairs = (pair.split(":") for pair in text.split(","))
        return [(float(dbm), float(current)) for dbm, current in pairs]
    except ValueError:
        raise InputError(
            f"Write a radio's levels as dBm:mA, such as --radio=-10:11.2,0:17.4, not {text!r:.40}."
        ) from None
