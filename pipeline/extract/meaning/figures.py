"""A grid's cells as numbers, whatever they may mean: what the witnesses look at."""

from functools import cached_property, lru_cache, reduce
from math import nan
from operator import and_
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pipeline.document import Cell
from pipeline.extract.cells import is_dash, item_of, split_unit
from pipeline.extract.grids.grid import columns_of
from pipeline.numbers import DecimalMark
from schemas.bearings.iso_ratings import Floats

SAMPLE = 160  # rows; more would not change what a column means
FEWEST_AROUND_STRAY = 8  # rows
NUMERIC_SHARE = 0.6  # of a column's cells that are not blank


class Claim(NamedTuple):
    """What a witness says of one column."""

    quantity: str  # for a radial bearing; the family turns it into the axial rating or the stud
    unit: str | None
    evidence: str
    serves: frozenset[int] | None = None
    thousands: bool = False
    unless: int | None = None  # it holds only in the rows that leave this column blank


Claims = dict[int, Claim]


def number_in(cell: Cell, decimal: DecimalMark | None) -> float | None:
    return cell.number if cell.number is not None else _printed_number(cell.text, decimal)


@lru_cache(maxsize=65536)
def _printed_number(text: str, decimal: DecimalMark | None) -> float | None:
    return item_of(split_unit(text)[0], decimal).number


@lru_cache(maxsize=65536)
def _is_filled(text: str) -> bool:
    return text != "" and not is_dash(text)


class Figures:
    def __init__(self, body: list[list[Cell]], decimals: list[DecimalMark | None]) -> None:
        """A long table is sampled in runs of rows, so that a size printed once for its group still runs down."""
        step = max(1, len(body) // SAMPLE)
        rows = [row for at, row in enumerate(body) if at // 8 % step == 0]
        self.width = len(decimals)
        columns = columns_of(rows, self.width)
        self.texts = [[cell.text for cell in column] for column in columns]
        numbers = [
            number_in(cell, decimal) or nan
            for column, decimal in zip(columns, decimals, strict=True)
            for cell in column
        ]
        self.values: Floats = np.array(numbers, float).reshape(self.width, len(rows))  # by column
        self.values[self.values <= 0] = np.nan

    @property
    def count(self) -> int:
        return int(self.values.shape[1])

    @cached_property
    def filled(self) -> NDArray[np.bool_]:
        return np.array([list(map(_is_filled, column)) for column in self.texts])

    @cached_property
    def filled_texts(self) -> list[list[str]]:
        return [list(filter(_is_filled, column)) for column in self.texts]

    @cached_property
    def numeric(self) -> list[int]:
        numbers = np.isfinite(self.values).sum(axis=1).tolist()
        return [at for at, count in enumerate(numbers) if count and count >= NUMERIC_SHARE * len(self.filled_texts[at])]

    @cached_property
    def strays(self) -> set[int]:
        """Columns with a lone number, such as the page's."""
        counts = np.isfinite(self.values).sum(axis=1)
        return set(np.flatnonzero(counts == 1).tolist()) if self.count > FEWEST_AROUND_STRAY else set()

    @cached_property
    def middles(self) -> list[float]:
        return [middle(column) for column in self.values]

    def run_down(self, column: int) -> Floats:
        """The column with each blank taken from the nearest value above it, or at the top from the first."""
        values = self.values[column]
        known = np.isfinite(values)
        found: Floats = values[np.maximum.accumulate(np.where(known, np.arange(self.count), known.argmax()))]
        return found


def middle(values: Floats) -> float:
    """The median of those that are known."""
    known = np.sort(values[np.isfinite(values)])
    return float(known[(len(known) - 1) // 2] + known[len(known) // 2]) / 2 if len(known) else np.nan


def scatter(ratios: Floats) -> float:
    """How far ratios typically lie from their median, as a logarithm. A few misprints do not count."""
    logs = np.log(ratios[np.isfinite(ratios) & (ratios > 0)])
    return float(np.minimum(np.abs(logs - middle(logs)), 1).mean()) if len(logs) else np.inf


def share(met: NDArray[np.bool_], *among: Floats) -> float:
    """Of the rows in which all of `among` are known; 0 if there are none."""
    known = reduce(and_, map(np.isfinite, among))
    return int(np.count_nonzero(met & known)) / max(int(np.count_nonzero(known)), 1)
