"""The witness of the designations: which columns hold the sizes that they spell."""

from functools import lru_cache
from math import nan
from typing import NamedTuple

import numpy as np

from pipeline import vocabulary
from pipeline.extract.meaning.figures import Figures, share
from schemas.bearings.designations import decode
from schemas.bearings.iso_ratings import Floats
from schemas.units import MM_PER_INCH

AGREEING_SHARE = 0.5  # of the rows whose designations spell a size
WIDTH_SHARE = 0.3  # lower, as sealed and paired variants are wider than the standard
OTHER_WIDTH, FAR_SHARE = 2.2, 0.15  # times the standard's, which no variant has; and of the rows
FEW_SHARE = 0.07  # of all rows; a width in fewer agrees by chance
BORE, OUTER, WIDTH = range(3)


class Place(NamedTuple):
    column: int
    scale: float  # to millimetres

    @property
    def unit(self) -> str:
        lengths = (unit for unit in vocabulary.units().values() if unit.dimension == "length")
        return next(unit.name for unit in lengths if unit.factor == self.scale)


Places = tuple[Place | None, Place | None, Place | None]  # of bore, outside diameter and width


class Spelled(NamedTuple):
    """What one column of designations proves."""

    column: int
    places: Places
    agreeing: int  # sizes, over all rows


class _Reading(NamedTuple):
    """One way to read a name, in numbers alone."""

    bore: float
    outer: float
    width: float
    slack: float
    size_count: int
    is_sure: bool
    needs_one_size: bool  # to be borne out; others need two
    is_told: bool  # it is of the family that the table is said to have


def spelled_by(figures: Figures, column: int, names: list[str], family: str | None) -> Spelled | None:
    """None unless the sizes that most of these designations spell stand in columns of their rows.

    Of two readings that a row bears out alike, that of the `family` counts: 7205A is GOST's tapered bearing too.
    """
    others = [at for at in figures.numeric if at != column]
    readings = {row: own for row, name in enumerate(names) if name and len(own := _readings(name, family))}
    if not (others and readings):
        return None
    poll = _Poll(figures, others, readings)
    poll.choose_outer()
    poll.choose_bore()
    poll.choose_width()
    if not poll.is_proof(named=sum(map(bool, names))):
        return None
    bore, outer, width = (poll.places[poll.chosen[size]] if size in poll.chosen else None for size in range(3))
    return Spelled(column, (bore, outer, width), sum(poll.agreeing[size][at] for size, at in poll.chosen.items()))


@lru_cache(maxsize=8192)
def _readings(name: str, family: str | None) -> Floats:
    """A row for each, with the fields of `_Reading`."""
    found = []
    for each in decode(name):
        if any(each.sizes):
            bore, outer, width = (nan if size is None else size for size in each.sizes)
            count = 3 - each.sizes.count(None)
            needs_one = (each.sure or each.system == "spelled") and count <= 2
            found.append(
                _Reading(bore, outer, width, each.slack_mm, count, each.sure, needs_one, each.family == family)
            )
    return np.array(found, float)


class _Poll:
    """Each row votes for the places that hold the sizes of its name. A place is a column in one unit."""

    def __init__(self, figures: Figures, columns: list[int], readings: dict[int, Floats]) -> None:
        self.places = [Place(at, scale) for scale in (1.0, MM_PER_INCH) for at in columns]
        self.chosen: dict[int, int] = {}  # for a size, the index of its place
        lengths = np.array([len(own) for own in readings.values()])
        self.firsts = lengths.cumsum() - lengths  # each row's first reading
        values = figures.values[columns][:, list(readings)]
        self.in_rows: Floats = np.concatenate([values, MM_PER_INCH * values])  # by place and row
        self.printed = self.in_rows.repeat(lengths, axis=1)  # by place and reading
        fields = np.concatenate(list(readings.values())).T
        self.told, (slack, size_count, is_sure, needs_one_size, is_told) = fields[:3], fields[3:]

        hits = np.abs(self.printed - self.told[:, None, :]) <= slack  # by size, place and reading
        borne = hits.any(axis=1).sum(axis=0)
        counts = borne + needs_one_size >= 2
        # A tapered ring is as wide as the ball bearing that GOST has under its number, which is no third size for that.
        merits = borne + is_told / 2 + is_sure * ((borne == size_count) & (borne > 1))
        best = np.maximum.reduceat(merits * counts, self.firsts).repeat(lengths)
        counts &= merits == best
        self.votes = np.logical_or.reduceat(hits & counts, self.firsts, axis=2)  # by size, place and row
        # Rows with no reading that counts speak against every size that they spell.
        self.spelt = np.logical_or.reduceat(np.isfinite(self.told) & (counts | (best == 0)), self.firsts, axis=1)
        self.agreeing: list[list[int]] = self.votes.sum(axis=2).tolist()  # rows, by size and place
        self.tried: list[list[int]] = (self.spelt[:, None, :] & np.isfinite(self.in_rows)).sum(axis=2).tolist()

    def choose_outer(self) -> None:
        self._choose(OUTER, self._fitting(OUTER, AGREEING_SHARE))

    def choose_bore(self) -> None:
        fitting, agreeing = self._fitting(BORE, AGREEING_SHARE), self.agreeing[BORE]
        # A shoulder may lie within the slack of a name's rounded bore.
        if exactly := [at for at in fitting if (self.printed[at] == self.told[BORE]).any()]:
            fitting = [at for at in fitting if at in exactly or self.places[at].scale != 1]
        if not self.chosen:  # the other sizes follow the first bore, though it be printed less often
            exact = [at for at in fitting if agreeing[at] >= max(0.95 * self.tried[BORE][at], max(agreeing) / 3)]
            fitting = [at for at in exact if self.places[at].scale == 1][:1] or fitting
        self._choose(BORE, fitting)
        if len(self.chosen) == 2:  # a washer's or a ring's diameter may be the same as the outside one, further off
            beside, counted = self.chosen[BORE] + 1, self.agreeing[OUTER]
            if beside < len(self.places) and counted[beside] == counted[self.chosen[OUTER]]:
                self.chosen[OUTER] = beside

    def choose_width(self) -> None:
        fewest = max(WIDTH_SHARE * (self.spelt[WIDTH].sum() / 2), len(self.firsts) * FEW_SHARE)
        fitting = self._fitting(WIDTH, WIDTH_SHARE, fewest)
        if scales := {self.places[at].scale for at in self.chosen.values()}:  # it is in the unit of a diameter
            fitting = [at for at in fitting if self.places[at].scale in scales]
        if OUTER in self.chosen:
            self._choose(WIDTH, list(filter(self._is_near_standard, fitting)), self.places[self.chosen[OUTER]].column)
        else:
            self._choose(WIDTH, fitting)

    def is_proof(self, named: int) -> bool:
        """One size alone may agree by chance, unless it does so for several values. So may a few rows of many."""
        votes = {at: self.votes[size, at] for size, at in self.chosen.items()}
        agreed = sum((self.votes[size, at] for size, at in self.chosen.items()), np.zeros(len(self.firsts), int))
        if np.count_nonzero(agreed) < min(named / 4, 5):
            return False
        return agreed.max() >= 2 or any(len(set(self.in_rows[at][own].tolist())) > 2 for at, own in votes.items())

    def _fitting(self, size: int, least_share: float, fewest: float = 0) -> list[int]:
        taken = {self.places[at].column for at in self.chosen.values()}
        return [
            at
            for at, agreeing in enumerate(self.agreeing[size])
            if agreeing
            and agreeing >= max(least_share * self.tried[size][at], fewest)
            and self.places[at].column not in taken
        ]

    def _is_near_standard(self, at: int) -> bool:
        """A variant's width differs from the standard's, but a count of balls by far more."""
        gaps = np.fmin.reduceat(np.abs(np.log(self.printed[at] / self.told[WIDTH])), self.firsts)
        return share((gaps > np.log(OTHER_WIDTH)) & self.votes[OUTER, self.chosen[OUTER]], gaps) < FAR_SHARE

    def _choose(self, size: int, fitting: list[int], after: int = -1) -> None:
        """Of places that agree alike, the first that stands `after` this column."""

        def merit(at: int) -> tuple[float, bool, int]:
            column, scale = self.places[at]
            return self.agreeing[size][at] + 0.5 * (scale == 1), column > after, -at

        if fitting:
            self.chosen[size] = max(fitting, key=merit)
