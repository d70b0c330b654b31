"""The rows of all catalogs -> one dataframe for each table that is loaded."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from pipeline import __version__
from pipeline.database import FORMAT_VERSION
from pipeline.tabulate.rows import Columns, Rows, length, to_columns
from schemas import iso286
from schemas.registry import TableSpec, families, quantities, tables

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
    joined = {field.name: np.empty(sum(map(length, pieces)), object) for field in table.columns}
    start = 0
    for columns in pieces:
        if unknown := columns.keys() - joined.keys():
            raise KeyError(f"table {table.name} has no column {', '.join(unknown)}")  # a bug, which must not lose data
        end = start + length(columns)
        for name, cells in columns.items():
            joined[name][start:end] = np.fromiter(cells, object, end - start)
        start = end
    return pd.DataFrame(joined, dtype=object, copy=False)
