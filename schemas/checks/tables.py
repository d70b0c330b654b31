"""The schemas of a registry table: all that the database would refuse, found before it is loaded."""

from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from typing import Any

import pandas as pd
import pandera.pandas as pa

from schemas.checks.rule import Doubt, Record, Rule, doubts
from schemas.registry import Field, Reference, TableSpec, quantities, tables

DTYPES: dict[str, Any] = {"number": "float64", "integer": "Int64", "text": "str", "boolean": "boolean"}
TYPE_NAMES = {"number": "a finite number", "integer": "a whole number", "text": "text", "boolean": "true or false"}
LARGEST_INTEGER = 2**31 - 1


def typed(cells: "pd.Series[Any]", field: Field) -> "pd.Series[Any]":
    """The cells in the field's type, null where they are not of it.

    pandera's own coercion would turn 7.9 into 7, pass infinity, and stop at a column's first unparseable cell.
    """
    if field.type == "boolean":
        cells = cells.where(cells.isin([True, False]))
    elif field.type != "text":
        cells = pd.to_numeric(cells, errors="coerce").astype("float64")
        whole = field.type == "integer"
        cells = cells.where(
            (cells % 1 == 0) & (cells.abs() <= LARGEST_INTEGER) if whole else cells.abs() < float("inf")
        )
    return cells.astype(DTYPES[field.type])


def column(field: Field) -> pa.Column:
    checks = []
    if field.values:
        checks.append(pa.Check.isin(field.values, name="allowed_value", error=f"one of {', '.join(field.values)}"))
    if field.range:
        low, high = field.range
        expected = f"{low:.10g} to {high:.10g} {field.unit or ''}".strip()
        checks.append(pa.Check.in_range(low, high, name="range", error=expected))
    return pa.Column(DTYPES[field.type], checks, nullable=not field.required)


def cell_schema(table: TableSpec, raw: pd.DataFrame) -> pa.DataFrameSchema:
    """Types, required cells, allowed values and ranges, for the typed copy of `raw`."""
    columns = {field.name: column(field) for field in table.columns}
    return pa.DataFrameSchema(columns, [Rule("type", partial(_untyped, table.columns, raw), "error")], name=table.name)


def row_schema(table: TableSpec, loaded: Mapping[str, pd.DataFrame]) -> pa.DataFrameSchema:
    """Unique keys, and references to the tables in `loaded`."""
    rules = [
        Rule("unknown_reference", partial(_orphans, each, loaded[each.table]), "error") for each in table.references
    ]
    if table.key:
        rules.append(Rule("duplicate_key", partial(_duplicates, list(table.key))))
    if table.name == "part_values":
        rules.append(Rule("no_value", _without_value, "error"))
    return pa.DataFrameSchema(checks=[*rules], name=table.name)


def describe(row: Record, columns: Iterable[str]) -> str:
    return ", ".join(f"{name} {row[name]}".removesuffix(".0") for name in columns if pd.notna(row[name]))


def _untyped(fields: Iterable[Field], raw: pd.DataFrame, frame: pd.DataFrame) -> Iterator[Doubt]:
    for field in fields:
        if field.type != "text":
            for row in frame.index[raw[field.name].notna() & frame[field.name].isna()]:
                yield Doubt(row, field.name, f"expected {TYPE_NAMES[field.type]}")


def _duplicates(key: list[str], frame: pd.DataFrame) -> Iterator[Doubt]:
    def explain(row: Record) -> str:
        return f"an earlier row has the same {', '.join(key)}, and is kept"

    return doubts(frame, frame.duplicated(key), [None], explain)


def _without_value(values: pd.DataFrame) -> Iterator[Doubt]:
    is_text = values["quantity"].isin([name for name, field in quantities().items() if field.type == "text"])
    empty = values["value"].isna().mask(is_text, values["text"].isna())
    return doubts(values, empty, [None], lambda row: f"'{row['printed']}' gave no value of the quantity's type")


def _orphans(reference: Reference, parent: pd.DataFrame, frame: pd.DataFrame) -> Iterator[Doubt]:
    columns = list(reference.columns)
    known = set(zip(*(parent[name].to_numpy(object) for name in tables()[reference.table].key), strict=True))
    named = zip(*(frame[name].to_numpy(object) for name in columns), strict=True)
    unknown = frame.loc[[key not in known for key in named]]
    complete = unknown[columns].notna().all(axis="columns")  # as in SQL, a null refers to nothing
    return doubts(unknown, complete, [None], lambda row: f"{reference.table} has no {describe(row, columns)}")
