"""A part table between its header and its parts: columns that are understood, and rows in those columns."""

from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from math import inf
from typing import Literal, NamedTuple

from pipeline.document import Cell, quick_maker
from pipeline.extract.headings import Heading
from pipeline.extract.meaning.rules import dimension_of, scale_for, unit_for
from pipeline.records import Finding, How
from pipeline.vocabulary import Unit
from schemas import registry
from schemas.registry import Severity

Kind = Literal["names", "links", "number", "text", "other"]
Sizes = tuple[float | None, float | None, float | None]  # bore or stud, outside diameter, width
SIZE_QUANTITIES = (("bore_mm", "stud_diameter_mm"), ("outer_diameter_mm",), ("width_mm",))
TWIN_GAP_MM = 0.02  # a size and its inch twin are closer than this
FELL_OFF = "the row is shifted and its end fell off the table"


class UnreadTableError(Exception):
    """A table that looks like a part table and cannot be read. The message is the reason."""


@dataclass
class Column:
    heading: Heading
    kind: Kind = "other"
    quantities: tuple[str, ...] = ()  # what it can give
    scale: float = 1.0  # to the unit of its first quantity
    # In converted text a run of designation columns is one column, as its cells come and go; these are its headings.
    lanes: list[Heading] = field(default_factory=list)
    optional: bool = False  # an inch column that the header only implies
    evidence: str | None = None  # where its meaning or unit is inferred and not printed
    serves: frozenset[int] | None = None  # the columns of designations that it is for, if not for all
    unless: int | None = None  # it holds only in the rows that have no number in this column

    @property
    def holds_names(self) -> bool:
        return self.kind in ("names", "links")

    @cached_property
    def is_rating(self) -> bool:
        return any(quantity.startswith(("dynamic_", "static_")) for quantity in self.quantities)

    @cached_property
    def range(self) -> tuple[float, float]:
        return registry.quantities()[self.quantities[0]].range or (-inf, inf)

    @property
    def meaning(self) -> str | None:
        """The quantities that it can give, "designation" or "mating part"; None if it is left out."""
        return {"names": "designation", "links": "mating part"}.get(self.kind) or " or ".join(self.quantities) or None

    @property
    def unit(self) -> Unit | None:
        return unit_for(self.heading, self.quantities[0]) if self.quantities else None

    def measures(self, dimension: str) -> bool:
        return self.kind == "number" and dimension_of(self.quantities[0]) == dimension

    def set_units(self, units: tuple[Unit, ...]) -> None:
        self.heading, self.scale = _in_units(self.heading, units, self.quantities[0])


@lru_cache(maxsize=4096)  # the tables of a chapter have the same headings
def _in_units(heading: Heading, units: tuple[Unit, ...], quantity: str) -> tuple[Heading, float]:
    heading = heading if units == heading.units else replace(heading, units=units)
    return heading, scale_for(heading, quantity) or 1.0


class Entry(NamedTuple):
    """One value of a cell. A dash has no number."""

    text: str
    number: float | None
    cell: Cell
    how: How = "printed"
    evidence: str | None = None


new_entry = quick_maker(Entry)


class Name(NamedTuple):
    text: str
    cell: Cell
    heading: Heading
    is_link: bool = False  # names a mating part, not this row's own
    lane: int = 0
    column: int | None = None


@dataclass(slots=True)
class Row:
    cell: Cell  # its first
    entries: dict[int, Entry] = field(default_factory=dict)
    names: list[Name] = field(default_factory=list)
    deviations: dict[int, tuple[Entry, ...]] = field(default_factory=dict)
    lost: dict[int, str] = field(default_factory=dict)  # column -> why its value cannot be known

    def number(self, column: int | None) -> float | None:
        return self.entries[column].number if column in self.entries else None

    def has_numbers(self) -> bool:
        return any(entry.number is not None for entry in self.entries.values())

    def add_names(self, names: list[Name]) -> None:
        """A row may give a designation twice, as on both of its facing pages."""
        for name in names:
            if name.text not in {own.text for own in self.names}:
                self.names.append(name)

    def own_names(self) -> list[Name]:
        return [name for name in self.names if not name.is_link]


@dataclass
class PartTable:
    family: str
    traits: frozenset[str]  # from the headings above it
    columns: list[Column]
    aligned: bool
    dumped: bool = False  # a blank is then a cell that the dump lacks, and never a merged one
    adds_values: bool = False  # it has no sizes, and only adds to the parts of other tables
    header: list[Cell] = field(default_factory=list)  # its cells, in any order
    rows: list[Row] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    _found: dict[tuple[object, ...], list[int]] = field(default_factory=dict)

    def columns_of(self, *quantities: str) -> list[int]:
        """The metric columns first."""
        key = len(self.columns), *quantities  # a facing table adds columns
        if key not in self._found:
            found = [at for at, column in enumerate(self.columns) if not set(quantities).isdisjoint(column.quantities)]
            self._found[key] = sorted(found, key=lambda index: self.columns[index].scale != 1)
        return self._found[key]

    def column_of(self, *quantities: str) -> int | None:
        return next(iter(self.columns_of(*quantities)), None)

    def size(self, row: Row, *quantities: str) -> float | None:
        """The row's first value of any of the quantities, in the dataset's unit."""
        return self.first_of(row, self.columns_of(*quantities))

    def sizes(self, row: Row) -> Sizes:
        bore, outer, width = [self.size(row, *quantities) for quantities in SIZE_QUANTITIES]
        return bore, outer, width

    def first_of(self, row: Row, indexes: list[int]) -> float | None:
        for index in indexes:
            if (entry := row.entries.get(index)) and entry.number is not None:
                return entry.number * self.columns[index].scale
        return None

    @property
    def has_ratings(self) -> bool:
        return any(column.is_rating for column in self.columns)

    def report(self, cell: Cell, rule: str, severity: Severity, message: str) -> None:
        self.findings.append(Finding(rule, severity, message, cell.line, cell.page, cell=cell.column))
