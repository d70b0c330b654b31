"""GOST 3189 numbers. Padded to seven digits they are: width series, design (two), type, diameter series, bore (two)."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from schemas.bearings.designations.decoded import Decoded, Traits
from schemas.bearings.sizes import coded_bore, standard_size
from schemas.datafiles import read_toml

LARGEST_CODE, SMALL_BORE = 96, 10
ODD_BORE = "9"  # as the diameter series of a number with no width digit
_NUMBER = re.compile(
    r"""(?: (?P<classes> [A-ZА-Я]?\d{1,3}[A-ZА-Я]? ) - )?  # 76-
        (?P<digits> [1-9]\d{1,6} ) (?: / (?P<bore> \d+(?:\.\d+)? ) )?
        (?: [ ]?[A-ZА-Я].* )?""",
    re.VERBOSE,
)


def decode(text: str) -> Iterator[Decoded]:
    match = _NUMBER.fullmatch(text)
    if not match:
        return
    if match["bore"]:  # it takes the place of the code
        padded = match["digits"].zfill(5)
        yield from _readings(padded, float(match["bore"]), match)
        return
    padded = match["digits"].zfill(7)
    if padded[4] == "0":  # under 10 mm: 0, diameter series, bore
        yield from _readings(padded[:4] + padded[5], float(padded[6]), match)
    elif int(padded[5:]) <= LARGEST_CODE:
        yield from _readings(padded[:5], coded_bore(int(padded[5:])), match)


def _readings(code: str, bore: float, match: re.Match[str]) -> Iterator[Decoded]:
    """`code` is the five digits before the bore's."""
    if plain := _plain_reading(code, bore):
        yield plain._replace(traits={**plain.traits, **_classes(match["classes"])}) if match["classes"] else plain


@lru_cache(maxsize=8192)  # the variants of a size ask the same
def _plain_reading(code: str, bore: float) -> Decoded | None:
    has_no_series = code[4] == "0" and not (bore < SMALL_BORE and code in _data()["small_without_series"])
    entry, design_traits = _design(code[1:4])
    if not (bore and entry) or has_no_series or (code[4] == ODD_BORE and code[0] == "0"):
        return None
    series, own = _dimension_series(entry, code), entry.get("own", ())
    outer, width = standard_size(entry["family"], series, bore) if series else (None, None)
    traits = {"dimension_series": series} if len(series) == 2 else {}
    return Decoded(
        entry["family"],
        code.lstrip("0") + "00",
        "gost",
        any(pattern.fullmatch(code) for pattern in _sure()),
        "",
        {**entry.get("traits", {}), **design_traits, **traits},
        None if "bore" in own else bore,
        outer,
        None if "width" in own else width,
    )


def _dimension_series(entry: dict[str, Any], code: str) -> str:
    """Two digits, or the diameter series alone where the width is not known."""
    series = _data()["series"]
    own: dict[str, str] = series[entry.get("series", "radial")]
    return own.get(code[0] + code[4]) or str(_data()["diameter_series"].get(code[4], ""))


@cache
def _design(digits: str) -> tuple[dict[str, Any] | None, Traits]:
    """The type, and the traits of the design, that these three digits name."""
    entry = next((entry for entry in _data()["types"] if re.fullmatch(entry["pattern"], digits)), None)
    met = (traits for pattern, traits in _data()["designs"].items() if re.fullmatch(pattern, digits))
    return entry, {name: value for traits in met for name, value in traits.items()}


def _classes(classes: str) -> Traits:
    """Before the dash, from the right: tolerance class, clearance group."""
    digits = re.sub(r"\D", "", classes)
    named = {
        "precision_class": _data()["precision"].get(digits[-1:]),
        "clearance_class": _data()["clearance"].get(digits[-2:-1]),
    }
    return {name: value for name, value in named.items() if value}


@cache
def _data() -> dict[str, Any]:
    return read_toml(Path(__file__).with_suffix(".toml"))


@cache
def _sure() -> list[re.Pattern[str]]:
    return [re.compile(pattern) for pattern in _data()["sure"]]
