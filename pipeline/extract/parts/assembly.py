"""Rows -> parts: each designation takes the columns that are for its variant, in the dataset's units."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from pipeline.extract.parts import meaning
from pipeline.extract.parts.meaning import Facts
from pipeline.extract.parts.model import TWIN_GAP_MM, Entry, Name, PartTable, Row
from pipeline.extract.parts.traits import describe, facts_of, family_of_designations
from pipeline.numbers import parse_fraction
from pipeline.records import Part, Relation, Twin, Value, part_finding
from schemas import registry
from schemas.registry import Severity

_DEVIATION_OF = {"bore_mm": "bore", "stud_diameter_mm": "stud", "housing_bore_mm": "housing"}
_CLASS_OF = {"shaft_max_mm": "shaft_class", "housing_max_mm": "housing_class"}


class _Source(NamedTuple):
    """A column that can give a quantity, and the one that repeats it in another unit."""

    column: int
    scale: float
    twin: tuple[int, float, str] | None
    rivals: tuple[int, ...]  # columns with the same meaning and unit


class Assembler:
    def __init__(self, table: PartTable, maker: str) -> None:
        self.table, self.maker = table, maker
        self.headings = [column.heading for column in table.columns]
        self.codes = frozenset(code for heading in self.headings for code in heading.codes)
        self._sources = cache(self._find_sources)
        self._exception = cache(self._find_exception)
        self.plans: dict[Facts, dict[str, list[_Source]]] = {}

    def parts(self) -> list[Part]:
        parts = []
        for row in self.table.rows:
            shared: dict[tuple[str, int], Value | None] = {}
            own = [self._part(row, name, shared) for name in row.own_names()]
            _relate(own, [name for name in row.names if name.is_link], self.maker)
            parts += own
            if not own and row.has_numbers():
                message = "This row has values but no designation, so it gives no part."
                self.table.report(row.cell, "row_unnamed", "warning", message)
        self._report_idle_columns()
        return parts

    def _report_idle_columns(self) -> None:
        """A speed or mass that is headed as being for some variants may turn out to be for none of the parts."""
        served = {quantity for plan in self.plans.values() for quantity in plan}
        for column in self.table.columns:
            if column.heading.codes and column.quantities and served.isdisjoint(column.quantities):
                message = f"The column '{column.heading.text}' is left out: no designation has the code that it names."
                self.table.report(self.table.rows[0].cell, "column_unread", "warning", message)

    def _part(self, row: Row, name: Name, shared: dict[tuple[str, int], Value | None]) -> Part:
        family = "thrust_washer" if "washer" in name.heading.words else self.table.family
        family, traits = describe(name.text, family, self.maker, (self.table.traits, name.heading.traits))
        part = Part(name.text, family, name.cell, traits=traits)
        plan = self._plan(family, facts_of(name.text, family, traits, self.codes))
        for quantity, sources in plan.items():
            if name.heading.marks and (mark := self._exception(name.heading.marks, sources[0].column)):
                self._report(part, quantity, "info", f"footnote {mark} makes an exception to the row's value for it")
                continue
            for source in sources:
                if (quantity, source.column) not in shared:
                    shared[quantity, source.column] = self._value(row, quantity, source)
                if value := shared[quantity, source.column]:
                    part.values[quantity] = value
                    self._add_companions(part, row, quantity, source.column)
                if value or source.column in row.lost:
                    break
            if quantity not in part.values:
                self._report_missing(part, row, quantity, sources)
        for quantity in registry.families()[family].expects:
            if quantity not in plan:
                self._report(part, quantity, "warning", "the table has no column for it")
        return part

    def _plan(self, family: str, facts: Facts) -> dict[str, list[_Source]]:
        """For each quantity of such a part, the columns to take it from, the best first."""
        if facts not in self.plans:
            table = meaning.table_facts(family, self.headings)
            ranked: dict[str, dict[tuple[int, bool], list[int]]] = defaultdict(lambda: defaultdict(list))
            for index, column in enumerate(self.table.columns):
                if column.quantities:
                    general = not (column.heading.traits or column.heading.codes)
                    for quantity, rank in meaning.ranked_quantities(column.heading, table, facts):
                        ranked[quantity][rank, general].append(index)
            plan = {
                quantity: [source for rank in sorted(ranks) for source in self._sources(quantity, *ranks[rank])]
                for quantity, ranks in ranked.items()
                if family != "thrust_washer" or quantity in (*meaning.MAIN_SIZES, "mass_g")
            }
            self.plans[facts] = {quantity: sources for quantity, sources in plan.items() if sources}
        return self.plans[facts]

    def _find_sources(self, quantity: str, *indexes: int) -> list[_Source]:
        scales = {i: scale for i in indexes if (scale := meaning.scale_for(self.headings[i], quantity)) is not None}
        units = {index: meaning.unit_for(self.headings[index], quantity) for index in scales}
        metric = [index for index, unit in units.items() if unit is None or unit.metric] or list(units)
        if not metric:
            return []
        main = metric[0]
        twins = [(index, scales[index], unit.name) for index, unit in units.items() if unit and unit != units[main]]
        rivals = tuple(index for index in units if index != main and units[index] == units[main])
        return [_Source(main, scales[main], twins[0] if twins else None, rivals)]

    def _value(self, row: Row, quantity: str, source: _Source) -> Value | None:
        entries = [row.entries[index] for index in (source.column, *source.rivals) if index in row.entries]
        if registry.quantities()[quantity].type == "text":
            entry = next((entry for entry in entries if any(map(str.isalnum, entry.text))), None)
            return entry and self._printed(entry, entry.text, source.column)
        entries = [entry for entry in entries if entry.number is not None]
        if len({entry.number for entry in entries}) > 1:
            row.lost[source.column] = f"several columns could hold it: {', '.join(entry.text for entry in entries)}"
            return None
        if not entries or entries[0].number is None:
            return None
        value = entries[0].number * source.scale
        twin = source.twin and _twin(row, entries[0], value, *source.twin)
        return self._printed(entries[0], round(value, 9), source.column, twin)

    def _printed(self, entry: Entry, value: float | str, index: int, twin: Twin | None = None) -> Value:
        marks = self.headings[index].marks
        cell = entry.cell._replace(marks=entry.cell.marks + marks) if marks else entry.cell
        return Value(value, entry.text, cell, entry.how, entry.evidence, twin)

    def _add_companions(self, part: Part, row: Row, quantity: str, index: int) -> None:
        """The deviations printed with a size, and the class that a column of limits names."""
        if quantity in _DEVIATION_OF and row.deviations:
            columns = [index] if row.deviations.get(index) else self.table.columns_of(quantity)
            pair = next((row.deviations[each] for each in columns if len(row.deviations.get(each, ())) == 2), ())
            for side, entry in zip(("lower", "upper"), sorted(pair, key=lambda entry: entry.number or 0), strict=False):
                microns = round((entry.number or 0) * 1000, 3)
                part.values[f"{_DEVIATION_OF[quantity]}_{side}_um"] = Value(microns, entry.text, entry.cell, entry.how)
        elif quantity in _CLASS_OF and (printed := self.headings[index].tolerance_class):
            entry = row.entries[index]
            if not entry.cell.marks:  # a footnote on a limit marks an exception to the column's class
                part.values[_CLASS_OF[quantity]] = Value(
                    printed, printed, entry.cell, "carried", "the column's heading"
                )

    def _find_exception(self, own: tuple[str, ...], index: int) -> str | None:
        """A footnote mark that ties a column of values to one of several columns of designations."""
        marks = set(own) & set(self.headings[index].marks)
        lanes = [column.heading for column in self.table.columns if column.kind == "names"]
        return min((mark for mark in marks if any(mark not in lane.marks for lane in lanes)), default=None)

    def _report_missing(self, part: Part, row: Row, quantity: str, sources: list[_Source]) -> None:
        needed = quantity in registry.families()[part.family].expects or quantity == "mass_g"
        why = next((row.lost[source.column] for source in sources if source.column in row.lost), None)
        dashed = any(source.column in row.entries for source in sources)
        if why or not dashed:
            severe = needed or (quantity.startswith("speed_") and bool(why or not self.table.aligned))
            if severe or why:
                self._report(part, quantity, "warning" if severe else "info", why or "its cell is blank")
        elif needed:
            self._report(part, quantity, "warning", "the catalog prints a dash for it")

    def _report(self, part: Part, quantity: str, severity: Severity, why: str) -> None:
        message = f"{part.designation} has no {quantity}: {why}."
        self.table.findings.append(part_finding("value_lost", severity, message, part.cell, part.designation, quantity))


def _twin(row: Row, entry: Entry, value: float, column: int, scale: float, unit: str) -> Twin | None:
    """What the row prints for the entry in a second unit."""
    other = row.entries.get(column)
    if other is None or other.number is None or (other.how, entry.how) == ("realigned", "carried"):
        return None
    # Conversion runs a mixed number together: 11/16 beside 26.988 mm is 1 1/16.
    mixed = parse_fraction(f"{other.text[0]} {other.text[1:]}")
    number = mixed if mixed is not None and abs(mixed * scale - value) < TWIN_GAP_MM else other.number
    return Twin(round(number * scale, 9), other.text, unit)


def _relate(own: list[Part], links: list[Name], maker: str) -> None:
    """Links the parts of one row to each other, and to the mating parts that the row names."""
    if not links and len({(part.family, part.traits.get("has_inner_ring")) for part in own}) < 2:
        return
    others = [(part.designation, part.family, part.traits, part.cell, False) for part in own]
    for link in links:
        family = family_of_designations([link.text]) or ""
        others.append(
            (link.text, family, describe(link.text, family, maker, [])[1], link.cell, bool(link.heading.text))
        )
    for part in own:
        for designation, family, traits, cell, said_to_mate in others:
            relation = _relation(part, family, traits.get("has_inner_ring"))
            if relation != "used_with" or said_to_mate or family not in ("", part.family):
                part.relations.append(Relation(relation, designation, cell))


def _relation(part: Part, family: str, has_inner_ring: str | bool | None) -> str:
    if family in ("inner_ring", "thrust_washer") and part.family != family:
        return "inner_ring" if family == "inner_ring" else "washer"
    if family == part.family and has_inner_ring is not None and has_inner_ring != part.traits.get("has_inner_ring"):
        return "with_inner_ring" if has_inner_ring else "without_inner_ring"
    return "used_with"
