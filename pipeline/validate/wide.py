"""Shape the tables of parts as their schemas want them: one row per part, with a column for each quantity."""

import re

import numpy as np
import pandas as pd

from schemas.bearings.iso_ratings import Floats
from schemas.registry import quantities_of

CELL = ["catalog", "page", "line", "cell"]
PLASTIC = "polyamide|resin|nylon|plastic"


def rounding(printed: "pd.Series[str]") -> Floats:
    """Half a unit in the last printed place, as a share of the number."""
    codes, texts = printed.factorize()
    digits = [0 if "/" in text else float(re.sub(r"\D", "", text) or 0) for text in texts]  # a fraction is exact
    return np.take(np.array([0.5 / number if number else 0 for number in digits], np.float64), codes)


def widen(parts: pd.DataFrame, values: pd.DataFrame) -> pd.DataFrame:
    """`values` are those of `part_values`, with the `row` of their part and their `rounding`.

    A numeric quantity that no part has gets no columns.
    """
    numbers = pd.Index(quantities_of("number"))
    numeric = values[["row", "quantity", "value", "rounding", *CELL]][values["quantity"].isin(numbers)]
    # A stacked cell holds several values, so the value is part of its identity.
    numeric = numeric.assign(source=numeric.groupby([*CELL, "value"], dropna=False, sort=False).ngroup())
    printed = numbers[numbers.isin(numeric["quantity"].unique())]
    places = numeric["row"].to_numpy(), printed.get_indexer(pd.Index(numeric["quantity"]))
    grids = []
    for suffix, column in {"": "value", ".rounding": "rounding", ".cell": "source"}.items():
        grid = np.full((len(parts), len(printed)), np.nan, order="F")  # column by column, as pandas reads it
        grid[places] = numeric[column]
        grids.append(pd.DataFrame(grid, columns=printed + suffix, copy=False))

    texts = values.dropna(subset="text").pivot(index="row", columns="quantity", values="text")
    texts = texts.reindex(columns=quantities_of("text")).astype("str").reindex(parts.index)
    plastic_cage = texts["cage_note"].str.contains(PLASTIC, case=False)
    return pd.concat([parts, *grids, texts], axis="columns").assign(plastic_cage=plastic_cage)
