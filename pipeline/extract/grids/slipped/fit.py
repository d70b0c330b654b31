"""How well a cell's value fits a column: the evidence by which damaged rows are aligned.

Gains are in rough units of one natural logarithm: a value that is e times its neighbours' loses 1.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import log

from pipeline.extract.cells import Item, is_thread
from pipeline.extract.table import Column

VALUE = 5.0  # for any value that finds a column
DASH = 1.0
RATING_FILLED = 3.0  # ratings are never merged, so a reading that leaves one blank is suspect
OTHER_FILLED = 1.0
UNUSUAL = 0.3
IMPLAUSIBLE = 2.5
NUMBER_AS_NAME = 3.5
NOT_EQUAL = 0.3
FARTHEST = 2.0  # an edited or misprinted value must not pull its row apart
NO_NEIGHBOURS = 0.8
TOO_FINE = 1.0  # three decimals in a column that has one at most
LEAP = 8
OUT_OF_ORDER = 1.5


class Neighbours:
    """The values of each column in the two nearest rows above and below that have one."""

    def __init__(
        self, above: Sequence[dict[int, float]] = (), below: Sequence[dict[int, float]] = (), outer: int | None = None
    ) -> None:
        self.values: dict[int, list[float]] = {}
        for rows in (above, below):
            for column in {column for row in rows for column in row}:
                self.values.setdefault(column, []).extend([row[column] for row in rows if column in row][:2])
        self.always_filled = {column for column in self.values if all(column in row for row in (*above, *below) if row)}
        # Outside diameters only go down when the bore changes.
        self.floors = {column: row[column] for row in reversed(above) for column in row if column == outer}

    def distance(self, column: int, number: float) -> float:
        values = self.values.get(column)
        disorder = OUT_OF_ORDER if number < self.floors.get(column, number) else 0
        if not values or number in values:
            return disorder + (0 if values else NO_NEIGHBOURS)
        if not min(values) / LEAP < number < max(values) * LEAP:
            return disorder + FARTHEST
        ratios = [abs(log(number / other)) for other in values if number * other > 0]
        too_fine = all(_finer(number, other) for other in values)
        return disorder + min(FARTHEST, NOT_EQUAL + min(ratios, default=FARTHEST) + TOO_FINE * too_fine)


def _finer(number: float, other: float) -> bool:
    return number > 1 and _decimals(number) > 2 and _decimals(other) < 2


@lru_cache(maxsize=4096)  # rounding is slow, and numbers recur
def _decimals(number: float) -> int:
    """Three stands for more too."""
    return next((places for places in range(3) if round(number, places) == number), 3)


def alike(number: float, other: float) -> bool:
    """Whether two values could be neighbours in one column without a closer look."""
    return within(LEAP, number, other) and not _finer(number, other)


def within(ratio: float, number: float, other: float) -> bool:
    return abs(number) <= ratio * abs(other) and abs(other) <= ratio * abs(number)


def fits(item: Item, column: Column) -> bool:
    cost = _misfit(item, column)
    return cost is not None and (cost <= UNUSUAL or column.kind in ("names", "other"))


def gains(item: Item, columns: list[Column], neighbours: Neighbours) -> Iterator[tuple[int, float]]:
    """Each column that the item could be in, and how much speaks for it."""
    for index, column in enumerate(columns):
        cost = _misfit(item, column)
        if cost is None:
            continue
        if item.shape == "dash":
            unlikely = not column.heading.text or index in neighbours.always_filled
            filled = _filled(index, column, neighbours) - OTHER_FILLED if column.is_rating else 0
            yield index, filled + (DASH / 10 if unlikely else DASH)
        elif item.number is None or column.kind != "number":
            yield index, VALUE - cost
        else:
            distance = neighbours.distance(index, item.number)
            yield index, VALUE + (_filled(index, column, neighbours) if distance < FARTHEST else 0) - cost - distance


def _filled(index: int, column: Column, neighbours: Neighbours) -> float:
    """The leading size is blank in most rows, and an inch column may not exist."""
    if column.optional or index == 0:
        return 0
    return RATING_FILLED if column.is_rating and index in neighbours.values else OTHER_FILLED


def _misfit(item: Item, column: Column) -> float | None:
    """What it costs to read the item as one of the column's values. None if it cannot be one."""
    if item.shape == "dash":
        return 0
    if column.kind == "number":
        return None if item.number is None else _number_misfit(item.number, item.shape == "fraction", column)
    if column.kind == "other":
        return None if column.optional else NUMBER_AS_NAME
    if column.kind == "text":
        return 0 if (item.shape == "text" if "cage_note" in column.quantities else is_thread(item.text)) else None
    if item.shape == "number":
        return NUMBER_AS_NAME if item.text.isdigit() and len(item.text) > 2 else None
    return 0 if item.shape == "name" else None


def _number_misfit(number: float, is_fraction: bool, column: Column) -> float | None:
    if column.optional:
        return 0 if is_fraction else UNUSUAL if number in range(1, 13) else None
    if is_fraction and column.scale == 1:
        return None
    low, high = column.range
    return 0 if low <= number * column.scale <= high else IMPLAUSIBLE
