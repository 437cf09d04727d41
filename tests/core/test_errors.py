import numpy as np
import pytest

from mpsc_core.errors import InputError, one_of, whole_number


@pytest.mark.parametrize("value", [1, 3, np.int32(2)])
def test_a_whole_number_in_range_comes_back_as_a_plain_int(value):
    number = whole_number(value, "It", 1, 3)
    assert (number, type(number)) == (value, int)


@pytest.mark.parametrize("value", [0, 4, 2.0, "2", True, None])
def test_anything_else_is_a_value_error_that_shows_the_range_and_the_value(value):
    with pytest.raises(ValueError, match="whole number") as caught:
        whole_number(value, "It", 1, 3)
    assert caught.type is InputError
    assert str(caught.value) == f"It must be a whole number from 1 to 3, not {value!r}."


@pytest.mark.parametrize("value", ["c", "A", ["a"], None])
def test_an_unknown_choice_is_answered_with_the_choices(value):
    with pytest.raises(InputError) as caught:
        one_of(value, "letter", {"a": 1, "b": 2})
    assert str(caught.value) == f"Unknown letter {value!r}. Choose from a, b."


def test_a_long_value_is_cut_short():
    with pytest.raises(InputError, match=r"^Unknown letter 'z{39}\. Choose"):
        one_of("z" * 10_000, "letter", ["a"])
