"""What stands after a bearing's number: closure, bore, clearance, precision, contact angle and arrangement."""

import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

from schemas.bearings.designations.decoded import Traits
from schemas.datafiles import read_toml

Affix = Literal["prefix", "variant", "snap_ring", "label", "code", "arrangement", "infix", "apart"]

LONGEST_CODE, LONGEST_WORD = 7, 20
_SEPARATORS = " -/.+()"


class Suffixes(NamedTuple):
    traits: Traits
    all_known: bool  # otherwise one of them may stand for seals


@lru_cache(maxsize=8192)
def read_suffixes(text: str, family: str) -> Suffixes:
    """Word by word. Of a word that is not all known codes only its first counts, and only if that is no mere letter."""
    traits: dict[str, Any] = {}
    all_known = True
    for word in filter(None, re.split(f"[{re.escape(_SEPARATORS)}]", text)):
        codes = _split(word, family) if len(word) <= LONGEST_WORD else None
        if codes is None:
            all_known = False
            starts = (_meaning(word[:end], family) for end in range(LONGEST_CODE, 1, -1))
            codes = [next((start for start in starts if start is not None), {})]
        for said in codes:
            traits |= said
    return Suffixes(traits, all_known)


@lru_cache(maxsize=8192)
def _split(word: str, family: str) -> list[Traits] | None:
    """What the fewest codes say that make up the word."""
    ways = [
        [first, *rest]
        for end in range(min(len(word), LONGEST_CODE), 0, -1)
        if (first := _meaning(word[:end], family)) is not None and (rest := _split(word[end:], family)) is not None
    ]
    return min(ways, key=len, default=None) if word else []


@lru_cache(maxsize=8192)
def _meaning(code: str, family: str) -> Traits | None:
    return next((traits for pattern, traits in _codes(family) if pattern.fullmatch(code)), None)


def lists_arrangements(designation: str) -> bool:
    """7205 DB DF DT stands for three sets, and is the designation of none."""
    return designation.count(" ") > 1 and sum(is_affix("arrangement", word) for word in designation.split()) > 1


@lru_cache(maxsize=8192)
def contact_angle(suffix: str) -> Traits:
    """Of a single-row angular bearing. With no letter it depends on the maker, and is not known."""
    angles = (each for each in _data()["contact_angles"] if re.match(each["pattern"], suffix.lstrip(_SEPARATORS)))
    return next(({"contact_angle_deg": each["degrees"]} for each in angles), {})


@lru_cache(maxsize=8192)
def is_affix(kind: Affix, text: str) -> bool:
    """Whether a whole cell after a row's designation is of this kind."""
    return bool(re.fullmatch(_data()["affixes"][kind], text))


@cache
def _codes(family: str) -> list[tuple[re.Pattern[str], dict[str, Any]]]:
    groups = _data()["groups"]
    return [
        (re.compile(entry["codes"].replace(" ", "|")), entry.get("traits", {}))
        for entry in _data()["suffixes"]
        if "within" not in entry or any(family in groups.get(name, [name]) for name in entry["within"])
    ]


@cache
def _data() -> dict[str, Any]:
    return read_toml(Path(__file__).with_suffix(".toml"))
