"""Every table that is not a part table: read into the technical tables, ignored for a reason, or reported as unread."""

from pipeline.document import Document
from pipeline.extract.technical.interchange import read_interchange
from pipeline.extract.technical.limits import read_limits
from pipeline.extract.technical.locate import Located, locate
from pipeline.extract.technical.melt import melt
from pipeline.extract.technical.result import Result
from pipeline.extract.technical.vocabulary import Fields, Layout, layouts, readers
from pipeline.records import Extraction, Outcome, SourceTable
from schemas.registry import tables


def read_technical(document: Document, taken: set[int]) -> Extraction:
    """`taken` holds the indexes of the blocks that are part tables."""
    extraction = Extraction()
    for found in locate(document, taken):
        kind, outcome, reason = _account(found, document, extraction)
        table = found.table
        extraction.source_tables.append(
            SourceTable(table.first_line, table.last_line, table.page, kind, outcome, reason)
        )
    return extraction


def _account(found: Located, document: Document, extraction: Extraction) -> tuple[str, Outcome, str | None]:
    if found.family == "other":
        return "unknown", "unread", "it stands in a section on a kind of bearing that the database does not cover"
    head = found.head
    for layout in layouts():
        if found.loose and not (layout.cut or layout.ignore):
            continue  # the layout needs cells, and these are plain lines
        fields = layout.recognise(head)
        if fields is None or (layout.ignore and found.numbers > layout.most_numbers):
            continue
        if layout.ignore:
            return layout.kind, "ignored", layout.ignore
        result = _read(found, layout, fields, document)
        doubts = sum(finding.severity != "info" for finding in result.findings)
        # A table that mostly fails is not of this layout after all, and what did read is not to be trusted.
        if len(result.rows) <= doubts:
            return layout.kind, "unread", f"looks like a table of {layout.table}, but its cells do not read as one"
        extraction.technical.setdefault(layout.table, []).extend(result.rows)
        extraction.findings += result.findings
        return layout.kind, "read", None
    return "unknown", "unread", "neither a part table nor a known form of technical table"


def _read(found: Located, layout: Layout, fields: Fields, document: Document) -> Result:
    result = Result(tables()[layout.table])
    if layout.method == "interchange":
        read_interchange(found.table, document, result)
        return result
    for caption in readers()["caption"].read(found.caption) or [{}]:
        context = {"family": found.family or ""} | caption | fields
        if layout.method == "limits":
            read_limits(found, context, result)
        else:
            melt(found, layout, context, result)
    return result
