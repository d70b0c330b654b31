"""What catalogs' words, units and symbols mean. The knowledge is in the TOML files beside this one."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from schemas.datafiles import read_toml

FOLDER = Path(__file__).parent


@dataclass(frozen=True, eq=False)  # there is one of each, and a pattern is slow to hash
class Unit:
    name: str
    dimension: str
    factor: float  # to the dataset's unit of that dimension
    metric: bool
    as_force: str | None  # the unit that is meant where this one is printed over a load
    pattern: re.Pattern[str]


class Rule(NamedTuple):
    """One way to find a quantity. Each side is a list of terms: `a`, `a/b` (either) or `!a` (not)."""

    heading: tuple[str, ...]
    part: tuple[str, ...]


@cache
def words(section: str) -> dict[str, re.Pattern[str]]:
    """A section of all the language files together: meaning -> the pattern of its phrases."""
    return {meaning: word(section, meaning) for meaning in _languages()[0][section]}


@cache
def word(section: str, meaning: str) -> re.Pattern[str]:
    spaced: list[str] = []
    unspaced: list[str] = []
    for language in _languages():
        (spaced if language.get("spaced", True) else unspaced).extend(language.get(section, {}).get(meaning, ()))
    start = r"(?=\S)(?<!\w)"  # no phrase starts with a space, and saying so spares trying each one there
    return re.compile("|".join([f"{start}(?:{'|'.join(spaced)})", *unspaced]), re.IGNORECASE)


@cache
def _languages() -> list[dict[str, Any]]:
    """English is first. It lists every meaning, and so sets their order."""
    paths = sorted((FOLDER / "words").glob("*.toml"), key=lambda path: (path.stem != "en", path))
    return list(map(read_toml, paths))


@cache
def units() -> dict[str, Unit]:
    return {
        name: Unit(
            name,
            entry["dimension"],
            entry["factor"],
            entry.get("metric", True),
            entry.get("as_force"),
            re.compile(rf"(?<![\w/.·-])(?:{entry['printed']})(?![\w/·])"),
        )
        for name, entry in read_toml(FOLDER / "units.toml").items()
    }


@cache
def symbols() -> dict[str, str]:
    """Each way a symbol is printed -> the spelling that the rules use."""
    spellings: dict[str, list[str]] = read_toml(FOLDER / "columns.toml")["symbols"]
    return {printed: symbol for symbol, others in spellings.items() for printed in (symbol, *others)}


@cache
def rules() -> dict[str, list[Rule]]:
    def parse(text: str) -> Rule:
        heading, _, part = text.partition(" if ")
        return Rule(tuple(heading.split()), tuple(part.split()))

    entries = read_toml(FOLDER / "columns.toml")["quantities"]
    return {quantity: [parse(text) for text in texts] for quantity, texts in entries.items()}


@cache
def type_number() -> re.Pattern[str]:
    return re.compile(read_toml(FOLDER / "columns.toml")["type_number"])
