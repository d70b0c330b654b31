"""How each table and column of a source was understood, for `bearingdb inspect`."""

from collections import defaultdict
from typing import NamedTuple

from pipeline.document import Document
from pipeline.extract import extract_with_tables
from pipeline.extract.reader import Found
from pipeline.records import SourceTable
from pipeline.sidecar import Sidecar


class ColumnReading(NamedTuple):
    heading: str
    meaning: str | None  # the quantities it can give, "designation" or "mating part"; None if it is left out
    unit: str | None
    evidence: str | None  # where the meaning or the unit is inferred


class TableReading(NamedTuple):
    source: SourceTable
    family: str | None
    family_evidence: str | None
    parts: int  # those whose designation stands in this table
    columns: list[ColumnReading]  # empty for any but a part table
    landmark: str  # printed text by which a sidecar can find it


def explain(document: Document, sidecar: Sidecar) -> list[TableReading]:
    """In the order of the source."""
    extraction, part_tables = extract_with_tables(document, sidecar)
    found = {each.source_table(): each for each in part_tables}
    firsts = {(table.page, table.first_line): table.rows[0] for table in document.tables()}
    lines = defaultdict(list)
    for part in extraction.parts:
        lines[part.cell.page, part.family].append(part.cell.line)
    readings = []
    for source in extraction.source_tables:
        each = found.get(source)
        family = each.table.family if each and each.table else None
        parts = sum(source.first_line <= line <= source.last_line for line in lines[source.page, family or ""])
        first = (each.grid.header or each.grid.body)[0] if each else firsts.get((source.page, source.first_line), [])
        landmark = max((cell.text for cell in first), key=len, default="")
        columns = _columns(each) if each else []
        readings.append(
            TableReading(source, family, each.family_evidence if each and family else None, parts, columns, landmark)
        )
    return readings


def _columns(found: Found) -> list[ColumnReading]:
    """A column with no heading goes by its number."""
    body = found.grid.body
    return [
        ColumnReading(
            column.heading.text or f"column {at + 1}",
            column.meaning,
            column.unit.name if column.unit else None,
            column.evidence,
        )
        for at, column in enumerate(found.columns)
        if column.heading.text or (found.grid.aligned and any(at < len(row) and row[at].text for row in body))
    ]
