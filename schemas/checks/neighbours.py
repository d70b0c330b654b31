"""Find the parts of a catalog that are most like each part, and what is usual among them."""

import numpy as np
import pandas as pd

from schemas.checks.estimates import first_of
from schemas.checks.iso_ratings import Floats

NEIGHBOURS = 7
FEWEST = 4
WINDOW = 60  # candidates on each side in order of size, which keeps the time linear
# Parts that differ in one of these are built differently, and say nothing about each other.
KINDS = ["catalog", "full_complement", "closed_end", "double_row", "separable", "flanged", "plastic_cage"]
# What a difference in a trait weighs, against differences in the logarithms of the sizes.
TRAIT_DISTANCES = {"series": 0.5, "has_inner_ring": 0.5, "sealing": 0.2, "stainless": 0.05}


def usual_among_neighbours(parts: pd.DataFrame, ratio: Floats, cell: Floats) -> pd.DataFrame:
    """For each part that has neighbours: their median `ratio` (usual), its scatter, and the nearest one's row.

    A source cell has one voice, however many parts it serves, and none about those parts themselves.
    """
    sizes = _log_sizes(parts)
    known = (ratio > 0) & np.isfinite(ratio) & np.isfinite(sizes).all(axis=0)
    kind = parts.groupby(KINDS, dropna=False, sort=False).ngroup().to_numpy()
    rows = np.flatnonzero(known)[np.lexsort((*sizes[::-1, known], kind[known]))]
    voices = rows[np.sort(np.unique(np.stack([kind[rows], cell[rows]]), axis=1, return_index=True)[1])]
    if len(voices) <= FEWEST:
        return pd.DataFrame(np.nan, parts.index, ["usual", "scatter", "nearest"])

    width = min(2 * WINDOW, len(voices))
    start = (np.cumsum(np.isin(rows, voices)) - WINDOW).clip(0, len(voices) - width)
    candidates, own = voices[start[:, None] + np.arange(width)], rows[:, None]
    distance = sum(np.abs(size[candidates] - size[own]) for size in sizes)
    for trait, weight in TRAIT_DISTANCES.items():
        codes = parts[trait].factorize()[0]
        distance += weight * (codes[candidates] != codes[own])
    distance[(kind[candidates] != kind[own]) | (cell[candidates] == cell[own])] = np.inf

    nearest = np.argsort(distance, axis=1, kind="stable")[:, :NEIGHBOURS]
    near = np.isfinite(np.take_along_axis(distance, nearest, axis=1))
    neighbours = np.take_along_axis(candidates, nearest, axis=1)
    enough = near.sum(axis=1) >= FEWEST
    logs = np.where(near, np.log(ratio[neighbours].clip(1e-30)), np.nan)[enough]
    usual = np.nanmedian(logs, axis=1)
    found = {
        "usual": np.exp(usual),
        "scatter": np.nanmedian(np.abs(logs - usual[:, None]), axis=1),
        "nearest": parts["designation"].to_numpy()[neighbours[enough, 0]],
    }
    return pd.DataFrame(found, parts.index[rows[enough]]).reindex(parts.index)


def _log_sizes(parts: pd.DataFrame) -> Floats:
    outside = first_of(parts, "outer_diameter_mm")
    seat = first_of(parts, "bore_mm", "stud_diameter_mm", otherwise=outside / 2)
    with np.errstate(all="ignore"):
        return np.log([seat, outside - seat, first_of(parts, "width_mm")])
