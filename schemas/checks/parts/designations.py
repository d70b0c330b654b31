"""Sizes against those that the designation encodes."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from schemas.checks.iso_ratings import Floats
from schemas.checks.rule import Doubt
from schemas.checks.wording import amount

AGREEING_SHARE = 0.75
FEWEST_AGREEING = 3
# These are named to the decimal. Other designations round a size up or down to a whole number.
EXACT_FAMILIES = ["inner_ring", "loose_roller", "end_washer"]


@cache
def _codes() -> list[tuple[re.Pattern[str], float]]:
    entries = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))["code"]
    return [(re.compile(entry["pattern"]), entry.get("mm", 1)) for entry in entries]


def sizes_against_designation(parts: pd.DataFrame) -> Iterator[Doubt]:
    names = [name.upper().replace(",", ".").replace("×", "X") for name in parts["designation"]]
    groups = [parts[name].to_numpy() for name in ("family.group", "series.group")]
    exact = parts["family"].isin(EXACT_FAMILIES).to_numpy()
    explained = np.zeros(len(parts), int)  # by a pattern of this many sizes
    found = []
    for pattern, unit in _codes():
        sizes = [f"{group}_mm" for group in pattern.groupindex]
        rows, encoded = _decode(names, pattern)
        gaps = np.abs(parts[sizes].to_numpy()[rows] - unit * encoded)
        differs = gaps >= np.where(exact[rows, None], 0.05, 1 if unit == 1 else 0.5)
        known = ~np.isnan(gaps).all(axis=1)
        agrees = known & ~differs.any(axis=1)
        explained[rows[agrees]] = np.maximum(explained[rows[agrees]], len(sizes))
        by_family, by_series = (is_custom(group[rows], agrees, known) for group in groups)
        # Two sizes that agree show the custom of the family to hold in a series too small to show its own.
        trusted = by_series | (by_family & ((gaps < 1).sum(axis=1) >= 2))
        for at, size in zip(*np.nonzero(differs & trusted[:, None]), strict=True):
            message = f"expected {amount(sizes[size], unit * encoded[at, size])}, which the designation encodes"
            found.append((rows[at], len(sizes), Doubt(parts.index[rows[at]], sizes[size], message)))
    return (doubt for row, detail, doubt in found if explained[row] < detail)


def _decode(names: list[str], pattern: re.Pattern[str]) -> tuple[NDArray[np.int_], Floats]:
    """The positions of the names that match, and their numbers."""
    matches = {at: match.groups() for at, match in enumerate(map(pattern.match, names)) if match}
    numbers = np.array(list(matches.values()), float)
    return np.fromiter(matches, int), numbers.reshape(-1, pattern.groups)


def is_custom(groups: NDArray[Any], agrees: Any, known: Any) -> NDArray[np.bool_]:
    """For each part, whether enough of the `known` parts of its group agree."""
    agreeing, tried = (np.bincount(groups, each)[groups] for each in (agrees, known))
    return np.asarray(agreeing >= np.maximum(FEWEST_AGREEING, AGREEING_SHARE * tried))
