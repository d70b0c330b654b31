"""One catalog's extraction -> plain rows of the registry's tables."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from pipeline.document import Cell, Document
from pipeline.records import Extraction, Part, Value
from schemas.keys import part_key
from schemas.registry import quantities, tables

Record = Mapping[str, Any]
# Table name -> rows, each in the order of the registry's columns. Only plain values can be cached.
Rows = dict[str, list[list[Any]]]

_UNITS = {name: quantity.unit for name, quantity in quantities().items()}
_BOX_COLUMNS = ("left_pt", "top_pt", "right_pt", "bottom_pt")


def catalog_rows(about: Record, document: Document, extraction: Extraction) -> Rows:
    """`about` is the catalog's own row in `catalogs`."""
    keyed = [(part_key(part.designation), part) for part in extraction.parts]
    records: dict[str, Iterable[Record]] = {
        "catalogs": [about],
        "catalog_parts": (_part(key, part) for key, part in keyed),
        "part_values": (_value(key, *item) for key, part in keyed for item in part.values.items()),
        "part_relations": (relation for key, part in keyed for relation in _relations(key, part)),
        "findings": (finding._asdict() for finding in extraction.findings),
        "source_tables": (table._asdict() for table in extraction.source_tables),
        "source_lines": _lines(document),
        **extraction.technical,
    }
    return {name: shaped(name, table, catalog=about["catalog"]) for name, table in records.items()}


def shaped(table: str, records: Iterable[Record], **common: Any) -> list[list[Any]]:
    """Records as rows. A column that a record lacks is null; one that the table lacks is a bug, never dropped."""
    blank = dict.fromkeys(column.name for column in tables()[table].columns)
    blank |= {name: value for name, value in common.items() if name in blank}
    rows = []
    for record in records:
        row = {**blank, **record}
        if len(row) != len(blank):
            raise KeyError(f"table {table} has no column {', '.join(row.keys() - blank.keys())}")
        rows.append(list(row.values()))
    return rows


def _part(key: str, part: Part) -> Record:
    identity = {"part_key": key, "designation": part.designation, "family": part.family}
    return {**identity, "line": part.cell.line, "page": part.cell.page, **part.traits}


def _value(key: str, quantity: str, value: Value) -> Record:
    record = {
        "part_key": key,
        "quantity": quantity,
        "text" if isinstance(value.value, str) else "value": value.value,
        "unit": _UNITS[quantity],
        "printed": value.printed,
        "line": value.cell.line,
        "page": value.cell.page,
        "cell": value.cell.column,
        "how": value.how,
        "evidence": value.evidence,
    }
    if value.twin:
        record.update(twin_value=value.twin.value, twin_printed=value.twin.printed, twin_unit=value.twin.unit)
    if value.cell.box and value.cell.page:
        record.update(zip(_BOX_COLUMNS, value.cell.box, strict=True))
    return record


def _relations(key: str, part: Part) -> Iterator[Record]:
    for relation, other, cell in part.relations:
        link = {"relation": relation, "other_part_key": part_key(other), "other_designation": other}
        yield {"part_key": key, **link, "line": cell.line, "page": cell.page}


def _lines(document: Document) -> Iterator[Record]:
    """Every line, with cell N as its Nth tab-separated field."""
    lines: dict[tuple[int | None, int], list[str]] = defaultdict(list)
    for cell in _cells(document):
        fields = lines[cell.page, cell.line]
        fields += [""] * (cell.column - len(fields))
        fields[cell.column - 1] = cell.printed or cell.text
    return ({"page": page, "line": line, "text": "\t".join(fields)} for (page, line), fields in lines.items())


def _cells(document: Document) -> Iterator[Cell]:
    for block in document.blocks:
        yield from [block] if isinstance(block, Cell) else (cell for row in block.rows for cell in row)
