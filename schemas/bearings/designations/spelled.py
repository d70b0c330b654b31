"""Series whose digits spell sizes, as in HK2016 and K10x14x13, and series that only their letters tell."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product
from math import ceil, floor
from pathlib import Path
from typing import Any

from schemas.bearings.designations.decoded import UNPARTED, Decoded
from schemas.datafiles import read_toml
from schemas.units import MM_PER_INCH

MOST_DIGITS = 3  # of one size among several that are run together
_NAME = re.compile(
    r"""(?P<lead> \d{1,3} )? (?P<prefix> [A-Z][A-Z. -]*? ) [- ]*
        (?P<sizes> \d[\d.]* (?: [ ]?[X/][ ]?\d[\d.]* | [ ]\d[\d.]*(?![\d/A-Z]) ){0,2} )
        (?P<suffix> .* )""",
    re.VERBOSE,
)
_NUMBER = re.compile(r"\d+(?:\.\d+)?")


def decode(text: str) -> Iterator[Decoded]:
    for pattern, entry in _patterns():
        if pattern.match(text):
            yield Decoded(entry["family"], "", "spelled", entry.get("sure", True), "", entry.get("traits", {}))
    yield from _thin_section(text)
    if match := _NAME.fullmatch(text):
        added = match["suffix"].partition("+")[2].strip()
        ring = [each for each in decode(added) if each.family == "inner_ring"] if added else []
        prefix = match["prefix"].translate(UNPARTED)
        for entry in _entries().get(prefix, ()):
            plain = Decoded(
                entry["family"], prefix, "spelled", entry.get("sure", True), match["suffix"], entry.get("traits", {})
            )
            sized = [] if match["lead"] else list(_with_sizes(plain, entry, match["sizes"]))
            if ring:  # NK8/12+IR5x8x12 is sold with that inner ring, and has its bore
                plain = plain._replace(suffix="", traits={**plain.traits, "has_inner_ring": True})
                sized = [plain._replace(bore=ring[0].bore, width=each.width) for each in sized]
            yield from sized
            yield plain


def _thin_section(text: str) -> Iterator[Decoded]:
    """The section is the same for every bore, and as high as it is wide."""
    if match := _thin_pattern().match(text):
        known = _data()["thin_section"]
        tenths = int(match["bore"])
        quarters = tenths + 0.5 * (tenths % 5 == 2)  # 042 is 4.25 inches
        bore = quarters * MM_PER_INCH / 10 if match["inch"] else tenths
        section = known["sections"][match["inch"]] if match["inch"] else int(match["metric"])
        kind = known["kinds"][match["kind"]]
        traits = {**kind["traits"], "unit_system": "inch" if match["inch"] else "metric"}
        yield Decoded(kind["family"], "", "spelled", False, "", traits, bore, bore + 2 * section, section)


def _with_sizes(plain: Decoded, entry: dict[str, Any], digits: str) -> Iterator[Decoded]:
    for rank, order in enumerate(map(str.split, entry.get("spells", ()))):
        # HK1516 is no 1x5x16.
        is_chance = rank and digits.replace(".", "").isdigit() and len(digits.partition(".")[0]) < 2 * len(order) - 1
        for numbers in () if is_chance else _cuts(digits, len(order)):
            sizes = {name: number * entry.get("mm", 1) for name, number in zip(order, numbers, strict=True)}
            if all(numbers) and sizes.get("bore", 0) < sizes.get("outer", float("inf")):
                yield plain._replace(bore=sizes.get("bore"), outer=sizes.get("outer"), width=sizes.get("width"))


def _cuts(digits: str, count: int) -> Iterator[list[float]]:
    """Each way to read the text as so many numbers."""
    numbers = _NUMBER.findall(digits)
    if len(numbers) == count:
        yield [float(number) for number in numbers]
    elif len(numbers) == 1:
        for end in (2, 3, 1):  # the usual length first
            first, rest = numbers[0][:end], numbers[0][end:]
            is_padded = count == 2 and len(rest) > 2 and rest[0] == "0"  # 25025 is 250 and 25
            if first.isdigit() and not is_padded and 0 < len(rest.partition(".")[0]) <= MOST_DIGITS * (count - 1):
                yield from ([float(first), *others] for others in _cuts(rest, count - 1))


def digits_of(designation: str) -> str:
    return re.sub(r"[^\d.]", "", re.sub(r"-\d$", "", designation))


def spells(designation: str, bore: float | None, *others: float | None) -> bool:
    """Whether the digits are the bore and one or both of the other sizes, as most makers number their own series."""
    if bore is None:
        return False
    if not bore.is_integer() and re.search(rf"\d/{re.escape(f'{bore:g}')}(?![\d.])", designation):
        return True
    known = [size for size in others if size is not None]
    digits = digits_of(designation)
    return any(
        "".join(spelling) == digits
        for chosen in [*([size] for size in known), *([known] if len(known) > 1 else [])]
        for spelling in product(*map(_spellings, (bore, *chosen)))
    )


@lru_cache(maxsize=1024)
def _spellings(size: float) -> set[str]:
    return {f"{size:g}", f"{floor(size)}", f"{ceil(size)}", f"{floor(size):02}"}


@cache
def _data() -> dict[str, Any]:
    return read_toml(Path(__file__).with_suffix(".toml"))


@cache
def _patterns() -> list[tuple[re.Pattern[str], dict[str, Any]]]:
    return [(re.compile(entry["pattern"]), entry) for entry in _data()["patterns"]]


@cache
def _thin_pattern() -> re.Pattern[str]:
    return re.compile(_data()["thin_section"]["pattern"])


@cache
def _entries() -> dict[str, list[dict[str, Any]]]:
    found = defaultdict(list)
    for entry in _data()["series"]:
        for prefix in entry["prefixes"].split():
            found[prefix].append(entry)
    return found
