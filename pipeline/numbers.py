"""Printed numbers. `1,234` is read only once the text around it has shown which mark is the decimal one."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

DecimalMark = Literal[".", ","]

_THOUSANDS = {".": ",' ", ",": ".' "}
_NUMBER = {
    mark: re.compile(
        rf"[-+]?(?:[1-9]\d{{0,2}}(?:[{groups}]\d{{3}}){{1,3}}|\d{{1,12}}|(?=\.))(?:[{mark}]\d{{1,20}})?(?:[eE][-+]\d\d?)?",
        re.ASCII,
    )
    for mark, groups in _THOUSANDS.items()
}
_TO_PYTHON = {mark: str.maketrans(mark, ".", groups) for mark, groups in _THOUSANDS.items()}
_FRACTION = re.compile(r"(?:(\d{1,2})[ -])?(\d{1,2}) ?[/⁄] ?(2|4|8|16|32|64)", re.ASCII)


@lru_cache(maxsize=65536)
def _readings(text: str) -> dict[str, float]:
    """The number that the text is under each decimal mark that fits it."""
    if not text[-1:].isdigit():
        return {}
    return {
        mark: float(text.translate(_TO_PYTHON[mark])) for mark, pattern in _NUMBER.items() if pattern.fullmatch(text)
    }


def parse_number(text: str, decimal: DecimalMark | None) -> float | None:
    """None for anything but one number, and for a number that depends on a decimal mark that is not known."""
    readings = _readings(text)
    numbers = set(readings.values())
    return numbers.pop() if len(numbers) == 1 else readings.get(decimal or "")


@lru_cache(maxsize=65536)
def is_number(text: str) -> bool:
    return bool(_readings(text))


@lru_cache(maxsize=65536)
def _only_mark(text: str) -> str | None:
    readings = _readings(text)
    return next(iter(readings)) if len(readings) == 1 else None


def decimal_mark(texts: Iterable[str], share: float = 0.9) -> DecimalMark | None:
    """The mark of more than this share of those numbers that can be read in one way only."""
    votes = list(filter(None, map(_only_mark, texts)))
    marks: tuple[DecimalMark, ...] = (".", ",")
    return next((mark for mark in marks if votes.count(mark) > share * len(votes)), None)


def parse_fraction(text: str) -> float | None:
    """An inch size such as `5/16` or `1 1/8`."""
    match = _FRACTION.fullmatch(text)
    return int(match[1] or 0) + int(match[2]) / int(match[3]) if match else None
