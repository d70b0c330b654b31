"""What breaks up the rows of one table: a sub-heading, a group's size on a line of its own, or a wrapped row."""

from collections import Counter

from pipeline.document import Cell
from pipeline.extract.grids.dumped.likeness import ALIKE, WIDE, are_like_rows, likeness_of_rows
from pipeline.extract.grids.dumped.lines import Line, Page, Token
from pipeline.extract.grids.dumped.tokens import Numerals, Value, values_of
from pipeline.extract.meaning.titles import family_in

FEWEST_WHOLE_ROWS = 3
WELL_JOINED = 0.6  # the likeness of a row that was put together to its nearest whole one
LEADING = 3  # cells, among which a row may repeat the size of its group


def bridged_stretches(page: Page, numerals: Numerals) -> list[list[Line]]:
    """One line of words does not end a table. It is a sub-heading, or a row or cell that only looks like words."""
    stretches = page.stretches[:1]
    for stretch in page.stretches[1:]:
        above = stretches[-1]
        between = page.words_between(above[-1][0].field.line, stretch[0][0].field.line)
        is_bridged = len(between) == 1 and not family_in(between[0].text)
        bridge = _bridge(above, between[0], stretch, numerals) if is_bridged else None
        if bridge is None:
            stretches.append(stretch)
        else:
            stretches[-1] = [*above, *bridge, *stretch]
    return stretches


def _bridge(above: list[Line], words: Cell, below: list[Line], numerals: Numerals) -> list[Line] | None:
    """What stands for the words among the lines of one table. None if they part two tables."""
    line = [
        Token(value._replace(kind="other") if value.kind == "word" else value, words)
        for value in values_of(words.text, numerals)
    ]
    last, first = above[-1], below[0]
    if len(last) == 1 == len(first):
        is_cell = len(line) <= 2 and min(len(above), len(below)) >= FEWEST_WHOLE_ROWS
        return [[Token(Value(words.text, "other"), words)]] if is_cell else None
    is_alike = are_like_rows(last, first) or (len(last) == len(first) and likeness_of_rows(last, first) > ALIKE)
    is_row = len(line) == len(last) and words.text[0].isdigit() == last[0].value.text[0].isdigit()
    return [line] * (is_row and any(map(str.isdigit, words.text))) if is_alike else None


def with_rows_whole(lines: list[Line]) -> list[Line]:
    """Only where whole rows are the rule, as they show what a row is."""
    widths = Counter(len(line) for line in lines if len(line) >= WIDE)
    width, count = widths.most_common(1)[0] if widths else (0, 0)
    if count < FEWEST_WHOLE_ROWS or 2 * widths.total() <= len(lines):
        return lines
    usual = [at for at, line in enumerate(lines) if len(line) == width]
    whole, at = list[Line](), 0
    while at < len(lines):
        line, following = lines[at], lines[at + 1] if at + 1 < len(lines) else []
        if len(line) < width and following:
            model = lines[min(usual, key=lambda other: abs(other - at))]
            if _are_one_row(line, following, model):
                line, at = line + following, at + 1
            elif whole and _is_group_size(line, whole[-1], following):
                is_repeated = line[0].value.number in [token.value.number for token in following[:LEADING]]
                line, at = following if is_repeated else line + following, at + 1
        whole.append(line)
        at += 1
    return whole


def _are_one_row(first: Line, second: Line, model: Line) -> bool:
    """Neither is a row on its own, though it lacked a leading size."""
    is_short = all(len(each) < len(model) - 1 or _is_named(model) > _is_named(each) for each in (first, second))
    joined = first + second
    return (
        is_short
        and _is_named(joined) == _is_named(model)
        and abs(len(joined) - len(model)) <= 1
        and likeness_of_rows(joined, model) > WELL_JOINED
    )


def _is_named(line: Line) -> bool:
    return any(token.value.kind == "name" for token in line)


def _is_group_size(line: Line, above: Line, below: Line) -> bool:
    if len(line) > 1 or not (size := line[0].value.number) or not are_like_rows(above, below):
        return False
    first = next((token.value.number for token in below if token.value.number), 0)
    return first / 10 < size <= first
