"""ISO numbers: a prefix, the series, the bore as a code or after a slash, and suffixes."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from schemas.bearings.designations.decoded import UNPARTED, Decoded, glued_closure
from schemas.bearings.sizes import coded_bore, standard_size
from schemas.datafiles import read_toml
from schemas.units import MM_PER_INCH

LARGEST_CODE = 96
NEAR_BORE = (0.7, 1.2)
_NUMBER = re.compile(
    r"""(?P<prefix> (?: \d?[A-Z]{1,4}\d?[-. ] ){0,2}? [A-Z]{0,6} ) [- ]?  # NU, 4T-, E2., BS2-
        (?P<digits> \d{3,5}(?!\d) | \d\d(?=/) )
        (?: / (?P<bore> \d{1,4}(?:\.\d+)? ) (?![\d.]) (?! (?<=/2)(?:Z|R[SZ]) | (?<=/1)B ) )?  # not /2RS or /1B
        (?P<suffix> (?!\.\d(?!Z|R[SZ])|X\d\d|/\d{3}) .* )""",
    re.VERBOSE,
)
_INCH_BORE = re.compile(r"-(\d{1,3})(?![\dZRF])")


def decode(text: str) -> Iterator[Decoded]:
    for each in filter(None, (text, glued_closure(text))):
        if match := _NUMBER.fullmatch(each):
            prefix = match["prefix"].translate(UNPARTED)
            for series, bore, small in _series_and_bores(match):
                yield from _readings(prefix, series, bore, small, match)


def _series_and_bores(match: re.Match[str]) -> Iterator[tuple[str, float, bool]]:
    """Also whether it is a three-digit number whose last digit is the bore."""
    digits = match["digits"]
    if match["bore"] and len(digits) < 4:
        yield digits, float(match["bore"]), False
    if len(digits) > 2 and int(digits[-2:]) <= LARGEST_CODE:
        yield digits[:-2], coded_bore(int(digits[-2:])), False
    if len(digits) == 3 and not match["bore"] and digits[2] != "0":
        yield digits[:2], int(digits[2]) + 0.5 * match["suffix"].lstrip().startswith("X"), True


def _readings(prefix: str, series: str, bore: float, small: bool, match: re.Match[str]) -> Iterator[Decoded]:
    suffix = match["suffix"]
    special_bore = float(match["bore"]) if match["bore"] and series != match["digits"] else None
    for plain in _plain_readings(prefix, series, bore, small):
        # An insert for an inch shaft keeps the number of its outer ring: UC205-16.
        if plain.family == "insert_ball" and _INCH_BORE.match(suffix):
            own_bore = _inch_bore(suffix, bore)
        else:
            own_bore = None if plain.bore is None else special_bore or bore
        yield plain._replace(suffix=suffix, bore=own_bore)


@lru_cache(maxsize=8192)  # the variants of a size ask the same
def _plain_readings(prefix: str, series: str, bore: float, small: bool) -> list[Decoded]:
    entries = _entries()[series, small]
    known = [entry for entry in entries if prefix in entry["prefixes"]]
    found = []
    # Makers put their own letters before a plain number: HR30206J, B7200C. Only the sizes can confirm those.
    for entry in known or [entry for entry in entries if "" in entry["prefixes"]]:
        dimensions, own = entry["series"][series], entry.get("own", ())
        outer, width = standard_size(entry["family"], dimensions, bore) if dimensions else (None, None)
        reading = Decoded(
            entry["family"],
            prefix + series if known and not entry.get("any_prefix") else series,
            "iso",
            bool(known) and series not in entry.get("unsure", ()) and not (small and entry.get("unsure_small")),
            "",
            entry.get("traits", {}) | ({"dimension_series": dimensions} if len(dimensions) == 2 else {}),
            None if "bore" in own else bore,
            None if "outer" in own or bore < entry.get("least_standard_bore", 0) else outer,
            None if "width" in own else width,
            not known,
        )
        found.append(reading)
    return found


def _inch_bore(suffix: str, metric: float) -> float | None:
    """Two digits are sixteenths, and a third before them is whole inches. It is near the bore of the number."""
    digits = int(_INCH_BORE.findall(suffix)[0])
    bore = round((digits // 100 + digits % 100 / 16) * MM_PER_INCH, 4)
    return bore if NEAR_BORE[0] < bore / metric < NEAR_BORE[1] else None


@cache
def _entries() -> dict[tuple[str, bool], list[dict[str, Any]]]:
    """By series, and by whether the bore is the last digit."""
    found = defaultdict(list)
    for entry in read_toml(Path(__file__).with_suffix(".toml"))["numbers"]:
        entry = entry | {"prefixes": {prefix.strip("-") for prefix in entry.get("prefixes", "-").split()}}
        for series in entry["series"]:
            found[series, False].append(entry)
        for series in entry.get("small", ()):
            found[series, True].append(entry)
    return found
