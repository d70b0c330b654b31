"""The rows of all catalogs -> one dataframe for each table that is loaded."""

from collections.abc import Iterable
from itertools import chain, repeat
from typing import Any

import numpy as np
import pandas as pd

from pipeline import __version__
from pipeline.database import FORMAT_VERSION
from pipeline.tabulate.rows import Columns, Rows, length, to_columns
from schemas import iso286
from schemas.registry import Field, TableSpec, families, quantities, tables

Dataset = dict[str, pd.DataFrame]


def to_dataset(catalogs: Iterable[Rows]) -> Dataset:
    pieces: dict[str, list[Columns]] = {name: [] for name, table in tables().items() if not table.derived}
    for rows in (_common_rows(), *catalogs):
        for name, columns in rows.items():
            pieces[name].append(columns)
    return {name: _frame(tables()[name], each) for name, each in pieces.items()}


def _common_rows() -> Rows:
    """The tables that depend on no catalog."""
    return {
        "meta": {"name": ["format_version", "bearingdb_version"], "value": [str(FORMAT_VERSION), __version__]},
        "families": to_columns(
            {"family": name, "rolling_element": family.rolling_element, "description": family.description}
            for name, family in families().items()
        ),
        "quantities": to_columns(
            {"quantity": name, "unit": quantity.unit, "description": quantity.description}
            for name, quantity in quantities().items()
        ),
        "iso_limits": to_columns(iso286.rows()),
    }


def _frame(table: TableSpec, pieces: list[Columns]) -> pd.DataFrame:
    """Untyped: validation gives the types, and reports a cell that does not fit."""
    if unknown := set().union(*pieces) - {field.name for field in table.columns}:
        raise KeyError(f"table {table.name} has no column {', '.join(unknown)}")  # a bug, which must not lose data
    if not any(map(length, pieces)):
        return pd.DataFrame(np.empty((0, len(table.columns))), columns=[field.name for field in table.columns])
    return pd.DataFrame({field.name: _column(field, pieces) for field in table.columns}, copy=False)


def _column(field: Field, pieces: list[Columns]) -> "pd.Series[Any]":
    count = sum(map(length, pieces))
    if field.type != "text" and not any(field.name in columns for columns in pieces):
        return pd.Series(np.full(count, np.nan), copy=False)  # far quicker to check than as many objects
    cells = chain.from_iterable(columns.get(field.name) or repeat(None, length(columns)) for columns in pieces)
    return pd.Series(np.fromiter(cells, object, count), dtype=object, copy=False)
