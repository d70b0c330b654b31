"""Sizes against those that the designation encodes."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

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
    series = parts.groupby(["catalog", "family", "series"], dropna=False).ngroup().to_numpy()
    exact = parts["family"].isin(EXACT_FAMILIES).to_numpy()
    confirmed = np.zeros(len(parts), bool)
    found: dict[int, list[Doubt]] = {}
    for pattern, unit in _codes():
        sizes = [f"{group}_mm" for group in pattern.groupindex]
        matches = {at: match.groups() for at, name in enumerate(names) if (match := pattern.match(name))}
        rows = np.fromiter(matches, int)
        numbers = pd.to_numeric(np.array(list(matches.values()), object).ravel(), errors="coerce")
        encoded = unit * numbers.reshape(-1, len(sizes))
        gaps = np.abs(parts[sizes].to_numpy()[rows] - encoded)
        differs = gaps >= np.where(exact[rows, None], 0.05, 1 if unit == 1 else 0.5)
        known = ~np.isnan(gaps).all(axis=1)
        agrees = known & ~differs.any(axis=1)
        agreeing, tried = (np.bincount(series[rows], each, len(parts))[series[rows]] for each in (agrees, known))
        trusted = (agreeing >= FEWEST_AGREEING) & (agreeing >= AGREEING_SHARE * tried)
        confirmed[rows[agrees]] = True
        for at, size in zip(*np.nonzero(differs & trusted[:, None]), strict=True):
            message = (
                f"expected {amount(sizes[size], encoded[at, size])} from the designation, as "
                f"{agreeing[at]:.0f} of {tried[at]:.0f} such designations in its series give their part's size"
            )
            found.setdefault(rows[at], []).append(Doubt(parts.index[rows[at]], sizes[size], message))
    for at, each in found.items():
        if not confirmed[at]:
            yield from each
