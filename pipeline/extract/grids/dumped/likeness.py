"""How much two values look like neighbours in one column. All shapes of dumped text are found by this."""

from functools import lru_cache
from math import log
from statistics import fmean

import numpy as np
from numpy.typing import NDArray

from pipeline.extract.grids.dumped.lines import Line, Token
from pipeline.extract.grids.dumped.tokens import Value
from schemas.bearings.designations import decode

UNLIKE = -0.6  # 1 is for equal values
BLANK = 0.35  # a dash may stand in any column
NAME_AND_NUMBER = 0.65  # 6205 beside 6205ZZ
LOG_RANGE = 1.5  # numbers that differ by the factor e to this power have a likeness of 0
WIDE = 5  # values; a line of fewer is a row only among others like it
ALIKE = 0.45  # the mean likeness of the rows of one table

_KINDS = {"number": 0, "dash": 1, "name": 2, "code": 3, "other": 4, "word": 5}
_NUMBERED_NAME = len(_KINDS)


def _table() -> NDArray[np.float64]:
    table = np.full((_NUMBERED_NAME + 1,) * 2, UNLIKE)
    table[_KINDS["dash"], :] = table[:, _KINDS["dash"]] = BLANK
    table[_NUMBERED_NAME, _KINDS["name"]] = table[_KINDS["name"], _NUMBERED_NAME] = NAME_AND_NUMBER
    for kind in ("name", "other", "word"):
        table[_KINDS["code"], _KINDS[kind]] = table[_KINDS[kind], _KINDS["code"]] = 0
    table[_KINDS["other"], _KINDS["number"]] = table[_KINDS["number"], _KINDS["other"]] = 0
    np.fill_diagonal(table, 1)
    table[_KINDS["other"], _KINDS["other"]] = BLANK  # a run of deviations is no table
    table[_NUMBERED_NAME, _NUMBERED_NAME] = NAME_AND_NUMBER
    return table


_TABLE = _table()
_ROWS: list[list[float]] = _TABLE.tolist()


@lru_cache(maxsize=65536)
def could_be_name(value: Value) -> bool:
    """A bare number counts if it is long enough to be no size, and a standard has its sizes."""
    if value.kind != "number":
        return value.kind == "name"
    readings = decode(value.text) if len(value.text) > 2 and value.text.isdigit() else ()
    return any(each.outer or each.sure for each in readings if each.system == "iso" or len(value.text) > 3)


@lru_cache(maxsize=65536)
def _features(value: Value) -> tuple[int, float]:
    """The kind, and the logarithm of a number."""
    kind = _NUMBERED_NAME if value.kind == "number" and could_be_name(value) else _KINDS[value.kind]
    return kind, np.nan if value.number is None else log(max(value.number, 1e-6))


def likeness(first: Value, second: Value) -> float:
    (kind, size), (other_kind, other_size) = _features(first), _features(second)
    by_kind = _ROWS[kind][other_kind]
    if first.number is None or second.number is None:
        return NAME_AND_NUMBER if by_kind == UNLIKE and _are_one_series(first.text, second.text) else by_kind
    by_size = max(UNLIKE, 1 - abs(size - other_size) / LOG_RANGE)
    return max(by_size, by_kind) if kind == other_kind == _NUMBERED_NAME and len(first.text) > 3 else by_size


def _are_one_series(first: str, second: str) -> bool:
    """305 beside 206-Z. Three digits alone are more often a size than a name, so only such a neighbour shows it."""
    number, name = sorted((first, second), key=len)
    return len(number) == 3 and number.isdigit() and name[:3].isdigit() and name[3:4] in ("-", " ")


def likeness_of_rows(above: Line, line: Line) -> float:
    """From the right, as a bore may lead either."""
    return fmean(likeness(first.value, second.value) for first, second in zip(above[::-1], line[::-1], strict=False))


def are_like_rows(above: Line, line: Line) -> bool:
    is_as_wide = min(len(above), len(line)) >= WIDE and abs(len(above) - len(line)) <= 1
    return is_as_wide and likeness_of_rows(above, line) > ALIKE


class Stream:
    """A run of tokens, to compare each with the one so many places before it."""

    def __init__(self, tokens: list[Token]) -> None:
        features = np.array([_features(token.value) for token in tokens]).reshape(-1, 2)
        self.kinds, self.logs = features[:, 0].astype(int), features[:, 1]
        self.long_names = (self.kinds == _NUMBERED_NAME) & (self.logs > log(999))

    def likeness_at(self, lags: NDArray[np.int_]) -> NDArray[np.float64]:
        """A row for each lag. Tokens with nothing so far before them are unlike."""
        before = np.arange(len(self.kinds)) - lags[:, None]
        at = np.maximum(before, 0)
        by_size = np.maximum(UNLIKE, 1 - np.abs(self.logs - self.logs[at]) / LOG_RANGE)
        found = np.where(np.isnan(by_size), _TABLE[self.kinds, self.kinds[at]], by_size)
        found = np.where(self.long_names & self.long_names[at], np.maximum(found, NAME_AND_NUMBER), found)
        return np.where(before < 0, UNLIKE, found)
