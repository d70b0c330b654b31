"""A part's family and traits, from the headings over it and from its designation."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache

from pipeline import vocabulary
from pipeline.extract.parts.meaning import Facts
from pipeline.vocabulary import Series
from schemas import registry
from schemas.keys import part_key

Traits = dict[str, str | bool]

LONGEST_HEADING = 90  # characters; a longer line is prose


def family_named(lines: Iterable[str]) -> str | None:
    """The family that the last heading to name one names; `other` for a kind of bearing that is not held."""
    return next(filter(None, map(_family_in, reversed(_headings(lines)))), None)


def _headings(lines: Iterable[str]) -> list[str]:
    return [line for line in lines if len(line) <= LONGEST_HEADING and not line.endswith(".")]


@lru_cache(maxsize=4096)
def _family_in(line: str) -> str | None:
    return next((family for family, pattern in vocabulary.words("families").items() if pattern.search(line)), None)


def traits_named(lines: Iterable[str]) -> frozenset[str]:
    """What the headings say from the last one that names a family on."""
    headings = _headings(lines)
    start = max((at for at, line in enumerate(headings) if _family_in(line)), default=0)
    words = vocabulary.words("traits").items()
    return frozenset(trait for line in headings[start:] for trait, pattern in words if pattern.search(line))


def family_of_designations(texts: list[str]) -> str | None:
    """The family that most of the designations prove."""
    keys = [part_key(text) for text in texts]
    votes = Counter(next((series.family for series in _proofs() if series.pattern.match(key)), None) for key in keys)
    family, count = votes.most_common(1)[0] if votes else (None, 0)
    return family if count > 0.7 * len(keys) else None


@cache
def _proofs() -> list[Series]:
    return [series for series in vocabulary.series() if series.family and not series.within]


@lru_cache(maxsize=256)
def _series_for(family: str, maker: str) -> list[Series]:
    return [
        series
        for series in vocabulary.series()
        if family in (series.within or [series.family or family]) and (not series.maker or series.maker.search(maker))
    ]


def describe(designation: str, family: str, maker: str, said: Iterable[frozenset[str]]) -> tuple[str, Traits]:
    """The part's own family and traits. `said` is what headings say of it, the nearest last."""
    key = part_key(designation)
    matches = [(series, match) for series in _series_for(family, maker) if (match := series.pattern.match(key))]
    own_family = next((series.family for series, _ in matches if series.family), family)
    if own_family != family:
        return describe(designation, own_family, maker, [])
    traits: Traits = {"series": letters[0]} if (letters := re.search(r"(?!X\d)[^\W\d]+", key)) else {}
    for series, _ in matches:
        traits |= series.traits if series.default else {}
    for heading in said:
        traits |= _certain(heading)
    for series, match in matches:
        traits |= {} if series.default else series.traits
        traits |= {name: text for name, text in match.groupdict().items() if text}
    return family, traits


@lru_cache(maxsize=256)
def _certain(said: frozenset[str]) -> Traits:
    """A heading that allows several values of a trait ("open or capped") settles none."""
    pairs = [trait.partition("=")[::2] for trait in said]
    counts = Counter(name for name, _ in pairs)
    return {
        name: {"": True, "false": False}.get(value, value)
        for name, value in pairs
        if counts[name] == 1 and value in ("", "false", *registry.traits()[name].values)
    }


def facts_of(designation: str, family: str, traits: Traits, codes: frozenset[str]) -> Facts:
    """The part in the terms of the column rules. `codes` are those that its table's headings mention."""
    facts = {
        name if value is True else f"{name}={'false' if value is False else value}" for name, value in traits.items()
    }
    if traits.get("sealing", "open") != "open":
        facts.add("sealing=capped")
    if traits.get("tapered_bore"):
        facts.add("code=K")
    if codes:
        own = {
            str(traits.get("series")),
            *re.findall(r"^[A-Z]+", designation),
            *re.split(r"[- ]", designation)[1:],
            *re.findall(r"(?<=\d)[A-Z]+$", designation),
        }
        facts |= {f"code={code}" for code in own & codes}
    return frozenset({family, *facts})
