"""What a row says of its own cells: the sizes in it prove which number is its name, and which is its bore."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from pipeline.extract.grids.dumped.likeness import could_be_name
from pipeline.extract.grids.dumped.lines import Line, Token
from pipeline.extract.grids.dumped.tokens import Value
from schemas.bearings.designations import Decoded, decode

EVERY_ROW = 0.8  # a bore that leads this share of the rows is a cell like any other
FEWEST_DASHED, FEWEST_ANCHORS = 2, 6  # rows
FARTHEST, NEAR = 14, 5  # cells from a name to its sizes, before and after it
LONGEST = 1.7  # times the usual row; a longer one is two


class Anchored(NamedTuple):
    cells: Line  # with the name marked as one
    bore: Token | None = None  # taken off its start


def anchored(rows: list[Line]) -> list[Anchored]:
    rows = _with_names_parted(rows)
    proved = [_proved(row) for row in rows]
    known = [each for each in proved if each]
    is_grouped = 2 * len(known) > len(rows) and sum(has_bore for _, has_bore in known) < EVERY_ROW * len(known)
    found = []
    for row, proof in zip(rows, proved, strict=True):
        at, has_bore = proof or (None, False)
        cells = [_as_name(token) if place == at else token for place, token in enumerate(row)]
        found.append(Anchored(cells[1:], cells[0]) if has_bore and is_grouped else Anchored(cells))
    return found


def _with_names_parted(rows: list[Line]) -> list[Line]:
    """The last word of a name is a cell of its own if the rows without it have a dash more, as 6205 – has."""
    shapes = [_after_name(row) for row in rows]
    dashed = Counter(len(rest) for _, rest in shapes if rest and rest[0].value.kind == "dash")
    length, count = max(dashed.items(), default=(0, 0))
    if count < FEWEST_DASHED or any(len(rest) > length for _, rest in shapes):
        return rows
    parted = []
    for row, (at, rest) in zip(rows, shapes, strict=True):
        name, _, last = row[at].value.text.rpartition(" ")
        is_glued = len(rest) == length - 1 and any(map(str.isdigit, name)) and not last.isdigit()
        is_glued = is_glued and not (at and row[at - 1].value.kind == "dash")  # or the dash is before it
        cells = [Token(Value(name, "name"), row[at].field), Token(Value(last, "code"), row[at].field)]
        parted.append([*row[:at], *cells, *rest] if is_glued else row)
    return parted


def _after_name(row: Line) -> tuple[int, Line]:
    proof = _proved(row)
    at = proof[0] if proof else next((at for at, token in enumerate(row) if token.value.kind == "name"), None)
    at = 0 if at is None and could_be_name(row[0].value) else at
    return (0, []) if at is None else (at, row[at + 1 :])


def rows_by_anchors(tokens: Line) -> list[Line]:
    """Rows that leave out their blank cells have no period. Each starts at its name, or at the sizes that it spells."""
    numbers = [token.value.number for token in tokens]
    starts: list[int] = []
    last = -1  # name
    for at, each in _sized_readings(tokens):
        if at == last or not each.width:
            continue
        pair = each.outer, each.width
        places = range(max(last + 1, at - FARTHEST), at - 1)
        before = next((place for place in places if tuple(numbers[place : place + 2]) == pair), None)
        if before is not None:
            starts.append(before - (before > 0 and numbers[before - 1] == each.bore))
            last = at
        elif pair in pairwise(numbers[at + 1 : at + 1 + NEAR]) and at > last + NEAR:
            starts.append(last := at)
    if len(starts) < FEWEST_ANCHORS or starts[0] > 1:  # cells before the first start would be each row's first
        return []
    rows = [tokens[start:end] for start, end in pairwise([*starts, len(tokens)])]
    usual = median(map(len, rows))
    return rows if all(len(row) <= LONGEST * usual for row in rows) else []


def _proved(row: Line) -> tuple[int, bool] | None:
    """The place of the name whose outside diameter and width follow each other in the row; and if its bore leads."""
    numbers = [token.value.number for token in row]
    pairs = set(pairwise(numbers))
    for at, each in _sized_readings(row):
        if (each.outer, each.width) in pairs or (each.sure and each.outer in numbers[:2]):
            return at, bool(each.bore) and numbers[:2] == [each.bore, each.outer]
    return None


def _sized_readings(tokens: Line) -> Iterator[tuple[int, Decoded]]:
    """Each way to read a token as a name that fixes an outside diameter, with its place."""
    for at, token in enumerate(tokens):
        if could_be_name(token.value):
            yield from ((at, each) for each in decode(token.value.text) if each.outer)


def _as_name(token: Token) -> Token:
    return token._replace(value=token.value._replace(kind="name", number=None))
