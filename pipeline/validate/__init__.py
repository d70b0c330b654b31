"""Run the schemas over a dataset. What fails becomes a row of `findings`, never an exception."""

import pandas as pd

from pipeline.tabulate.frames import Dataset
from pipeline.validate.parts import check_parts, derived_doubts
from pipeline.validate.tables import validate_table
from schemas.registry import tables


def validate_tables(dataset: Dataset) -> Dataset:
    """The tables as the database will accept them, with a finding for each loss and each doubted technical row."""
    valid: Dataset = {}
    found = []
    for name, table in tables().items():
        if not table.derived:
            valid[name], findings = validate_table(table, dataset[name], valid)
            found.append(findings)
    return valid | {"findings": _extended(valid["findings"], *found)}


def validate_parts(valid: Dataset) -> Dataset:
    """Adds the estimates, and a finding for each doubted value. The other tables stay as they are."""
    estimates, doubts = check_parts(valid)
    findings = _extended(valid["findings"], doubts)
    findings = _extended(findings, derived_doubts(findings, valid["part_values"])).drop_duplicates(ignore_index=True)
    # Each finding needs a catalog, so one about a row that names none is filed under the first.
    catalogs = valid["catalogs"]["catalog"]
    filed_under = findings["catalog"].where(findings["catalog"].isin(catalogs), catalogs.min())
    return valid | {
        "estimates": _extended(valid["estimates"], estimates),
        "findings": findings.assign(catalog=filed_under),
    }


def _extended(table: pd.DataFrame, *more: pd.DataFrame) -> pd.DataFrame:
    """The table with further rows, of which it takes the columns that it has."""
    shaped = [rows.reindex(columns=table.columns).astype(table.dtypes) for rows in more if len(rows)]
    return pd.concat([table, *shaped], ignore_index=True)
