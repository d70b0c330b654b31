"""Located cells -> parts, technical tables and findings.

Part tables pass four steps: `grids` finds their rows, `meaning` chooses family, columns and units by the evidence and
judges the whole table, and `parts` makes the parts. `reader` takes one grid through these steps; `marked_tables`
and `dumped_tables` walk a document for grids, and `ahead` starts the first of these walks early. Every other table
goes to `technical`.
"""

import numpy as np

from pipeline.document import Cell, Document, Table
from pipeline.extract.accounting import Coverage, column_findings, illegible_pages, unread_designations
from pipeline.extract.ahead import ReadAhead
from pipeline.extract.corrections import apply_corrections
from pipeline.extract.dumped_tables import DumpedTables
from pipeline.extract.grids.marked import keeps_columns
from pipeline.extract.grids.ocr_text import ocr_grids
from pipeline.extract.hints import NO_HINT
from pipeline.extract.meaning.families import Told
from pipeline.extract.meaning.verdict import drop_misread_rows, objection
from pipeline.extract.parts import fill_blanks, parts_of
from pipeline.extract.reader import Found, Setting, outline, read_aligned
from pipeline.extract.repeats import merge_repeats
from pipeline.extract.supplements import read_supplements
from pipeline.extract.table import PartTable
from pipeline.extract.technical import read_technical
from pipeline.records import Extraction, Finding
from pipeline.sidecar import Sidecar


def extract(document: Document, sidecar: Sidecar, ahead: ReadAhead | None = None) -> Extraction:
    return extract_with_tables(document, sidecar, ahead)[0]


@np.errstate(all="ignore")  # the witnesses try impossible readings too, which then fit nothing
def extract_with_tables(
    document: Document, sidecar: Sidecar, ahead: ReadAhead | None = None
) -> tuple[Extraction, list[Found]]:
    """Beside the extraction come the part tables, as they were understood.

    Each way of reading gets what those before it could not use: marked cells, technical tables, OCR text, dumped text.
    """
    marked = (ahead or ReadAhead(sidecar)).marked_tables(document)
    read, hints = marked.read(), marked.hints
    _judge([found for found, _ in read])
    illegible, pages = illegible_pages(document)
    extraction = parts_of(_tables([found for found, _ in read]), sidecar)
    technical = read_technical(document, marked.taken | pages, extraction.parts)
    covered = Coverage(found for found, _ in read if found.outcome != "unread")
    sure = {(table.page, table.first_line) for table in document.tables() if keeps_columns(table)}
    covered.add(
        table
        for table in technical.source_tables
        if table.outcome == "read" or (table.outcome == "ignored" and (table.page, table.first_line) in sure)
    )

    loose = _ocr_tables(document, sidecar, covered)
    dumped = DumpedTables(_lines(document, covered), sidecar, hints)
    dumps = list(dumped.read())
    _judge([found for found, _ in dumps])
    loose += dumps
    extraction.add(parts_of(_tables([found for found, _ in loose]), sidecar))
    read += loose

    found = read_supplements(read, extraction, sidecar)
    found = _without_outdone(found)
    accounted = [each.source_table() for each in found]
    parts = Coverage(found)
    accounted += [table for table in technical.source_tables if table.outcome == "read" or not parts.overlaps(table)]
    parts.add(table for table in accounted if table.outcome != "read")
    accounted += unread_designations(dumped.dump, parts)
    technical.source_tables = sorted(
        accounted + illegible.source_tables, key=lambda table: (table.page or 0, table.first_line)
    )
    extraction.add(technical)
    extraction.findings += [*illegible.findings, *column_findings(found), *hints.findings()]
    extraction.findings += [Finding(*notice) for notice in document.notices]
    merge_repeats(extraction)
    apply_corrections(extraction, sidecar.correction)
    return extraction, found


def _tables(found: list[Found]) -> list[PartTable]:
    """The halves of a facing table share one."""
    return list({id(each.table): each.table for each in found if each.table}.values())


def _judge(found: list[Found]) -> None:
    reasons = {}
    for table in _tables(found):
        fill_blanks(table)
        reasons[id(table)] = objection(table)
        if table.dumped:
            drop_misread_rows(table)
            reasons[id(table)] = reasons[id(table)] if table.rows else "the sizes in its rows are not their own"
    for each in found:
        if reason := reasons.get(id(each.table)):
            each.give_up(reason)


def _ocr_tables(document: Document, sidecar: Sidecar, covered: Coverage) -> list[tuple[Found, Setting]]:
    """They need no verdict, as each row was matched with its designation on its own."""
    setting = Setting(sidecar, NO_HINT, Told(), decimal=".")
    lines = [block for block in document.blocks if isinstance(block, Cell)]
    found = [each for grid in ocr_grids(lines) for each in read_aligned(outline(grid, setting), setting)]
    covered.add(each.source_table() for each in found)
    for table in _tables(found):
        fill_blanks(table)
    return [(each, setting) for each in found]


def _lines(document: Document, covered: Coverage) -> list[list[Cell]]:
    """The fields of each line. An empty line stands for rows that are read; headings serve any table near them."""
    lines: list[list[Cell]] = []
    for block in document.blocks:
        for row in block.rows if isinstance(block, Table) else [[block]]:
            if row and not (covered.has(row[0]) and _has_values(row)):
                lines += [fields] if (fields := [cell for cell in row if cell.text]) else []
            elif lines and lines[-1]:
                lines.append([])
    return lines


def _has_values(row: list[Cell]) -> bool:
    words = (word for cell in row for word in cell.text.split())
    return any(word[0].isdigit() or (len(word) > 3 and word[-3:].strip("LUXZ-").isdigit()) for word in words)


def _without_outdone(found: list[Found]) -> list[Found]:
    """Rows that could not be read in one way need no mention if they were read in another, nor a second one."""
    covered = Coverage(each for each in found if each.outcome != "unread" and each.grid.dumped)
    marked = Coverage(each for each in found if not each.grid.dumped)
    return [
        each
        for each in found
        if each.outcome != "unread"
        or each.grid.width == 1
        or not (covered.has_all(each.grid) or (each.grid.dumped and marked.has_all(each.grid)))
    ]
