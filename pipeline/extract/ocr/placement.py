"""Put a row's entries into columns, and join the rows of separate runs."""

from collections.abc import Mapping
from statistics import median
from typing import NamedTuple

from pipeline.extract.ocr.align import align
from pipeline.extract.ocr.evidence import Entry, are_twins, distance, solid_mass
from pipeline.extract.ocr.rows import Row
from pipeline.extract.ocr.runs import Column

# Costs, in pieces of evidence against. Losing something costs more than any one misprint.
LOST = 2.5
IMPLAUSIBLE = 2
WRONG_SIZE = 1
WRONG_MASS = 0.5

USUAL_SPREAD = 1.1  # a column's amounts stay within a factor of 3 of their median
MASS_SPREAD = 0.13  # and a mass within 14 % of solid steel


class Placed(NamedTuple):
    column: Column
    entry: Entry

    def amounts(self) -> list[float]:
        return self.entry.amounts(self.column)


Record = dict[str, Placed]  # by quantity


def place_rows(rows: list[Row], columns: list[Column]) -> list[Record]:
    """An entry whose column is a near tie is left out."""
    usual = _usual_amounts(rows, columns)
    return [_place(row, columns, usual) for row in rows]


def _usual_amounts(rows: list[Row], columns: list[Column]) -> dict[str, float]:
    """Each column's median, over the rows whose count of entries leaves no doubt."""
    shapes = {len(shape): shape for shape in ([column for column in columns if column.required], columns)}
    seen: dict[str, list[float]] = {}
    for row in rows:
        for entry, column in zip(row.entries, shapes.get(len(row.entries), ()), strict=False):
            seen.setdefault(column.quantity, []).extend(entry.amounts(column)[:1])
    return {quantity: median(amounts) for quantity, amounts in seen.items() if amounts}


def _place(row: Row, columns: list[Column], usual: Mapping[str, float]) -> Record:
    sizes = row.designation.sizes if row.designation else {}
    texts = [entry.figure and entry.figure.text for entry in row.entries]

    def cost(i: int, j: int) -> float:
        entry, column = row.entries[i], columns[j]
        repeated = texts[i] in texts[i + 1 : i + 2]
        if column.heading.label:
            return 0 if repeated else WRONG_SIZE
        amounts = entry.amounts(column)
        unusual = min((distance(amount, usual.get(column.quantity, amount)) for amount in amounts), default=0)
        return (
            min(IMPLAUSIBLE, max(0, unusual - USUAL_SPREAD))
            + IMPLAUSIBLE * (repeated and column.quantity == "bore_mm")
            + WRONG_SIZE * (column.quantity in sizes and not _holds(amounts, sizes[column.quantity]))
            + WRONG_SIZE * bool(entry.figure and entry.twin and not are_twins(entry.figure, entry.twin, column))
        )

    pairs = align([2 * LOST] * len(row.entries), [LOST * column.required for column in columns], cost).sure_pairs()
    return {columns[j].quantity: Placed(columns[j], row.entries[i]) for i, j in pairs if not columns[j].heading.label}


def _holds(amounts: list[float], size: float) -> bool:
    return any(abs(amount - size) < 0.02 for amount in amounts)  # a thousandth of an inch is 0.025 mm


def contradictions(sizes: Mapping[str, float], record: Record) -> list[bool]:
    """For each size that both a designation and a record give, whether they differ."""
    return [not _holds(record[quantity].amounts(), size) for quantity, size in sizes.items() if quantity in record]


def join(sizes: list[dict[str, float]], records: list[Record], others: list[Record]) -> list[tuple[int, int]]:
    """Which of another run's records belongs to which part, given the sizes that the parts' designations spell."""

    def cost(i: int, j: int) -> float:
        record = records[i] | others[j]
        return WRONG_SIZE * sum(contradictions(sizes[i], others[j])) + WRONG_MASS * _wrong_mass(sizes[i], record)

    return align([LOST] * len(records), [LOST] * len(others), cost).sure_pairs()


def _wrong_mass(sizes: dict[str, float], record: Record) -> bool:
    printed = {quantity: amounts[0] for quantity, placed in record.items() if (amounts := placed.amounts())}
    solid = solid_mass(printed | sizes)
    if not solid or "mass_g" not in printed:
        return False
    return all(distance(amount, solid) > MASS_SPREAD for amount in record["mass_g"].amounts())
