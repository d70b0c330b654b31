"""How each table and column of a source was understood, for `bearingdb inspect`."""

from typing import NamedTuple

from pipeline.document import Document
from pipeline.extract import extract_with_tables
from pipeline.extract.parts import meaning
from pipeline.extract.parts.model import Column
from pipeline.records import SourceTable
from pipeline.sidecar import Sidecar


class ColumnReading(NamedTuple):
    heading: str
    meaning: str | None  # the quantities it can give, "designation" or "mating part"; None if it is left out
    unit: str | None


class TableReading(NamedTuple):
    source: SourceTable
    family: str | None
    parts: int  # those whose designation stands in this table
    columns: list[ColumnReading]  # empty for any but a part table


def explain(document: Document, sidecar: Sidecar) -> list[TableReading]:
    """In the order of the source."""
    extraction, part_tables = extract_with_tables(document, sidecar)
    found = {each.source_table(): each for each in part_tables}
    readings = []
    for source in extraction.source_tables:
        parts = [
            part
            for part in extraction.parts
            if part.cell.page == source.page and source.first_line <= part.cell.line <= source.last_line
        ]
        each = found.get(source)
        family = each.table.family if each and each.table else next((part.family for part in parts), None)
        columns = [_reading(column) for column in each.columns if column.heading.text] if each else []
        readings.append(TableReading(source, family, len(parts), columns))
    return readings


def _reading(column: Column) -> ColumnReading:
    if column.holds_names:
        return ColumnReading(column.heading.text, "designation" if column.kind == "names" else "mating part", None)
    unit = meaning.unit_for(column.heading, column.quantities[0]) if column.quantities else None
    return ColumnReading(column.heading.text, " or ".join(column.quantities) or None, unit.name if unit else None)
