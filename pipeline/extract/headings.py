"""The text of a header cell -> what it says: symbol, meanings, units, and the variants it is for."""

import re
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from pipeline import vocabulary
from pipeline.document import Cell
from pipeline.vocabulary import Unit
from schemas import registry

_LONGEST = 200
_LATIN = str.maketrans("АВСЕНРТаеосрг", "ABCEHPTaeocpr")  # Cyrillic letters that pass for symbols
_SYMBOL = re.compile(r"[A-Za-z]\d?")
_LIMIT_GLUED = re.compile(r"\b(?!Pmax)(\w{1,3})(min|max)\b")
_WORD_AS_SUBSCRIPT = re.compile(r"\b(n)(?=(?:grease|oil|lim|limit|ref|fett|öl)\b)", re.IGNORECASE)
_SCRIPT_CHANGE = re.compile(r"(?<=[\u3040-\u9fff])(?=[A-Za-z])")  # Chinese and Japanese put no space before a unit
_THOUSAND = re.compile(r"10\^3|1000|(?<=-1)(?=[xх])")  # where a multiplier may touch its unit
_UNIT_IN_FIGURES = re.compile(r"1/25\.4|000|\^|10-3")  # inches, or a multiplier
_SPACED_SUBSCRIPT = re.compile(r"\b([A-Za-z]) ([0o][ra]?|[wra]|\d)\b(?! ?\d)")
_TWO_SYMBOLS = re.compile(r"[dDEF][a-z]?, [dDEF][a-z]?")  # which one holds depends on the design of each part
_CODE = re.compile(r"\b\d?[A-Z]{1,3}\d?\b")
_ONLY_CODES = re.compile(r"(?:(?:\d?[A-Z]{2,3}\d?|2?[ZVK]|[Tt]ype|[Тт]ип)\b|[\s·,/])+")
_TOLERANCE_CLASS = re.compile(r"\(((?:[a-zA-Z]|js|JS)\d{1,2})\)")


@dataclass(frozen=True)
class Heading:
    text: str = ""
    symbol: str | None = None
    words: frozenset[str] = frozenset()
    traits: frozenset[str] = frozenset()  # as `name`, `name=false` or `name=value`
    codes: frozenset[str] = frozenset()  # designation prefixes or suffixes that the column is for
    units: tuple[Unit, ...] = ()  # the nearest first
    marks: tuple[str, ...] = ()
    quantity: str | None = None  # where the heading is a quantity's own name
    tolerance_class: str | None = None

    def __hash__(self) -> int:
        return hash((self.text, self.symbol, len(self.units)))

    @cached_property
    def understood(self) -> bool:
        return bool(self.symbol or self.words or self.traits or self.units or self.quantity)

    @cached_property
    def tags(self) -> frozenset[str]:
        """What the column rules match."""
        symbol = [self.symbol, "symbol"] if self.symbol else []
        return self.words.union(symbol, (unit.dimension for unit in self.units[:1]))

    def under(self, group: "Heading") -> "Heading":
        """This heading together with the one above it."""
        return Heading(
            f"{group.text} {self.text}".strip(),
            self.symbol or group.symbol,
            self.words | group.words,
            self.traits | group.traits,
            self.codes | group.codes,
            self.units + group.units,
            self.marks + group.marks,
            self.quantity or group.quantity,
            self.tolerance_class or group.tolerance_class,
        )


def heading_of(cell: Cell) -> Heading:
    heading = parse_heading(cell.text)
    return replace(heading, marks=heading.marks + cell.marks) if cell.marks else heading


@lru_cache(maxsize=8192)
def parse_heading(text: str) -> Heading:
    if not _may_be_heading(text):
        return Heading(text)
    if quantity := _quantity_named(text):
        return Heading(text, quantity=quantity, units=units_in(text))
    rest, units = _without_units(text)
    rest, meanings = _take_words(rest)
    traits = {meaning for meaning in meanings if meaning.partition("=")[0] in registry.traits()}
    tolerance_class = _TOLERANCE_CLASS.search(rest) if meanings & {"shaft", "housing"} else None
    symbol = None if tolerance_class else _symbol(rest)
    return Heading(
        text,
        symbol,
        frozenset(meanings - traits - {"remark"}),
        frozenset(traits),
        frozenset(_CODE.findall(rest) if re.search(r"[(\[]", text) or _ONLY_CODES.fullmatch(rest) else ()),
        units,
        tuple(re.findall(r"\*+", text)),
        tolerance_class=tolerance_class[1] if tolerance_class else None,
    )


@lru_cache(maxsize=16384)
def units_in(text: str) -> tuple[Unit, ...]:
    """Those of its heading, found in a fraction of the time that the whole heading takes."""
    if not _may_be_heading(text):
        return ()
    if quantity := _quantity_named(text):
        return units_in(text.partition(" ")[2]) or _take_units(registry.quantities()[quantity].unit or "")[1]
    return _without_units(text)[1]


def _may_be_heading(text: str) -> bool:
    return len(text) <= _LONGEST and (any(map(str.isalpha, text)) or bool(_UNIT_IN_FIGURES.search(text)))


def _quantity_named(text: str) -> str | None:
    name = text.partition(" ")[0].lower()
    return name if name in registry.quantities() else None


@lru_cache(maxsize=8192)
def _without_units(text: str) -> tuple[str, tuple[Unit, ...]]:
    return _take_units(_with_words_apart(text))


def _with_words_apart(text: str) -> str:
    text = _WORD_AS_SUBSCRIPT.sub(r"\1 ", _SCRIPT_CHANGE.sub(" ", text.replace("_", " ")))
    return _LIMIT_GLUED.sub(r"\1 \2", _THOUSAND.sub(r"\g<0> ", _unit_apart(text)))


def _unit_apart(text: str) -> str:
    """`d/mm` is d in millimetres, but `N/mm` is a unit of its own."""
    name, _, unit = text.partition("/")
    return f"{name} ({unit})" if unit and not _take_units(unit)[0].strip() and not _take_units(name)[1] else text


def _take_units(text: str) -> tuple[str, tuple[Unit, ...]]:
    found = [(match, unit) for unit in vocabulary.units().values() if (match := unit.pattern.search(text))]
    kept: list[tuple[re.Match[str], Unit]] = []
    for match, unit in found:
        inside = any(taken.start() <= match.start() < taken.end() and taken[0] != match[0] for taken, _ in kept)
        if not inside:
            kept.append((match, unit))
    for match, _ in kept:
        text = text[: match.start()] + " " * len(match[0]) + text[match.end() :]
    return text, tuple(unit for _, unit in sorted(kept, key=lambda pair: pair[0].start()))


def _take_words(text: str) -> tuple[str, set[str]]:
    meanings = set()
    text = text.strip()
    for meaning, pattern in vocabulary.words("headings").items():
        text, count = pattern.subn(" ", text)
        if count:
            meanings.add(meaning)
    return text, meanings


def _symbol(rest: str) -> str | None:
    """A known symbol anywhere in what is left of the heading, or any letter that stands alone."""
    unbracketed = re.sub(r"\([^)]*\)|\[[^]]*\]", " ", rest)
    if _TWO_SYMBOLS.fullmatch(unbracketed.strip()):
        return None
    bare = _SPACED_SUBSCRIPT.sub(r"\1\2", re.sub("[≈~Øø⌀]", " ", unbracketed))
    words = [word.strip(".,:*").translate(_LATIN) for word in bare.split()]
    known = vocabulary.symbols()
    for word in words:
        if word in known:
            return known[word]
        if len(word) > 1 and word.capitalize() in known and word.lower() not in known:
            return known[word.capitalize()]
        if _SYMBOL.fullmatch(word) and (word.isupper() or len(words) == 1):
            return word
    return None
