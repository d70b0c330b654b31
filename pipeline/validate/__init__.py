"""Run the schemas over a dataset. What fails becomes a row of `findings`, never an exception."""

import pandas as pd

from pipeline.validate.tables import validate_table
from schemas.registry import tables


def validate(dataset: dict[str, pd.DataFrame]) -> dict[str, pd.DataFrame]:
    """The dataset as the database will accept it, with a finding for each doubt and for each row left out."""
    valid: dict[str, pd.DataFrame] = {}
    found = []
    for name, table in tables().items():
        if name in dataset:
            valid[name], findings = validate_table(table, dataset[name], valid)
            found += findings
    valid["findings"] = _with_findings(valid, found)
    return valid


def _with_findings(valid: dict[str, pd.DataFrame], found: list[pd.DataFrame]) -> pd.DataFrame:
    findings = pd.concat([valid["findings"], *found], ignore_index=True).astype(valid["findings"].dtypes)
    # Each finding needs a catalog, so one about a row that names none is filed under the first.
    catalogs = valid["catalogs"]["catalog"]
    return findings.assign(catalog=findings["catalog"].where(findings["catalog"].isin(catalogs), catalogs.min()))
