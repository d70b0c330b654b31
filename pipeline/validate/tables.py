"""Make one table fit to load: empty the cells and leave out the rows that the database would refuse."""

from collections.abc import Mapping

import pandas as pd

from schemas.checks.rule import Failure, failures
from schemas.checks.tables import cell_schema, describe, row_schema, typed
from schemas.checks.technical import technical_schema
from schemas.registry import TableSpec, tables

PLACE = ["catalog", "part_key", "quantity", "line", "page", "cell"]


def validate_table(
    table: TableSpec, raw: pd.DataFrame, loaded: Mapping[str, pd.DataFrame]
) -> tuple[pd.DataFrame, list[pd.DataFrame]]:
    """The rows that may be loaded, and frames of findings. `loaded` holds the tables that this one refers to."""
    raw = raw.reset_index(drop=True).reindex(columns=[field.name for field in table.columns])
    frame = pd.DataFrame({field.name: typed(raw[field.name], field) for field in table.columns})
    if frame.empty:
        return frame, []

    needed = {*table.key, *(field.name for field in table.columns if field.required)}
    bad_cells = failures(cell_schema(table, raw), frame)
    refused = [failure for failure in bad_cells if failure.column in needed]
    emptied = [failure for failure in bad_cells if failure.column not in needed]
    kept = _without(frame, refused)
    for row, column, *_ in emptied:
        if row in kept.index:
            kept.at[row, column] = None

    bad_rows = failures(row_schema(table, loaded), kept)
    kept = _without(kept, bad_rows)

    reported = [
        *(_noting(failure, f"It is null in {table.name}") for failure in emptied),
        *(_noting(failure, _left_out(table, raw.loc[[failure.row]])) for failure in refused + bad_rows),
        *failures(technical_schema(table), kept),
    ]
    return kept.reset_index(drop=True), [as_findings(reported, frame)] if reported else []


def as_findings(found: list[Failure], places: pd.DataFrame) -> pd.DataFrame:
    """Rows of `findings`, each at the place in the source that its row of `places` names."""
    failed = pd.DataFrame(found, columns=Failure._fields)
    located = places.loc[failed["row"], places.columns.intersection(PLACE)].reset_index(drop=True)
    findings = located.join(failed[["rule", "severity", "message"]])
    return findings.reindex(columns=[field.name for field in tables()["findings"].columns])


def _without(frame: pd.DataFrame, found: list[Failure]) -> pd.DataFrame:
    return frame.drop(index=[failure.row for failure in found])


def _noting(failure: Failure, consequence: str) -> Failure:
    return failure._replace(message=f"{failure.message}. {consequence}")


def _left_out(table: TableSpec, row: pd.DataFrame) -> str:
    return f"This row is left out of {table.name}: {describe(row.to_dict('records')[0], row.columns)}"
