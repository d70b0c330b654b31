"""Finds a table's columns: the bands of the page that its rows' phrases share."""

from bisect import bisect
from dataclasses import dataclass
from itertools import groupby, pairwise
from operator import attrgetter
from statistics import median

from pipeline.read.layout.rules import Rule, Rules
from pipeline.read.layout.words import Line, Phrase

# How much a row that could be read either way counts against a border, beside a row that shows one.
_SPACE_WEIGHT = 0.3
_JUST_INSIDE = 0.01  # points from the edge of a gap

# Distances are in ems.
_RULES_OVER, _RULES_UNDER = 4, 2  # a body, which are still its own
_FURTHEST_COLUMN = 12  # from the next one
_STRAY = 2  # from its column, at which a value that was put in later may stand
_TAB_SIZE = 1.4  # times the table's type, as on a thumb tab
_LONGEST_SYMBOL, _LONGEST_LABEL = 4, 20  # characters
_FEWEST_RULED = 3  # columns under a rule that shows how wide the table is


@dataclass(slots=True, eq=False)
class Column:
    phrases: list[Phrase]
    left: float
    right: float

    @classmethod
    def of(cls, phrases: list[Phrase]) -> "Column":
        return cls(phrases, min(phrase.left for phrase in phrases), max(phrase.right for phrase in phrases))

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    def overlap(self, phrase: Phrase) -> float:
        """Negative for a gap."""
        right = self.right if self.right < phrase.right else phrase.right  # several times as quick as min and max
        return right - (self.left if self.left > phrase.left else phrase.left)


def find_columns(phrases: list[Phrase]) -> list[Column]:
    bands: list[Column] = []
    for phrase in sorted(phrases, key=attrgetter("left")):
        if bands and phrase.left < bands[-1].right:
            bands[-1].phrases.append(phrase)
            if phrase.right > bands[-1].right:
                bands[-1].right = phrase.right
        else:
            bands.append(Column([phrase], phrase.left, phrase.right))
    return [column for band in bands for column in _divided(band)]


def with_centred_columns(columns: list[Column], between_rows: list[Phrase]) -> list[Column]:
    """Add the columns that have no value on any row's line, as each of their cells is centred on two rows."""
    values = [phrase for phrase in between_rows if phrase.kind != "text" and not phrase.words[0].turned]
    free = [phrase for phrase in values if not overlapped(columns, phrase)]
    for column in sorted(find_columns(free), key=lambda column: abs(column.centre - columns[0].centre)):
        first = column.phrases[0]
        is_near = max(other.overlap(first) for other in columns) > -_FURTHEST_COLUMN * first.em
        level = median(phrase.em for phrase in columns[0].phrases)
        if is_near and len(column.phrases) > 1 and first.em < _TAB_SIZE * level:
            columns = sorted([*columns, column], key=lambda column: column.left)
    return columns


def without_strays(columns: list[Column], header: list[Line], rules: Rules) -> list[Column]:
    """A value that stands beside its place, as a correction does, is no column: it fills a gap in its neighbour."""
    phrases = [phrase for line in header for phrase in line]
    headed = {columns[nearest(columns, phrase)] for phrase in phrases if len(overlapped(columns, phrase)) < 2}
    kept = columns[:1]
    for column in columns[1:]:
        before, first = kept[-1], column.phrases[0]
        is_stray = header and not {before, column} <= headed and column.left - before.right < _STRAY * first.em
        if (
            is_stray
            and not {phrase.line for phrase in before.phrases} & {phrase.line for phrase in column.phrases}
            and first.kind == before.phrases[0].kind
            and not rules.part(before.right, column.left, first.middle)
        ):
            kept[-1] = Column.of(before.phrases + column.phrases)
            headed |= {kept[-1]} if headed & {before, column} else set()
        else:
            kept.append(column)
    return kept


def _divided(band: Column) -> list[Column]:
    """Part the columns that a few long or close-set cells have run together."""
    if len({phrase.line for phrase in band.phrases}) == len(band.phrases):
        return [band]
    ordered = sorted(band.phrases, key=lambda phrase: (phrase.line, phrase.left))
    gaps = [(one.right, two.left) for one, two in pairwise(ordered) if one.line == two.line and one.right < two.left]
    if not gaps:
        return [band]

    def support(x: float) -> float:
        crossing = (phrase for phrase in band.phrases if phrase.left < x < phrase.right)
        against = sum(1 if any(w.left < x < w.right for w in phrase.words) else _SPACE_WEIGHT for phrase in crossing)
        return sum(left < x < right for left, right in gaps) - against

    border = max(sorted({x for left, right in gaps for x in (left + _JUST_INSIDE, right - _JUST_INSIDE)}), key=support)
    pieces = [piece for phrase in band.phrases for piece in cut(phrase, [border])]
    sides = [[piece for piece in pieces if (piece.centre < border) == is_left] for is_left in (True, False)]
    if support(border) <= 0 or not all(sides):
        return [band]
    return [column for side in sides for column in find_columns(side)]


def cut(phrase: Phrase, borders: list[float]) -> list[Phrase]:
    """The phrase in pieces, each word on the side of the borders where its centre is."""
    groups = groupby(phrase.words, key=lambda word: bisect(borders, (word.left + word.right) / 2))
    return [Phrase.of(list(words), phrase.line) for _, words in groups]


def nearest(columns: list[Column], phrase: Phrase) -> int:
    """The column that the phrase overlaps most, or is closest to."""
    overlaps = [column.overlap(phrase) for column in columns]
    return overlaps.index(max(overlaps))


def overlapped(columns: list[Column], phrase: Phrase) -> list[int]:
    left, right = phrase.left, phrase.right
    return [index for index, column in enumerate(columns) if left < column.right and column.left < right]


def rules_around(phrases: list[Phrase], em: float, rules: Rules) -> list[Rule]:
    """The horizontal rules of a table's body, with those just over and under it."""
    return rules.between(
        min(p.top for p in phrases) - _RULES_OVER * em, max(p.bottom for p in phrases) + _RULES_UNDER * em
    )


def without_margins(columns: list[Column], rules: Rules) -> list[Column]:
    """Drop prose, labels of drawings and thumb tabs that stand beside the table, level with some of its rows."""
    phrases = [phrase for column in columns for phrase in column.phrases]
    em, rows = median(phrase.em for phrase in phrases), max(len(column.phrases) for column in columns)
    near = rules_around(phrases, em, rules)
    long = [rule for rule in near if sum(rule.start < column.centre < rule.end for column in columns) >= _FEWEST_RULED]

    def is_margin(column: Column) -> bool:
        is_text = 2 * sum(phrase.kind == "text" for phrase in column.phrases) > len(column.phrases)
        is_sparse = 2 * len(column.phrases) < rows
        if long and not any(rule.start < column.centre < rule.end for rule in long):
            return is_sparse or (is_text and any(len(phrase.text) > _LONGEST_SYMBOL for phrase in column.phrases))
        is_prose = is_text and is_sparse and any(len(phrase.text) > _LONGEST_LABEL for phrase in column.phrases)
        return is_prose or all(phrase.em > _TAB_SIZE * em for phrase in column.phrases)

    kept = [index for index, column in enumerate(columns) if not is_margin(column)]
    return columns[kept[0] : kept[-1] + 1] if kept else []
