"""The rules of the technical tables. A row that fails one stays as printed, with a finding on its line."""

from collections.abc import Iterator, Mapping

import pandas as pd
import pandera.pandas as pa

from schemas.checks.rule import Doubt, Rule, doubts
from schemas.registry import TableSpec


def technical_schema(table: TableSpec, loaded: Mapping[str, pd.DataFrame]) -> pa.DataFrameSchema:
    names = {field.name for field in table.columns}
    rules = [Rule("band_order", _upper_not_above_lower)] if {"upper_um", "lower_um"} <= names else []
    return pa.DataFrameSchema(checks=[*rules], name=table.name)


def _upper_not_above_lower(bands: pd.DataFrame) -> Iterator[Doubt]:
    return doubts(
        bands,
        bands["upper_um"] <= bands["lower_um"],
        ["upper_um"],
        lambda row: f"upper deviation {row['upper_um']:g} µm is not above the lower, {row['lower_um']:g} µm",
    )
