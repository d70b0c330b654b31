"""A row's entries -> values in the dataset's units and spelling, with what is printed along with them."""

from collections.abc import Callable
from functools import lru_cache

from pipeline.document import quick_maker
from pipeline.extract.parts.plan import Source
from pipeline.extract.parts.threads import THREADS, thread_of
from pipeline.extract.table import TWIN_GAP_MM, Entry, PartTable, Row
from pipeline.numbers import parse_fraction
from pipeline.records import Twin, Value

DEVIATIONS_OF = {
    "bore_mm": ("bore_lower_um", "bore_upper_um"),
    "stud_diameter_mm": ("stud_lower_um", "stud_upper_um"),
    "housing_bore_mm": ("housing_lower_um", "housing_upper_um"),
}
_CLASS_OF = {"shaft_max_mm": "shaft_class", "housing_max_mm": "housing_class"}
WITH_COMPANIONS = frozenset({*DEVIATIONS_OF, *_CLASS_OF})

_new_value = quick_maker(Value)


def value_in(row: Row, quantity: str, source: Source) -> Value | None:
    entry = _entry(row, source) if source.rivals or source.is_text else row.entries.get(source.column)
    if entry is None:
        return None
    text, number, cell, how, evidence = entry
    value: float | str
    twin = None
    if source.is_text:
        value = thread_of(text) if quantity in THREADS else text
    elif number is None:
        return None
    else:
        value = _scaled(number, source.scale)
        twin = source.twin and _twin(row, entry, value, *source.twin)
    if cell.marks and quantity == "mass_g":
        text += "".join(mark for mark in cell.marks if mark[0] == "*")
    if source.marks:
        cell = cell._replace(marks=cell.marks + source.marks)
    return _new_value((value, text, cell, how, evidence, twin))


@lru_cache(maxsize=65536)  # rounding is slow, and numbers recur
def _scaled(number: float, scale: float) -> float:
    return round(number * scale, 9) + 0.0  # the cache does not tell -0 from 0


def extreme_source(row: Row, sources: list[Source], extreme: Callable[..., Source]) -> list[Source]:
    """The column with the row's least or greatest value. That cannot be known if one of them is lost."""
    if lost := [source for source in sources if source.column in row.lost]:
        return lost
    filled = [source for source in sources if row.number(source.column)]
    return [extreme(filled, key=lambda source: (row.number(source.column) or 0) * source.scale)] if filled else []


def companions(table: PartTable, row: Row, quantity: str, index: int) -> dict[str, Value]:
    """The deviations printed with a size, and the class that a column of limits names."""
    if quantity in DEVIATIONS_OF and row.deviations:
        columns = [index] if row.deviations.get(index) else table.columns_of(quantity)
        pair = next((row.deviations[each] for each in columns if len(row.deviations.get(each, ())) == 2), ())
        entries = sorted(pair, key=lambda entry: entry.number or 0)
        return {
            name: Value(round((entry.number or 0) * 1000, 3), entry.text, entry.cell, entry.how)
            for name, entry in zip(DEVIATIONS_OF[quantity], entries, strict=False)
        }
    if quantity in _CLASS_OF and (printed := table.columns[index].heading.tolerance_class):
        cell = row.entries[index].cell
        if not cell.marks:  # a footnote on a limit marks an exception to the column's class
            return {_CLASS_OF[quantity]: Value(printed, printed, cell, "carried", "the column's heading")}
    return {}


def _entry(row: Row, source: Source) -> Entry | None:
    """Of columns with one meaning, the first that holds a value, unless their numbers differ."""
    entries = [row.entries[index] for index in (source.column, *source.rivals) if index in row.entries]
    if source.is_text:
        return next((entry for entry in entries if any(map(str.isalnum, entry.text))), None)
    entries = [entry for entry in entries if entry.number is not None]
    if len({entry.number for entry in entries}) > 1:
        row.lost[source.column] = f"several columns could hold it: {', '.join(entry.text for entry in entries)}"
        return None
    return next(iter(entries), None)


def _twin(row: Row, entry: Entry, value: float, column: int, scale: float, unit: str) -> Twin | None:
    """What the row prints for the entry in a second unit."""
    other = row.entries.get(column)
    if other is None or other.number is None or (other.how, entry.how) == ("realigned", "carried"):
        return None
    # Conversion runs a mixed number together: 11/16 beside 26.988 mm is 1 1/16.
    mixed = parse_fraction(f"{other.text[0]} {other.text[1:]}")
    number = mixed if mixed is not None and abs(mixed * scale - value) < TWIN_GAP_MM else other.number
    return Twin(_scaled(number, scale), other.text, unit)
