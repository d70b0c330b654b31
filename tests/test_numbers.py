import pytest

from pipeline.numbers import decimal_mark, parse_fraction, parse_number


@pytest.mark.parametrize(
    ("text", "decimal", "number"),
    [
        ("130 000", None, 130000),
        ("0,0015", None, 0.0015),
        ("12.5", ",", 12.5),
        ("1,234.5", None, 1234.5),
        ("1.234,5", None, 1234.5),
        ("1.35E+01", None, 13.5),
        ("5,100", ".", 5100),
        ("5,100", ",", 5.1),
        ("5,100", None, None),
        ("12 34", ".", None),
        ("22205E1", ".", None),
        ("nan", ".", None),
        ("2\ufffd0", ".", None),
    ],
)
def test_a_number_is_read_only_if_it_has_one_reading(text, decimal, number):
    assert parse_number(text, decimal) == number


def test_the_decimal_mark_comes_from_the_numbers_that_show_it():
    assert decimal_mark(["1,234", "0,5", "12"]) == ","
    assert decimal_mark(["1,234", "12"]) is None
    assert decimal_mark(["0.5", "0,5"]) is None


def test_fractions():
    assert [parse_fraction(text) for text in ("5/16", "1 1/8", "49/22")] == [0.3125, 1.125, None]
