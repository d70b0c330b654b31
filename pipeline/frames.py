"""The rows of all catalogs -> one dataframe for each table that is loaded."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from pipeline import __version__
from pipeline.database import FORMAT_VERSION
from pipeline.rows import Rows, shaped
from schemas import iso286
from schemas.registry import TableSpec, families, quantities, tables

Dataset = dict[str, pd.DataFrame]


def to_dataset(catalogs: Iterable[Rows]) -> Dataset:
    rows: Rows = {name: [] for name, table in tables().items() if not table.derived}
    for catalog in (_common_rows(), *catalogs):
        for name, table_rows in catalog.items():
            rows[name] += table_rows
    return {name: _frame(tables()[name], table_rows) for name, table_rows in rows.items()}


def _common_rows() -> Rows:
    """The tables that depend on no catalog."""
    facts = {"format_version": str(FORMAT_VERSION), "bearingdb_version": __version__}
    return {
        "meta": [list(fact) for fact in facts.items()],
        "families": [[each.name, each.rolling_element, each.description] for each in families().values()],
        "quantities": [[each.name, each.unit, each.description] for each in quantities().values()],
        "iso_limits": shaped("iso_limits", iso286.rows()),
    }


def _frame(table: TableSpec, rows: list[list[Any]]) -> pd.DataFrame:
    """Untyped: validation gives the types, and reports a cell that does not fit."""
    return pd.DataFrame(rows, columns=[field.name for field in table.columns], dtype=object)
