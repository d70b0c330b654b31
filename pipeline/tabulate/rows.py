"""One catalog's extraction -> its rows of the registry's tables, held as plain columns."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import repeat
from operator import attrgetter, is_not
from typing import Any

from pipeline.document import Box, Document
from pipeline.errors import printable
from pipeline.files.sources import BadSource
from pipeline.records import Extraction, Part, Twin, Value
from pipeline.tabulate.lines import source_lines
from schemas.keys import part_key
from schemas.registry import quantities

Record = Mapping[str, Any]
Columns = dict[str, list[Any]]  # of one length; a column of the table that is not among them is null
Rows = dict[str, Columns]  # by table; only plain values, so that they can be cached

_UNITS = {name: quantity.unit for name, quantity in quantities().items()}


def catalog_rows(about: Record, document: Document, extraction: Extraction) -> Rows:
    """`about` is the catalog's own row in `catalogs`."""
    keyed = [(part_key(part.designation), part) for part in extraction.parts]
    records: dict[str, Iterable[Record]] = {
        "catalogs": [about],
        "catalog_parts": (_part(key, part) for key, part in keyed),
        "part_relations": (relation for key, part in keyed for relation in _relations(key, part)),
        "findings": (finding._asdict() for finding in extraction.findings),
        "source_tables": (table._asdict() for table in extraction.source_tables),
        "source_lines": source_lines(document),
        **extraction.technical,
    }
    rows = {name: to_columns(table) for name, table in records.items()} | {"part_values": _values(keyed)}
    return {name: {"catalog": [about["catalog"]] * length(each), **_in_use(each)} for name, each in rows.items()}


def failure_rows(bad_sources: Iterable[BadSource]) -> Rows:
    records = ({"file": printable(bad.file.name), "reason": bad.reason} for bad in bad_sources)
    return {"failed_sources": to_columns(records)}


def to_columns(records: Iterable[Record]) -> Columns:
    listed = list(records)
    return {name: [record.get(name) for record in listed] for name in set().union(*listed)}


def length(columns: Columns) -> int:
    return max(map(len, columns.values()), default=0)


def _in_use(columns: Columns) -> Columns:
    return {name: cells for name, cells in columns.items() if any(map(is_not, cells, repeat(None)))}


def _part(key: str, part: Part) -> Record:
    identity = {"part_key": key, "designation": part.designation, "family": part.family}
    return {**identity, "line": part.cell.line, "page": part.cell.page, **part.traits}


def _values(keyed: list[tuple[str, Part]]) -> Columns:
    """Column by column: most rows are values, and a record for each is slow."""
    names = [name for _, part in keyed for name in part.values]
    own = _fields([value for _, part in keyed for value in part.values.values()], Value._fields)
    values, cells, twins = own.pop("value"), own.pop("cell"), own.pop("twin")
    place = _fields(cells, ("line", "page", "column", "ocr"))
    boxes = [cell.box if cell.page else None for cell in cells] if any(place["page"]) else []
    return {
        "part_key": [key for key, part in keyed for _ in part.values],
        "quantity": names,
        "unit": [_UNITS[name] for name in names],
        "value": [None if isinstance(each, str) else each for each in values],
        "text": [each if isinstance(each, str) else None for each in values],
        "cell": place.pop("column"),
        "ocr": [is_recognised or None for is_recognised in place.pop("ocr")],
        **own,
        **place,
        **_optional_fields(twins, Twin._fields, "twin_{}"),
        **_optional_fields(boxes, Box._fields, "{}_pt"),
    }


def _fields(items: Sequence[object], fields: Iterable[str]) -> Columns:
    return {field: list(map(attrgetter(field), items)) for field in fields}


def _optional_fields(items: Sequence[tuple[object, ...] | None], fields: Sequence[str], column: str) -> Columns:
    if not any(items):
        return {}
    return {column.format(field): [item and item[at] for item in items] for at, field in enumerate(fields)}


def _relations(key: str, part: Part) -> Iterator[Record]:
    for relation, other, cell in part.relations:
        link = {"relation": relation, "other_part_key": part_key(other), "other_designation": other}
        yield {"part_key": key, **link, "line": cell.line, "page": cell.page}
