from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.core.errors import InvalidInput
from engine.core.numbers import read_number, readings
from engine.core.text import exact

SPELLINGS = {
    "1.7": 1.7, "1,7": 1.7, " +.5 ": 0.5, "5.": 5, "0": 0, "0,125": 0.125, "1.500": 1.5, "1234,567": 1234.567,
    "−3e-4": -3e-4, "–2": -2, "1,5E+03": 1500, "10%": 0.1, "1,1 %": 0.011, "1 234,5": 1234.5,
    "1\u202f234\u00a0567": 1234567, "1’234.5": 1234.5, "1,234,567": 1234567, "1.234.567,5": 1234567.5,
    "12,34,567.5": 1234567.5, "$1,500.00": 1500, "-$2": -2, "1.500,00 €": 1500, "CHF 1'500": 1500,
    "１．５": 1.5, "١٢": 12, "\u200e2.5\u200b": 2.5,
}  # fmt: skip
NOT_NUMBERS = [
    "", "abc", "nan", "inf", "1_000", "0x10", "1,2,3", "1.2.3", "12 34", "1,23,4", "10⁶", "2₁", "1½", "1/2",
    "5k", "$", "%", "$5%", "--1", "-$-1", "1e99999", "9" * 200, None, True, [1], 1j,
]  # fmt: skip


@pytest.mark.parametrize(("text", "value"), SPELLINGS.items())
def test_numbers_as_people_type_them(text, value):
    assert read_number("x", text) == value


@pytest.mark.parametrize("value", NOT_NUMBERS)
def test_anything_else_is_refused_by_name(value):
    with pytest.raises(InvalidInput, match=r"^x = .* is not a number"):
        read_number("x", value)


@pytest.mark.parametrize("value", [np.float32(0.5), Decimal("0.5"), Fraction(1, 2)])
def test_other_number_types(value):
    assert read_number("x", value) == 0.5


def test_a_whole_number_too_large_for_a_float():
    with pytest.raises(InvalidInput, match="huge whole number"):
        read_number("x", 10**400)


@pytest.mark.parametrize("text", ["123,456", "123，456", "$123,456"])
def test_a_comma_before_three_digits_is_ambiguous(text):
    with pytest.raises(InvalidInput, match=r"ambiguous.*Write 123456 or 123\.456"):
        read_number("x", text)


def test_readings_under_each_mark():
    assert readings("1,500") == {".": 1500, ",": 1.5}
    assert readings("1.500") == {".": 1.5, ",": 1500}
    assert readings("1,50") == {",": 1.5}
    assert readings("15") == {".": 15, ",": 15}


@settings(derandomize=True, deadline=None, max_examples=100)
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_every_float_reads_back_under_either_mark(value):
    assert read_number("x", exact(value)) == value
    assert readings(exact(value).replace(".", ","))[","] == value
