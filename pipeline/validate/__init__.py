"""Run the schemas over a dataset. What fails becomes a row of `findings`, never an exception."""

from collections.abc import Iterator

import pandas as pd

from pipeline.tabulate.frames import Dataset
from pipeline.validate.parts import check_parts, derived_doubts
from pipeline.validate.tables import validate_table
from schemas.registry import tables

# The checks on parts add to the first two, and their findings cite lines.
UNSETTLED = ("estimates", "findings", "source_lines")
PLACE = ["catalog", "page", "line"]


def validate(dataset: Dataset) -> Iterator[tuple[str, pd.DataFrame]]:
    """Each table as the database will accept it, as soon as it is settled. Takes the frames out of `dataset`.

    Each loss, each doubted technical row and each doubted value adds a row to `findings`.
    """
    valid: Dataset = {}
    found = []
    for name, table in tables().items():
        if not table.derived:
            valid[name], findings = validate_table(table, dataset.pop(name), valid)
            found.append(findings)
            if name not in UNSETTLED:
                yield name, valid[name]
    valid = validate_parts(valid | {"findings": _extended(valid["findings"], *found)})
    valid["source_lines"] = _cited_lines(valid)
    yield from ((name, valid[name]) for name in UNSETTLED)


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


def _cited_lines(dataset: Dataset) -> pd.DataFrame:
    """Only the lines that some row points to: the makers' prose stays out of the database."""
    citing = [frame for name, frame in dataset.items() if name != "source_lines" and "line" in frame and len(frame)]
    citing.append(dataset["source_tables"].rename(columns={"first_line": "line"}))
    return dataset["source_lines"].merge(pd.concat(frame[PLACE] for frame in citing).drop_duplicates())


def _extended(table: pd.DataFrame, *more: pd.DataFrame) -> pd.DataFrame:
    """The table with further rows, of which it takes the columns that it has."""
    shaped = [rows.reindex(columns=table.columns).astype(table.dtypes) for rows in more if len(rows)]
    return pd.concat([table, *shaped], ignore_index=True)
