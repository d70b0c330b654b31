"""Part tables -> parts.

tables     finds them, tells their family, and drives the steps up to `facing`
sections   splits a grid into header and body; `header`, `loose_header`, `columns` and `meaning` understand the header
placement  puts the cells of damaged rows into their columns; `rows` shares out stacked cells
facing     joins the two halves of a table; `merged` fills merged cells; `names` and `spelling` mend designations
assembly   gives each designation its values; `traits` describes it; `footnotes` applies the sidecar's
"""

from pipeline.document import Document
from pipeline.extract.parts import meaning, names, spelling
from pipeline.extract.parts.assembly import Assembler
from pipeline.extract.parts.footnotes import apply_footnotes
from pipeline.extract.parts.merged import fill_merged_cells
from pipeline.extract.parts.tables import Found, TableFinder
from pipeline.records import Extraction, Finding
from pipeline.sidecar import Sidecar


def read_parts(document: Document, sidecar: Sidecar) -> tuple[Extraction, list[Found]]:
    finder = TableFinder(document, sidecar)
    found = finder.find()
    tables = list({id(each.table): each.table for each in found if each.table}.values())
    converted = [table for table in tables if not table.aligned]
    for table in tables:
        fill_merged_cells(table)
        if table.aligned:
            names.raise_centred_bores(table)
    for table in converted:
        names.move_stray_names(table)
        names.move_stray_bores(table)
    spelling.mend_spelling(converted)
    extraction = Extraction(source_tables=[each.source_table() for each in found])
    for table in tables:
        extraction.parts += Assembler(table, sidecar.maker or "").parts()
        extraction.findings += table.findings
    for part in extraction.parts:
        apply_footnotes(part, sidecar)
    extraction.findings += [finding for each in found if each.table for finding in _unread_columns(each)]
    for hint in finder.unused_hints:
        message = f"The sidecar's [[table]] hint has no effect: no table contains '{hint.containing}'."
        extraction.findings.append(Finding("hint_unused", "warning", message))
    return extraction, found


def _unread_columns(found: Found) -> list[Finding]:
    first = found.source_table()
    findings = []
    for column in found.columns:
        heading = column.heading
        if column.kind == "other" and heading.text and not column.optional:
            message = f"The column '{heading.text}' was not understood, and is left out."
            findings.append(Finding("column_unread", "info", message, first.first_line, first.page))
        elif column.kind == "number" and meaning.scale_for(heading, column.quantities[0]) is None:
            message = f"The column '{heading.text}' has no unit, and is left out; the sidecar's `units` can give it."
            findings.append(Finding("column_unread", "warning", message, first.first_line, first.page))
    return findings
