"""Run the schemas over a dataset. What fails becomes a row of `findings`, never an exception."""

from collections.abc import Callable

import pandas as pd

from pipeline.frames import Dataset
from pipeline.validate.parts import check_parts, derived_doubts
from pipeline.validate.tables import validate_table
from schemas.registry import tables

SETTLED_LAST = ("estimates", "findings", "source_lines")  # the findings decide which lines are kept


def validate(dataset: Dataset, settled: Callable[[Dataset], None] = lambda _: None) -> Dataset:
    """The dataset as the database will accept it, with its estimates and a finding for each doubt and each loss.

    Halfway, `settled` gets the tables that the checks on parts will not change, so that loading can begin.
    """
    valid: Dataset = {}
    found = []
    for name, table in tables().items():
        if not table.derived:
            valid[name], findings = validate_table(table, dataset[name], valid)
            found.append(findings)
    settled({name: frame for name, frame in valid.items() if name not in SETTLED_LAST})
    estimates, doubts = check_parts(valid)
    valid["estimates"] = _extended(valid["estimates"], estimates)
    findings = _extended(valid["findings"], *found, doubts)
    findings = _extended(findings, derived_doubts(findings, valid["part_values"])).drop_duplicates(ignore_index=True)
    # Each finding needs a catalog, so one about a row that names none is filed under the first.
    catalogs = valid["catalogs"]["catalog"]
    valid["findings"] = findings.assign(
        catalog=findings["catalog"].where(findings["catalog"].isin(catalogs), catalogs.min())
    )
    return valid


def _extended(table: pd.DataFrame, *more: pd.DataFrame) -> pd.DataFrame:
    """The table with further rows, of which it takes the columns that it has."""
    shaped = [rows.reindex(columns=table.columns).astype(table.dtypes) for rows in more if len(rows)]
    return pd.concat([table, *shaped], ignore_index=True)
