"""Rows -> parts: each designation takes the columns that are for its variant."""

from pipeline.extract.meaning import rules
from pipeline.extract.meaning.identity import reading_as
from pipeline.extract.parts.gaps import Gaps
from pipeline.extract.parts.plan import Plan, Planner
from pipeline.extract.parts.relations import relate
from pipeline.extract.parts.traits import certain, facts_of
from pipeline.extract.parts.values import WITH_COMPANIONS, companions, extreme_source, value_in
from pipeline.extract.table import Name, PartTable, Row, Sizes
from pipeline.records import Part, Value
from pipeline.sidecar import Sidecar
from schemas.bearings.designations import Decoded
from schemas.bearings.designations.traits import describe


class Assembler:
    def __init__(self, table: PartTable, sidecar: Sidecar) -> None:
        self.table, self.maker = table, sidecar.maker or ""
        self.codes = frozenset(code for column in table.columns for code in rules.served_codes(column.heading))
        self.said = certain(table.traits)
        self.planner, self.gaps = Planner(table), Gaps(table, sidecar.speed)
        self.lacking: set[str] = set()  # main quantities that no column gives

    def parts(self) -> list[Part]:
        parts = []
        for row in self.table.rows:
            sizes = self.table.sizes(row)
            own = [self._part(row, name, sizes) for name in row.own_names()]
            if len(row.names) > 1:
                relate(own, [name for name in row.names if name.is_link], self.maker)
            parts += own
            if not own and row.has_numbers():
                message = "This row has values but no designation, so it gives no part."
                self.table.report(row.cell, "row_unnamed", "warning", message)
        for column in self.planner.idle_columns():
            message = f"The column '{column.heading.text}' is left out: no designation has the code that it names."
            self.table.report(self.table.rows[0].cell, "column_unread", "warning", message)
        if self.lacking and not self.table.adds_values:
            message = f"The table gives no {', '.join(sorted(self.lacking))}."
            self.table.report(self.table.rows[0].cell, "column_absent", "info", message)
        return parts

    def _part(self, row: Row, name: Name, sizes: Sizes) -> Part:
        family = "thrust_washer" if "washer" in name.heading.words else self.table.family
        decoded = reading_as(name.text, sizes, family)
        said = self.said, certain(name.heading.traits)
        family, traits = describe(name.text, family, decoded, self.maker, said)
        angle = traits.pop("contact_angle_deg", None)
        plan = self.planner.plan(family, facts_of(name.text, family, traits, self.codes), name)
        part = Part(name.text, family, name.cell, self._values(row, plan), traits)
        if self.table.aligned and not self.table.adds_values:
            _add_spelled(part, decoded, sizes, angle)
        self.gaps.report(part, row, plan)
        if plan.absent:
            self.lacking |= plan.absent - part.values.keys()
        return part

    def _values(self, row: Row, plan: Plan) -> dict[str, Value]:
        values = {}
        for quantity, sources in plan.sources.items():
            if quantity in plan.excepted:
                continue
            if quantity in plan.extremes:
                sources = extreme_source(row, sources, plan.extremes[quantity])
            for source in sources:
                if value := value_in(row, quantity, source):
                    values[quantity] = value
                    if quantity in WITH_COMPANIONS:
                        values |= companions(self.table, row, quantity, source.column)
                    break
                if source.column in row.lost:
                    break
        return values


def _add_spelled(part: Part, decoded: Decoded | None, sizes: Sizes, angle: float | None) -> None:
    """What the designation says and no cell does. The outside diameter or the width must bear out its reading."""
    if angle and "contact_angle_deg" not in part.values:
        part.values["contact_angle_deg"] = Value(angle, part.designation, part.cell, "derived", "the designation")
    seat = "stud_diameter_mm" if part.family == "cam_follower" else "bore_mm"
    if decoded and decoded.bore and seat not in part.values:
        pairs = [(told, size) for told, size in zip(decoded.sizes[1:], sizes[1:], strict=True) if told and size]
        if (
            pairs
            and abs(pairs[0][0] - pairs[0][1]) <= decoded.slack_mm
            and (decoded.system != "spelled" or decoded.bore.is_integer())
        ):
            evidence = "the designation spells it, and the row's other sizes bear that out"
            part.values[seat] = Value(decoded.bore, part.designation, part.cell, "derived", evidence)
