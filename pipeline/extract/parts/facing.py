"""Joins a table to its continuation on the facing page, which often has no key and may have lost or gained a row."""

from statistics import median

import numpy as np

from pipeline.document import Cell
from pipeline.extract.alignment import Option, align
from pipeline.extract.meaning.partners import same_names
from pipeline.extract.meaning.rules import MAIN_SIZES
from pipeline.extract.table import Column, PartTable, Row

MATCHED = 2.0
NEAR_TIE = 0.2
_KEYS = {"bore_mm", "stud_diameter_mm"}
_CORE = {"outer_diameter_mm", "dynamic_radial_n", "dynamic_axial_n"}


def continues(left: PartTable, columns: list[Column], body: list[list[Cell]]) -> bool:
    """The second half of a table follows at once, is about as long, and repeats little more than its leading size."""
    own = {column.heading.symbol for column in left.columns}
    repeated = {c.heading.symbol for c in columns if c.quantities and not _KEYS & set(c.quantities)} & own - {None}
    shared = _leading_quantities(left.columns) & _leading_quantities(columns) & _CORE
    follows = (body[0][0].page or 0) - (left.rows[0].cell.page or 0) <= 1
    return follows and abs(len(body) - len(left.rows)) <= 1 + len(left.rows) / 3 and not shared and len(repeated) < 2


def same_rows(left: PartTable, right: PartTable) -> bool:
    """A table that names other parts, or the same in another order, is joined by designation and not by place."""
    names = [[next((name.text for name in row.own_names()), "") for row in table.rows] for table in (left, right)]
    if not (any(names[0]) and any(names[1])):
        return True
    count = min(map(len, names))
    return same_names(names[0][:count], names[1][:count])


def _leading_quantities(columns: list[Column]) -> set[str]:
    return {column.quantities[0] for column in columns if column.quantities}


def join(left: PartTable, right: PartTable) -> None:
    """Adds the right half's columns, and each of its rows to the row that it continues."""
    offset = len(left.columns)
    partners = _partners(left, right)
    for row, partner in zip(right.rows, partners, strict=True):
        if partner is None:
            message = "This row of a facing table matches no one row of the table that it continues, and is left out."
            right.report(row.cell, "row_unmatched", "warning", message)
            continue
        target = left.rows[partner]
        target.entries |= {offset + index: entry for index, entry in row.entries.items()}
        target.lost |= {offset + index: why for index, why in row.lost.items()}
        target.add_names([name._replace(column=offset + (name.column or 0)) for name in row.names])
    for index in set(range(len(left.rows))) - set(partners):
        lost = range(offset, offset + len(right.columns))
        left.rows[index].lost |= dict.fromkeys(lost, "its row in the facing table is lost")
    on_the_left = {column.heading.tags for column in left.columns}
    for column in right.columns:
        column.serves = column.serves and frozenset(offset + at for at in column.serves)
        if column.quantities and column.heading.tags in on_the_left:
            column.kind, column.quantities = "other", ()  # the key, printed again
            column.optional = True
    left.columns += right.columns
    left.header += right.header
    left.findings += right.findings


def _partners(left: PartTable, right: PartTable) -> list[int | None]:
    reach = abs(len(left.rows) - len(right.rows)) + 2
    evidence = _Evidence(left, right)
    if len(left.rows) == len(right.rows) and not any(evidence.against(at, at) for at in range(len(left.rows))):
        return list(range(len(left.rows)))  # no other way to pair them comes near
    options = [
        [
            Option(other, gain, other - index)
            for other in range(max(0, index - reach), min(len(left.rows), index + reach + 1))
            if (gain := MATCHED - evidence.against(other, index)) > 0
        ]
        for index in range(len(right.rows))
    ]
    choices = align(options, len(left.rows), shift_cost=0.5)
    return [choice.option.slot if choice and choice.margin > NEAR_TIE else None for choice in choices]


class _Evidence:
    """What speaks against two rows being one: their height on the page, their sizes, and which variants they have."""

    def __init__(self, left: PartTable, right: PartTable) -> None:
        self.left, self.right = left, right
        self.sizes = [
            (_sizes_down(left, *own), _sizes_down(right, *theirs))
            for own, theirs in (
                (("bore_mm",), ("bore_mm", "shaft_min_mm")),
                (("outer_diameter_mm",), ("housing_max_mm",)),
            )
        ]
        self.outside = _sizes_down(left, "outer_diameter_mm"), _sizes_down(right, "housing_shoulder_max_mm")
        # Where the columns are sure, so is a bore that is printed on both sides.
        symbols = [{each.columns[at].heading.symbol for at in each.columns_of("bore_mm")} for each in (left, right)]
        self.mismatch = 3 if right.aligned and symbols[0] == symbols[1] else 0.8
        self.masses = right.columns_of("mass_g")
        self.heights = [[_middle(row) for row in table.rows] for table in (left, right)]
        self.same_heights = self._heights_agree()

    def _heights_agree(self) -> bool:
        """Facing pages are usually set to the same grid. A row left over at each end shows that these are not."""
        ours, theirs = ([height for height in each if height is not None] for each in self.heights)
        level = (np.abs(np.subtract.outer(theirs, ours)) < 2).any(axis=1).sum()
        if level <= 0.8 * len(self.right.rows):
            return False
        return abs(ours[0] - theirs[0]) < 2 or abs(ours[-1] - theirs[-1]) < 2

    def against(self, left: int, right: int) -> float:
        cost = 0.0
        for ours, theirs in self.sizes:
            a, b = ours[left], theirs[right]
            cost += self.mismatch * (a is not None and b is not None and abs(a - b) > 0.2)
        outer, shoulder = self.outside[0][left], self.outside[1][right]
        cost += 0.8 * (outer is not None and shoulder is not None and shoulder > outer)
        a, b = self.heights[0][left], self.heights[1][right]
        cost += 3 * (self.same_heights and a is not None and b is not None and abs(a - b) > 3)
        if len(self.masses) > 1:
            first, second = self.left.rows[left], self.right.rows[right]
            weighed = sum(second.number(column) is not None for column in self.masses)
            cost += 0.3 * (weighed != len(first.own_names() or second.own_names()))
        return cost


def _sizes_down(table: PartTable, *quantities: str) -> list[float | None]:
    """Each row's size, a main size being carried down over the rows that leave it blank."""
    columns, is_main = table.columns_of(*quantities), quantities[0] in MAIN_SIZES
    sizes: list[float | None] = []
    for row in table.rows:
        size = table.first_of(row, columns)
        sizes.append(sizes[-1] if size is None and sizes and is_main else size)
    return sizes


def _middle(row: Row) -> float | None:
    line = row.cell.line
    boxes = [entry.cell.box for entry in row.entries.values() if entry.cell.line == line]
    middles = [(top + bottom) / 2 for _, top, _, bottom in filter(None, boxes)]
    return median(middles) if middles else None
