import pytest
from hypothesis import given
from hypothesis import strategies as st

from mpsc_core import InputError
from mpsc_core.network.names import settle_names


def test_default_names_run_like_a_spreadsheets_columns():
    names, notes = settle_names(None, 703)
    assert [names[u] for u in (0, 25, 26, 701, 702)] == ["A", "Z", "AA", "ZZ", "AAA"]
    assert notes == []


def test_given_names_stay_as_they_are_written():
    given = ("007", "1e59", "=1+1", "<b>x</b>", "é")
    assert settle_names(given, 5) == (given, [])
    assert settle_names(range(2), 2) == (("0", "1"), [])


def test_blank_names_get_letters_that_are_free():
    assert settle_names([None, "A", " "], 3) == (
        ("B", "A", "C"),
        ["Sensors with no name were given one: B and C."],
    )


def test_repeated_names_get_numbers_that_are_free():
    assert settle_names(["x", "x", "x (2)"], 3) == (
        ("x", "x (3)", "x (2)"),
        ["Repeated names were numbered to tell them apart: x (3)."],
    )


@given(st.lists(st.sampled_from([None, "", "A", "B", "A (2)", "\ud800", "?"])))
def test_settled_names_are_distinct_and_can_be_saved(given):
    names, _ = settle_names(given, len(given))
    assert len({name.encode() for name in names if name}) == len(given)


@pytest.mark.parametrize(
    ("given", "message"), [("AB", "a list"), (2, "a list"), (["A"], "2 sensors but 1 name")]
)
def test_anything_but_one_name_for_each_sensor_is_refused(given, message):
    with pytest.raises(InputError, match=message):
        settle_names(given, 2)
