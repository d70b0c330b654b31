"""Make one table fit to load: empty the cells and leave out the rows that the database would refuse."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from schemas.checks.rule import Failure, failures
from schemas.checks.tables import DTYPES, cell_schema, describe, row_schema, typed
from schemas.checks.technical import technical_schema
from schemas.registry import TableSpec


def validate_table(
    table: TableSpec, raw: pd.DataFrame, loaded: Mapping[str, pd.DataFrame]
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The rows that may be loaded, and the findings. `loaded` holds the tables that this one refers to."""
    if raw.empty:
        return _empty(table), pd.DataFrame()
    raw = raw.reset_index(drop=True).reindex(columns=[field.name for field in table.columns])
    frame = pd.DataFrame({field.name: typed(raw[field.name].to_numpy(), field) for field in table.columns}, copy=False)

    needed = {*table.key, *(field.name for field in table.columns if field.required)}
    bad_cells = [_quoting(failure, raw) for failure in failures(cell_schema(table, raw), frame)]
    refused = [failure for failure in bad_cells if failure.column in needed]
    emptied = [failure for failure in bad_cells if failure.column not in needed]
    for failure in emptied:
        frame.at[failure.row, failure.column] = None
    kept = _without(frame, refused)
    bad_rows = failures(row_schema(table, loaded), kept)
    kept = _without(kept, bad_rows)

    doubted = failures(technical_schema(table, loaded), kept)
    if "status" in kept:
        kept.loc[[failure.row for failure in doubted], "status"] = "flagged"

    found = [
        *(_noting(failure, f"It is null in {table.name}") for failure in emptied),
        *(_noting(failure, _left_out(table, raw.loc[failure.row])) for failure in refused + bad_rows),
        *doubted,
    ]
    return kept.reset_index(drop=True), _findings(found, frame)


def _empty(table: TableSpec) -> pd.DataFrame:
    """A maker's catalog leaves most tables so."""
    none = {kind: pd.array([], dtype) for kind, dtype in DTYPES.items()}
    return pd.DataFrame({field.name: none[field.type] for field in table.columns}, copy=False)


def _findings(found: list[Failure], frame: pd.DataFrame) -> pd.DataFrame:
    """Each failure with its row, whose columns say where in the source it is."""
    if not found:
        return pd.DataFrame()
    rows, _, messages, rules, severities = zip(*found, strict=True)
    return frame.loc[list(rows)].assign(rule=rules, severity=severities, message=messages)


def _without(frame: pd.DataFrame, found: list[Failure]) -> pd.DataFrame:
    return frame.drop(index=[failure.row for failure in found]) if found else frame


def _quoting(failure: Failure, raw: pd.DataFrame) -> Failure:
    cell = raw.at[failure.row, failure.column]
    return failure._replace(
        message=f"{failure.column} is {'empty' if pd.isna(cell) else repr(cell)}; {failure.message}"
    )


def _noting(failure: Failure, consequence: str) -> Failure:
    return failure._replace(message=f"{failure.message}. {consequence}")


def _left_out(table: TableSpec, row: "pd.Series[Any]") -> str:
    return f"This row is left out of {table.name}: {describe(row.to_dict(), row.index)}"
