"""The bearing of each sampled row, as far as its name and the columns of sizes tell: family and envelope."""

from collections import Counter
from math import isnan
from typing import NamedTuple

import numpy as np

from pipeline.extract.meaning.families import NOT_HELD, Told, family_column, family_of_row, named_family, uniform_family
from pipeline.extract.meaning.figures import Figures
from pipeline.extract.meaning.identity import Identity, KnownParts, identify_row
from pipeline.extract.meaning.physics import Physics
from pipeline.extract.meaning.spelled_sizes import Places
from pipeline.extract.table import SIZE_QUANTITIES, Sizes
from schemas.bearings.envelope import Envelope


class Bearings(NamedTuple):
    identities: list[Identity | None]
    families: list[str | None]
    envelope: Envelope
    spelled: Envelope  # by the designations alone

    @property
    def family(self) -> str | None:
        """The commonest, of those that the dataset holds if there is one."""
        counts = Counter(filter(None, self.families))
        return next((family for family, _ in counts.most_common() if family not in NOT_HELD), next(iter(counts), None))

    def physics(self, envelope: Envelope | None = None) -> Physics:
        on_shaft = [bool(each and each.decoded.traits.get("has_inner_ring") is False) for each in self.identities]
        series = [each.decoded.series if each else "" for each in self.identities]
        return Physics(envelope or self.envelope, self.families, on_shaft, series)


def bearings_of(figures: Figures, names: list[list[str]], places: Places, told: Told) -> Bearings:
    unknown = np.full(figures.count, np.nan)
    printed = np.array([figures.values[place.column] * place.scale if place else unknown for place in places])
    identities = [
        identify_row(own, _sizes(row), told.nearest) for own, row in zip(names, printed.T.tolist(), strict=True)
    ]
    uniform = uniform_family(identities)
    column = family_column(figures)
    named = [named_family(text) for text in figures.texts[column]] if column is not None else [None] * figures.count
    families = [family_of_row(each, own, told, uniform).family for each, own in zip(identities, named, strict=True)]
    spelled = np.array([each.decoded.sizes if each and each.confirmed else (None,) * 3 for each in identities], float).T
    # A size that is printed once for its group may stand at the group's middle, so the designation comes first.
    sizes = [
        np.where(
            np.isfinite(own), own, np.where(np.isfinite(told_), told_, figures.run_down(place.column) * place.scale)
        )
        if place
        else told_
        for place, own, told_ in zip(places, printed, spelled, strict=True)
    ]
    if set(families) == {"loose_roller"}:
        sizes[0] = np.zeros(figures.count)
    return Bearings(identities, families, Envelope(*sizes), Envelope(*spelled))


def _sizes(row: list[float]) -> Sizes:
    bore, outer, width = [None if isnan(size) else size for size in row]
    return bore, outer, width


def known_bearings(names: list[list[str]], known: KnownParts) -> Bearings:
    """For a table that has no sizes of its own, but names parts of other tables."""
    parts = [next(filter(None, (known.get(name) for name in own)), None) for own in names]
    sizes = [
        [
            next((part.values[name].value for name in each if part and name in part.values), None)
            for each in SIZE_QUANTITIES
        ]
        for part in parts
    ]
    envelope = Envelope(*np.array(sizes, float).T)
    return Bearings([None] * len(parts), [part.family if part else None for part in parts], envelope, envelope)
