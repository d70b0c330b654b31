"""Tables that print each row twice, once in millimetres and once in inches, with both units over each column."""

from itertools import pairwise
from math import isclose

from pipeline.extract.table import PartTable, Row
from schemas.units import MM_PER_INCH

FIRST_ROWS = 20  # a table in which none of these pair up is of another kind


def keep_metric_rows(table: PartTable) -> None:
    """Does nothing unless most rows pair up, the lengths of one being those of the other in inches."""
    lengths = [index for index, column in enumerate(table.columns) if column.measures("length")]
    firsts = [_lengths(row, lengths) for row in table.rows[:FIRST_ROWS]]
    if not any(_repeats(upper, lower) or _repeats(lower, upper) for upper, lower in pairwise(firsts)):
        return
    kept, unpaired, rows = [], [], table.rows[::-1]
    while rows:
        row = rows.pop()
        orders = [(row, rows[-1]), (rows[-1], row)] if rows else []
        if pair := next((order for order in orders if _repeats(*(_lengths(each, lengths) for each in order))), None):
            rows.pop()
            pair[0].add_names(pair[1].names)
            kept.append(pair[0])
        else:
            unpaired.append(row)
    if len(kept) <= len(unpaired):
        return
    table.rows = kept
    for row in unpaired:
        table.report(
            row.cell, "row_unmatched", "warning", "This row has no twin to tell its units by, and is left out."
        )
    for column in table.columns:
        if column.kind == "number":
            column.set_units(tuple(sorted(column.heading.units, key=lambda unit: not unit.metric)))


def _lengths(row: Row, columns: list[int]) -> list[float | None]:
    return [entry and entry.number for entry in map(row.entries.get, columns)]


def _repeats(metric: list[float | None], inch: list[float | None]) -> bool:
    same = [isclose(a, b * MM_PER_INCH, rel_tol=0.02) for a, b in zip(metric, inch, strict=True) if a and b]
    return 2 * sum(same) > max(len(same) - 1, 2)
