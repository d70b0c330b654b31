"""A body cell -> the values in it. Converted text stacks several rows' values in one cell, and glues tolerances on."""

import re
from collections.abc import Iterator
from functools import lru_cache
from math import inf
from typing import Literal, NamedTuple

from pipeline import vocabulary
from pipeline.numbers import DecimalMark, is_number, parse_fraction, parse_number
from pipeline.vocabulary import Unit
from schemas.bearings.designations import NAMES_REMEMBERED, sure_family

Shape = Literal["dash", "number", "fraction", "name", "text"]

_LONGEST = 400
_LARGEST = 1e8
_ALIKE = 4
_DASH = re.compile(r"\.?[-—–‒―−－]{1,3}|n/a", re.IGNORECASE)
_DEVIATION = re.compile(r"(?:(?<= )|^)(?:[-+] ?0[.,]\d{3}|0)(?= |$)")
_ORNAMENT_BEFORE = re.compile(r"[a-z\ufffd] (?=[\dA-Z])|[^\w(\ufffd=+@-]*")
_ORNAMENT_AFTER = re.compile(r"[*†‡ ]+$|(?: ;)? \(?\d\)$")
# (0.15) is a value outside the standard; 6.350 (1/4) repeats itself in inches.
_AROUND_NUMBER = re.compile(r"^[(≈~] ?([^()]*?)\)?$|(?<=\d) \([-\d/ ]+\)$")
_NAME = re.compile(r"(?=.*\d)\w[\w ./,×+()-]{0,39}")
_NO_NAME = re.compile(r"[a-zа-я]{5}|[^\W\d]{10}|\d[eE]\+\d")  # words, or a number that a spreadsheet has spoilt
_OPTIONAL_SUFFIX = re.compile(r"(.*\d[A-Z]*) ?\(([A-Z]{1,2})\)")
_SIZE = re.compile(r"\d+[.,]\d+|\d")
_THREAD = re.compile(r"M ?[\d.]+ ?[×xX] ?[\d.]+|(?:No\.|Rc)[-\d/]+|[\d/]+ ?[-×x] ?\d\d|.*\d ?UNE?[FC]")


class Item(NamedTuple):
    text: str
    shape: Shape
    number: float | None = None


class Content(NamedTuple):
    readings: tuple[tuple[Item, ...], ...]  # the ways to split it into stacked values, the shortest first
    first: Item | None  # its first value that is no dash, if there is one
    deviations: tuple[Item, ...] = ()


@lru_cache(maxsize=65536)
def item_of(text: str, decimal: DecimalMark | None) -> Item:
    if _DASH.fullmatch(text):
        return Item(text, "dash")
    bare = _AROUND_NUMBER.sub(r"\1", text) if text[-1:] == ")" or text[:1] in "(≈~" else text
    if (number := parse_number(bare, decimal)) is not None:
        return Item(text, "number", number)
    if (inches := parse_fraction(text)) is not None:
        return Item(text, "fraction", inches)
    return Item(text, "name" if is_name(text) else "text")


@lru_cache(maxsize=NAMES_REMEMBERED)
def is_name(text: str) -> bool:
    return bool(_NAME.fullmatch(text)) and not _NO_NAME.search(text)


def is_size(text: str) -> bool:
    """No designation is a bare decimal number, or has so few digits."""
    return bool(_SIZE.fullmatch(text))


@lru_cache(maxsize=65536)
def is_dash(text: str) -> bool:
    return bool(_DASH.fullmatch(text))


def is_thread(text: str) -> bool:
    return bool(_THREAD.fullmatch(text))


@lru_cache(maxsize=65536)
def split_unit(text: str) -> tuple[str, Unit | None]:
    """`20 mm` -> `20` and its unit. Any other text stays whole."""
    if match := text[-1:].isalpha() and re.fullmatch(r"([\d .,]*\d) ?(\D+)", text):
        for unit in vocabulary.units().values():
            if unit.pattern.fullmatch(match[2]):
                return match[1], unit
    return text, None


@lru_cache(maxsize=NAMES_REMEMBERED)
def without_ornaments(text: str) -> str:
    """A designation without the glyphs that mark popular or special parts, which symbol fonts pass off as letters."""
    bare = text[before.end() :] if (before := _ORNAMENT_BEFORE.match(text)) else text
    bare = bare if bare[-1:].isalnum() else _ORNAMENT_AFTER.sub("", bare)
    return bare[:-2] if bare.endswith(".0") and bare[:-2].isdigit() and len(bare) > 4 else bare  # exported as 6204.0


def listed_names(text: str) -> list[str]:
    """`3518, 3518H` and `NKX25(Z)` are two designations each, but `J, ML` and `NU 205, 2` are not."""
    if text[-1:] == ")" and (optional := _OPTIONAL_SUFFIX.fullmatch(text)):
        return [optional[1], optional[1] + optional[2]]
    if " " not in text:
        return [text]
    names = re.split(r" ?[,;] ", text)
    if len(names) > 1:
        return names if all(re.search(r"\d{3}", name) for name in names) else [text]
    names = [word for word in text.split() if not is_dash(word)]
    return names if names and all(len(name) > 3 and sure_family(name) for name in names) else [text]


@lru_cache(maxsize=65536)
def content_of(text: str, decimal: DecimalMark | None) -> Content:
    deviations: tuple[Item, ...] = ()
    if (
        (" " in text or text[:2] in ("+0", "-0"))
        and re.fullmatch(r"[-+\d.,/ ]+", text)
        and (found := _DEVIATION.findall(text))
    ):
        deviations = tuple(item_of(each.replace(" ", ""), decimal) for each in found)
        text = " ".join(_DEVIATION.sub("", text).replace("/", " ").split())
    if not text:
        return Content((), None, deviations)
    stacks = _stacks(text.split(), decimal) if " " in text and len(text) <= _LONGEST else []
    if not stacks:
        item = item_of(text, decimal)
        return Content(((item,),), item, deviations)
    readings = tuple(tuple(item_of(each, decimal) for each in stack) for stack in stacks)
    return Content(readings, next((item for item in readings[0] if item.shape != "dash"), readings[0][0]), deviations)


def _stacks(words: list[str], decimal: DecimalMark | None) -> list[list[str]]:
    if all(is_number(word) or _DASH.fullmatch(word) for word in words) and len(words) <= 12:
        spreads = [(spread, split) for split in _splits(words) if (spread := _spread(split, decimal)) < inf]
        least = min((spread for spread, _ in spreads), default=inf)
        return sorted((split for spread, split in spreads if spread <= max(least, _ALIKE)), key=len)
    if is_thread(" ".join(words)) or parse_fraction(" ".join(words)) or words[-1].startswith("("):
        return []
    return [_names(words)] if any(map(str.isdigit, "".join(words))) else [_notes(words)]


def _splits(words: list[str]) -> Iterator[list[str]]:
    """Every way to group the words into numbers, a space being a thousands mark or a gap."""
    if not words:
        yield []
    for count in range(1, min(3, len(words)) + 1):
        first = " ".join(words[:count])
        if (is_number(first) and not re.match(r"0\d", first)) or _DASH.fullmatch(first):
            yield from ([first, *rest] for rest in _splits(words[count:]))


def _spread(texts: list[str], decimal: DecimalMark | None) -> float:
    """Largest over smallest. Values stacked in one column are of one magnitude: `3 430` is never 3 and 430."""
    numbers = [abs(number) for text in texts if (number := parse_number(text, decimal))] or [1]
    return max(numbers) / min(numbers) if max(numbers) < _LARGEST else inf


def _names(words: list[str]) -> list[str]:
    """A new designation starts at a dash, at the first one's prefix, or at a word with a size in it."""
    names = [words[0]]
    prefix = next((word for word in words if not _DASH.fullmatch(word)), "")
    for word in words[1:]:
        complete = bool(_DASH.fullmatch(names[-1]) or re.search(r"\d", names[-1]))
        if _DASH.fullmatch(word) or (complete and (word == prefix or re.search(r"\d\d|^[A-Z]{2,}\d", word))):
            names.append(word)
        else:
            names[-1] += f" {word}"
    return names


def _notes(words: list[str]) -> list[str]:
    """A new note starts at a dash, or at a capital that no comma precedes."""
    return re.split(r"(?<!,) (?=[A-Z—])", " ".join(words))
