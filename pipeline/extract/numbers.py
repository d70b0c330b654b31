"""Printed numbers. `1,234` is read only once the text around it has shown which mark is the decimal one."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

DecimalMark = Literal[".", ","]

_THOUSANDS = {".": ",' ", ",": ".' "}
_NUMBER = {
    mark: re.compile(rf"[-+]?(?:[1-9]\d{{0,2}}(?:[{groups}]\d{{3}}){{1,3}}|\d{{1,12}}|(?=\.))(?:[{mark}]\d{{1,15}})?", re.A)
    for mark, groups in _THOUSANDS.items()
}
_FRACTION = re.compile(r"(?:(\d{1,2})[ -])?(\d{1,2}) ?[/⁄] ?(2|4|8|16|32|64)", re.A)


@lru_cache(maxsize=65536)
def parse_number(text: str, decimal: DecimalMark | None) -> float | None:
    """None for anything but one number, and for a number that depends on a decimal mark that is not known."""
    if decimal is None:
        readings = {parse_number(text, mark) for mark in (".", ",")} - {None}
        return readings.pop() if len(readings) == 1 else None
    if text[-1:].isdigit() and _NUMBER[decimal].fullmatch(text):
        digits = text.translate(dict.fromkeys(map(ord, _THOUSANDS[decimal])))
        return float(digits.replace(",", "."))
    return None


def is_number(text: str) -> bool:
    return parse_number(text, ".") is not None or parse_number(text, ",") is not None


def decimal_mark(texts: Iterable[str]) -> DecimalMark | None:
    """The mark of nearly all those numbers that can be read in one way only."""
    votes: Counter[DecimalMark] = Counter()
    for text, count in Counter(texts).items():
        point, comma = parse_number(text, "."), parse_number(text, ",")
        if (point is None) != (comma is None):
            votes["," if point is None else "."] += count
    return next((mark for mark, count in votes.items() if count >= 0.9 * votes.total()), None)


def parse_fraction(text: str) -> float | None:
    """An inch size such as `5/16` or `1 1/8`."""
    match = _FRACTION.fullmatch(text)
    return int(match[1] or 0) + int(match[2]) / int(match[3]) if match else None
