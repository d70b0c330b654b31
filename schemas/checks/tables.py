"""The schemas of a registry table: all that the database would refuse, found before it is loaded."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache, partial
from itertools import repeat
from typing import Any

import numpy as np
import pandas as pd
import pandera.pandas as pa
from numpy.typing import NDArray
from pandas.api.extensions import ExtensionArray
from pandera.engines.pandas_engine import Engine

from schemas.checks.rule import Doubt, Record, Rule, doubts
from schemas.registry import Field, Reference, TableSpec, quantities_of, tables

DTYPES: dict[str, Any] = {"number": "float64", "integer": "Int64", "text": "str", "boolean": "boolean"}
TYPE_NAMES = {"number": "a finite number", "integer": "a whole number", "boolean": "true or false"}
LARGEST_INTEGER = 2**31 - 1
_PANDERA_TYPES = {name: Engine.dtype(dtype) for name, dtype in DTYPES.items()}  # slow to look up for each column


def typed(cells: NDArray[Any], field: Field) -> ExtensionArray:
    """The cells in the field's type, null where they are not of it.

    pandera's own coercion would turn 7.9 into 7, pass infinity, and stop at a column's first unparseable cell.
    """
    if field.type == "boolean":
        cells = np.where(pd.Series(cells).isin([True, False]), cells, np.nan).astype(float)
    elif field.type != "text":
        cells = _numbers(cells)
        if field.type == "integer":
            fits = (cells == np.floor(cells)) & (np.abs(cells) <= LARGEST_INTEGER)
            return pd.arrays.IntegerArray(np.where(fits, cells, 0).astype(np.int64), ~fits)
        cells = np.where(np.isfinite(cells), cells, np.nan)
    array: ExtensionArray = pd.array(cells, DTYPES[field.type])
    return array


def _numbers(cells: NDArray[Any]) -> NDArray[Any]:
    try:
        return cells.astype(float)
    except (TypeError, ValueError):
        return pd.to_numeric(pd.Series(cells), errors="coerce").to_numpy(float)  # ten times slower


@cache
def column(field: Field) -> pa.Column:
    checks = []
    if field.values:
        checks.append(pa.Check.isin(field.values, name="allowed_value", error=f"one of {', '.join(field.values)}"))
    if field.range:
        low, high = field.range
        expected = f"{low:.10g} to {high:.10g} {field.unit or ''}".strip()
        checks.append(pa.Check.in_range(low, high, name="range", error=expected))
    return pa.Column(_PANDERA_TYPES[field.type], checks, nullable=not field.required)


def cell_schema(table: TableSpec, raw: pd.DataFrame) -> pa.DataFrameSchema:
    """Types, required cells, allowed values and ranges, for the typed copy of `raw`."""
    # pandera takes a millisecond for each column, even an empty one.
    limited = [field for field in table.columns if (field.values or field.range) and raw[field.name].notna().any()]
    columns = {field.name: column(field) for field in table.columns if field.required or field in limited}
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


def positions(keys: pd.DataFrame, among: pd.DataFrame) -> NDArray[np.int_]:
    """Where each row of `keys` stands in `among`; -1 if it does not. One look-up serves a run of equal rows."""
    columns, others = ([np.asarray(cells.array) for _, cells in frame.items()] for frame in (keys, among))
    is_first = np.ones(len(keys), bool)
    is_first[1:] = np.logical_or.reduce([cells[1:] != cells[:-1] for cells in columns])
    position = {key: at for at, key in enumerate(zip(*(cells.tolist() for cells in others), strict=True))}
    firsts = zip(*(cells[is_first].tolist() for cells in columns), strict=True)
    return np.fromiter(map(position.get, firsts, repeat(-1)), int).take(np.cumsum(is_first) - 1)


def describe(row: Record, columns: Iterable[str]) -> str:
    return ", ".join(f"{name} {row[name]}".removesuffix(".0") for name in columns if pd.notna(row[name]))


def _untyped(fields: Iterable[Field], raw: pd.DataFrame, frame: pd.DataFrame) -> Iterator[Doubt]:
    for field in fields:
        if field.type != "text":
            empty = np.flatnonzero(pd.isna(frame[field.name].array))
            for row in frame.index[empty[pd.notna(raw[field.name].to_numpy()[empty])]]:
                yield Doubt(row, field.name, f"expected {TYPE_NAMES[field.type]}")


def _duplicates(key: list[str], frame: pd.DataFrame) -> Iterator[Doubt]:
    def explain(row: Record) -> str:
        return f"an earlier row has the same {', '.join(key)}, and is kept"

    return doubts(frame, frame.duplicated(key), [None], explain)


def _without_value(values: pd.DataFrame) -> Iterator[Doubt]:
    is_text = values["quantity"].isin(quantities_of("text"))
    empty = values["value"].isna().mask(is_text, values["text"].isna())
    return doubts(values, empty, [None], lambda row: f"'{row['printed']}' gave no value of the quantity's type")


def _orphans(reference: Reference, parent: pd.DataFrame, frame: pd.DataFrame) -> Iterator[Doubt]:
    columns = list(reference.columns)
    unknown = positions(frame[columns], parent[list(tables()[reference.table].key)]) < 0
    for name in columns:  # as in SQL, a null refers to nothing
        unknown[unknown] = pd.notna(frame[name].array[unknown])
    return doubts(frame, unknown, [None], lambda row: f"{reference.table} has no {describe(row, columns)}")
