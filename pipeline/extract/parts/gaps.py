"""Says which values a part lacks that its table was to give it, and why."""

from functools import cached_property

from pipeline.extract.grids.slipped.header import only_deviations
from pipeline.extract.headings import heading_of
from pipeline.extract.meaning import rules
from pipeline.extract.parts.footnotes import speed_meant
from pipeline.extract.parts.plan import Plan
from pipeline.extract.parts.values import DEVIATIONS_OF
from pipeline.extract.table import SIZE_QUANTITIES, PartTable, Row
from pipeline.records import Part, part_finding
from pipeline.sidecar import SpeedNote
from schemas import registry
from schemas.registry import Severity


class Gaps:
    def __init__(self, table: PartTable, notes: tuple[SpeedNote, ...]) -> None:
        self.table, self.notes = table, notes

    def report(self, part: Part, row: Row, plan: Plan) -> None:
        for quantity, sources in plan.sources.items():
            if quantity in part.values:
                continue
            gap = self._gap(part, row, quantity, plan)
            if gap and (name := speed_meant(part, quantity, sources[0].marks, plan.sources, self.notes)):
                self._add(part, name, *gap)
        for size in self._toleranced:
            if size in part.values and DEVIATIONS_OF[size][0] not in part.values:
                for name in DEVIATIONS_OF[size]:
                    self._add(part, name, "info", "the table has lost one or both deviations of this size")

    @cached_property
    def _toleranced(self) -> list[str]:
        """The sizes whose deviations a converted table prints in some row, or announces in its header."""
        if self.table.aligned:
            return []
        printed = {index for row in self.table.rows for index, pair in row.deviations.items() if len(pair) == 2}
        sizes = [size for size in DEVIATIONS_OF if printed.intersection(self.table.columns_of(size))]
        announced = any(only_deviations(heading_of(cell)) for cell in self.table.header)
        return sizes or (list(SIZE_QUANTITIES[0]) if announced else [])

    def _gap(self, part: Part, row: Row, quantity: str, plan: Plan) -> tuple[Severity, str] | None:
        """Where cells keep their places, a blank or a dash is the source's own, and casts no doubt on the part."""
        if mark := plan.excepted.get(quantity):
            return "info", f"footnote {mark} makes an exception to the row's value for it"
        table, sources = self.table, plan.sources[quantity]
        needed = quantity in registry.families()[part.family].expects or quantity == "mass_g"
        severity: Severity = "warning" if needed or quantity.startswith("speed_") else "info"
        if why := next((row.lost[source.column] for source in sources if source.column in row.lost), None):
            return severity, why
        dashed = any(source.column in row.entries for source in sources)
        if needed:
            is_sure = table.aligned and (dashed or not table.dumped) and quantity not in rules.MAIN_SIZES
            why = "the row gives no one number for it" if dashed else "its cell is blank"
            return "info" if is_sure else "warning", why
        return None if dashed or table.aligned or quantity == "cage_note" else (severity, "its cell is blank")

    def _add(self, part: Part, quantity: str, severity: Severity, why: str) -> None:
        message = f"{part.designation} has no {quantity}: {why}."
        self.table.findings.append(part_finding("value_lost", severity, message, part.cell, part.designation, quantity))
