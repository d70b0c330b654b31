"""Which reading of a designation holds, given the sizes beside it. This exact witness alone ties a row to its name."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from pipeline.document import quick_maker
from pipeline.extract.table import Sizes
from pipeline.records import Part
from schemas.bearings.designations import Decoded, decode
from schemas.bearings.designations.decoded import spelling
from schemas.keys import part_key


class Identity(NamedTuple):
    decoded: Decoded
    agreeing: int  # how many of the three sizes
    contradicted: bool  # in a diameter; widths differ between the variants of a size
    confirmed: bool


_new_identity = quick_maker(Identity)


class KnownParts:
    """The parts of other tables, by any spelling of their names: a scan mixes Latin and Cyrillic letters."""

    def __init__(self, parts: list[Part]) -> None:
        self._parts = {part_key(spelling(part.designation)): part for part in reversed(parts)}

    def get(self, name: str) -> Part | None:
        return self._parts.get(part_key(spelling(name)))


@lru_cache(maxsize=4096)
def _agreement(told: Sizes, sizes: Sizes, slack: float) -> tuple[int, bool]:
    """How many sizes agree, and whether a diameter does not. The variants of a size ask the same."""
    same = [
        None if own is None or size is None else abs(own - size) <= slack for own, size in zip(told, sizes, strict=True)
    ]
    return same.count(True), False in same[:2]


def _compared(decoded: Decoded, sizes: Sizes) -> Identity:
    told = decoded.sizes
    agreeing, contradicted = _agreement(told, sizes, decoded.slack_mm)
    needed = 1 if decoded.sure or (decoded.system == "spelled" and told.count(None) == 2) else 2
    return _new_identity((decoded, agreeing, contradicted, not contradicted and agreeing >= needed))


@lru_cache(maxsize=4096)  # several steps ask it of each row of a table
def identify(name: str, sizes: Sizes, family: str | None) -> Identity | None:
    """The reading that the sizes bear out best. Between equals, the `family` that a title names decides."""
    return _best([_compared(decoded, sizes) for decoded in decode(name)], family)


def identify_row(names: Iterable[str], sizes: Sizes, family: str | None) -> Identity | None:
    """By the best of its names."""
    return _best([found for name in names if (found := identify(name, sizes, family))], family)


def _best(found: list[Identity], family: str | None) -> Identity | None:
    if len(found) < 2:
        return found[0] if found else None

    def rank(each: Identity) -> tuple[bool, int, bool, bool]:
        return each.confirmed, each.agreeing * each.confirmed, each.decoded.sure, each.decoded.family == family

    return max(found, key=rank)


def reading_as(name: str, sizes: Sizes, family: str) -> Decoded | None:
    """For a part whose family is settled."""
    found = _best([_compared(each, sizes) for each in decode(name) if each.family == family], family)
    if found is None or found.confirmed or found.decoded.sure:
        return found and found.decoded
    return found.decoded if found.decoded.system == "iso" and found.agreeing and not found.contradicted else None
