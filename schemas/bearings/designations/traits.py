"""All that a designation says of its part, together with what the headings over it say."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from schemas import registry
from schemas.bearings.designations.decoded import Decoded, Traits, spelling
from schemas.bearings.designations.suffixes import contact_angle, read_suffixes
from schemas.datafiles import read_toml
from schemas.keys import part_key

_LETTERS = re.compile(r"(?!X\d)[^\W\d]+")
_AFTER_NUMBER = re.compile(r"(?:\d+(?=[A-Z]+\d))?\D*\d+(?: ?[./X] ?\d+(?!B\b))*(.*)")


class _Rule(NamedTuple):
    pattern: re.Pattern[str]
    family: str | None
    traits: Traits
    default: bool


def describe(
    designation: str, family: str, decoded: Decoded | None = None, maker: str = "", said: Iterable[Traits] = ()
) -> tuple[str, dict[str, Any]]:
    """The part's own family and its traits, among them `contact_angle_deg`.

    `decoded` is the reading of the designation that holds, and `said` what headings say, the nearest last.
    """
    key = part_key(designation)
    defaults: dict[str, Any] = {}
    certain: dict[str, Any] = {}
    for pattern, own_family, ruled, is_default in _rules(family, maker):
        if match := pattern.match(key):
            if own_family:
                return describe(designation, own_family, None, maker)
            (defaults if is_default else certain).update(ruled, **match.groupdict())
    decoded = decoded if decoded and decoded.family == family else None
    traits: dict[str, Any] = {"series": letters[0]} if (letters := _LETTERS.search(key)) else {}
    suffix = decoded.suffix if decoded else (after[1] if (after := _AFTER_NUMBER.match(spelling(designation))) else "")
    suffixes = read_suffixes(suffix, family)
    if suffixes.all_known and _may_be_sealed(family) and not (decoded and decoded.system == "gost"):
        traits["sealing"] = "open"
    for source in (defaults, *said, decoded.traits if decoded else {}):
        traits |= source
    if decoded and decoded.system != "spelled":
        traits["series"] = decoded.series
    traits |= suffixes.traits
    traits |= certain
    if family == "angular_contact_ball" and traits.get("row_count") == 1 and "contact_angle_deg" not in traits:
        traits |= contact_angle(suffix)
    if None in traits.values():
        traits = {name: value for name, value in traits.items() if value is not None}
    return family, _with_rows(traits)


def _with_rows(traits: dict[str, Any]) -> dict[str, Any]:
    """A heading or a series gives one of the two traits."""
    if "row_count" in traits:
        traits["double_row"] = traits["row_count"] == 2
    elif "double_row" in traits:
        traits["row_count"] = 1 + traits["double_row"]
    return traits


@cache
def _may_be_sealed(family: str) -> bool:
    """An insert is sealed unless it is said not to be."""
    return family in registry.families() and "sealing" in registry.families()[family].shows and family != "insert_ball"


@lru_cache(maxsize=256)
def _rules(family: str, maker: str) -> list[_Rule]:
    return [
        _Rule(
            re.compile(entry.get("pattern", "")),
            entry.get("family"),
            entry.get("traits", {}) | dict.fromkeys(entry.get("unknown", ())),
            "default" in entry,
        )
        for entry in read_toml(Path(__file__).with_suffix(".toml"))["traits"]
        if family in entry.get("within", [family]) and re.search(entry.get("maker", ""), maker, re.IGNORECASE)
    ]
