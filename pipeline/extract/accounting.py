"""Accounts for everything: each stretch that looks like part rows is read, ignored for a reason, or unread."""

from collections import defaultdict
from collections.abc import Iterable

from pipeline.document import Cell, Document, Table
from pipeline.extract.grids.dumped import Dump
from pipeline.extract.grids.dumped.lines import Token
from pipeline.extract.grids.grid import Grid
from pipeline.extract.meaning import rules
from pipeline.extract.reader import Found
from pipeline.records import Extraction, Finding, SourceTable
from schemas import registry
from schemas.bearings.designations import decode

FEWEST_NUMBERS = 2  # for each designation; an index or a price list has fewer
FEWEST_NAMES = 2


class Coverage:
    """The lines of some tables."""

    def __init__(self, found: Iterable[Found]) -> None:
        """Line by line, as other tables may stand between the blocks of a dumped one."""
        self.lines: dict[int | None, set[int]] = defaultdict(set)
        for grid in (each.grid for each in found):
            for row in grid.header + grid.body:
                self.lines[row[0].page].update(
                    {cell.line for cell in row} if grid.dumped else (row[0].line, row[-1].line)
                )

    def add(self, tables: Iterable[SourceTable]) -> None:
        for table in tables:
            self.lines[table.page].update(range(table.first_line, table.last_line + 1))

    def has(self, cell: Cell) -> bool:
        return cell.line in self.lines[cell.page]

    def has_all(self, grid: Grid) -> bool:
        return all(self.has(row[0]) for row in grid.body)

    def overlaps(self, table: SourceTable) -> bool:
        return not self.lines[table.page].isdisjoint(range(table.first_line, table.last_line + 1))


def illegible_pages(document: Document) -> tuple[Extraction, set[int]]:
    """A page that is a picture, garbled or hidden arrives as a table of one empty cell that says why."""
    extraction, blocks = Extraction(), set()
    for index, block in enumerate(document.blocks):
        if (
            isinstance(block, Table)
            and len(block.rows) == 1
            and (why := (cell := block.rows[0][0]).evidence)
            and not cell.text
        ):
            extraction.source_tables.append(SourceTable(cell.line, cell.line, cell.page, "page", "unread", why))
            extraction.findings.append(Finding("page_unread", "warning", why, cell.line, cell.page))
            blocks.add(index)
    return extraction, blocks


def unread_designations(dump: Dump, covered: Coverage) -> list[SourceTable]:
    """Designations among numbers, in which no shape of table was found."""
    tables = []
    for page in dump.pages:
        for stretch in page.stretches:
            tokens = [token for line in stretch if not covered.has(line[0].field) for token in line]
            lines = sorted({token.field.line for token in tokens if _is_designation(token)})
            numbers = sum(token.value.kind == "number" for token in tokens)
            if len(lines) >= FEWEST_NAMES and numbers >= FEWEST_NUMBERS * len(lines):
                reason = "designations stand among numbers that form no rows or columns"
                tables.append(
                    SourceTable(lines[0], lines[-1], tokens[0].field.page, "parts", "unread", reason, len(lines))
                )
    return tables


def _is_designation(token: Token) -> bool:
    text = token.value.text
    is_round = token.value.kind == "number" and (not text.isdigit() or len(text) < 4 or text.endswith("0"))
    readings = () if is_round or token.value.kind not in ("name", "number") else decode(text)
    return any(each.family in registry.families() and (each.sure or token.value.kind == "name") for each in readings)


def column_findings(found: list[Found]) -> list[Finding]:
    findings = []
    for each in found:
        if not each.table:
            continue
        first = each.table.rows[0].cell if each.grid.dumped else (each.grid.header or each.grid.body)[0][0]
        unknown = 0
        for at, column in enumerate(each.columns):
            heading = column.heading
            if column.kind == "other" and heading.text and not column.optional:
                message = f"The column '{heading.text}' was not understood, and is left out."
                findings.append(Finding("column_unread", "info", message, first.line, first.page))
            elif column.kind == "number" and rules.scale_for(heading, column.quantities[0]) is None:
                message = (
                    f"The column '{heading.text}' has no unit, and is left out; the sidecar's `units` can give it."
                )
                findings.append(Finding("column_unread", "warning", message, first.line, first.page))
            elif column.kind == "other" and not heading.text and each.grid.aligned and not column.optional:
                unknown += any(at < len(row) and row[at].text[:1].isdigit() for row in each.grid.body[:5])
        if unknown:
            message = f"Nothing tells what {unknown} of the table's columns hold, and they are left out."
            findings.append(Finding("column_unread", "info", message, first.line, first.page))
    return findings
