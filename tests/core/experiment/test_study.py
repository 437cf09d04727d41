import math

import pytest

from mpsc_core import InputError
from mpsc_core.experiment.methods import OPTIMUM, Method
from mpsc_core.experiment.study import Study, parse_sizes


def test_the_default_is_the_papers_study():
    study = Study()
    assert (study.sizes, study.instances, study.exponent) == ((10, 50, 100), 50, 2)
    assert set(study.methods) == {
        Method(construct, improve)
        for construct in ("mst", "ipk", "ipp")
        for improve in ("none", "sweep", "es1a", "es1b", "es2")
    }
    assert len(set(study.networks())) == study.network_count == 150


def test_order_and_repeats_make_no_other_study():
    assert Study((50, 10, 10), improvers=["es2", "sweep", "es2"]) == Study(
        (10, 50), improvers=("sweep", "es2")
    )


def test_a_time_limit_of_zero_still_asks_for_the_optimum():
    assert OPTIMUM in Study(time_limit=0).methods


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"sizes": ()}, "at least one size"),
        ({"sizes": (1,)}, "from 2 to 20,000, not 1"),
        ({"instances": 0}, "number of networks"),
        ({"layout": "spiral"}, "Unknown layout 'spiral'"),
        ({"exponent": math.nan}, "exponent"),
        ({"seed": -1}, "first seed"),
        ({"seed": 2**53 - 2}, "first seed"),
        ({"constructors": ()}, "at least one constructor"),
        ({"constructors": ("es2",)}, "Unknown constructor 'es2'"),
        ({"improvers": ("ipk",)}, "Unknown improver 'ipk'"),
        ({"time_limit": -1}, "time limit"),
    ],
)
def test_bad_settings_are_refused_with_the_cause(settings, cause):
    with pytest.raises(InputError, match=cause):
        Study(**settings)


@pytest.mark.parametrize("text", ["ten", "10.5", "-5", "10-20", "1_0", "2,000", "9" * 5000])
def test_sizes_are_never_misread(text):
    with pytest.raises(InputError, match="whole numbers"):
        parse_sizes(text)
