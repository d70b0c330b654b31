"""datapackage.json: the CSV files described as a Frictionless tabular data package."""

import json
from pathlib import Path
from typing import Any

from pipeline.database import Connection
from schemas import registry
from schemas.registry import Field, Reference, TableSpec

DESCRIPTION = (
    "Rolling-bearing data read from makers' catalogs. In the CSV files, an apostrophe stands before text that a "
    "spreadsheet would run as a formula; the Parquet files of the same names hold that text unchanged."
)


def write_datapackage(db: Connection, target: Path) -> None:
    catalogs = db.sql("SELECT catalog, coalesce(title, file), file, sha256 FROM catalogs ORDER BY catalog").fetchall()
    package = {
        "name": "bearingdb",
        "profile": "tabular-data-package",
        "description": DESCRIPTION,
        "sources": [
            {"title": title, "catalog": catalog, "file": file, "hash": f"sha256:{sha256}"}
            for catalog, title, file, sha256 in catalogs
        ],
        "resources": [_resource(table) for table in registry.tables().values()],
    }
    target.write_text(json.dumps(package, indent=2, ensure_ascii=False) + "\n", encoding="utf-8")


def _resource(table: TableSpec) -> dict[str, Any]:
    schema = {
        "fields": [_field(column) for column in table.columns],
        "primaryKey": table.key,
        "foreignKeys": [_foreign_key(reference) for reference in table.references],
    }
    return {
        "name": table.name,
        "description": table.description,
        "profile": "tabular-data-resource",
        "path": f"{table.name}.csv",
        "format": "csv",
        "mediatype": "text/csv",
        "encoding": "utf-8",
        "dialect": {"delimiter": ",", "quoteChar": '"', "doubleQuote": True, "skipInitialSpace": False},
        "schema": _stated(schema),
    }


def _field(column: Field) -> dict[str, Any]:
    # CSV cannot tell empty text from null, so free text is never declared required.
    required = column.required and (column.type != "text" or bool(column.values))
    field = {
        "name": column.name,
        "type": "string" if column.type == "text" else column.type,
        "unit": column.unit,
        "description": column.description,
        "constraints": _stated({"required": required, "enum": column.values}),
    }
    return _stated(field)


def _foreign_key(reference: Reference) -> dict[str, Any]:
    key = registry.tables()[reference.table].key
    return {"fields": reference.columns, "reference": {"resource": reference.table, "fields": key}}


def _stated(properties: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in properties.items() if value}
