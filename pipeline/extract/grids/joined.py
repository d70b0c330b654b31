"""The shape "several values in one cell": `20x47x14` under `d x D x B`, or `13.5/6.55` under `C/C0`."""

import re

from pipeline.document import Cell, Table
from pipeline.extract.grids.grid import columns_of
from pipeline.extract.headings import parse_heading

SAMPLE = 40  # rows
HEADER_ROWS = 8
_NUMBER = r"(\d+(?:[.,]\d+)?)"
_SIGNS = {rf" ?[{signs}] ?": signs for signs in ("xXхХ×*", "/")}  # counting these rules out most columns quickly
_TIMES, _SLASH = _SIGNS
_JOINED = {
    _TIMES: re.compile(rf"[Øø⌀]?{_NUMBER}{_TIMES}{_NUMBER}{_TIMES}{_NUMBER}( ?[^\W\d]+)?"),
    _SLASH: re.compile(rf"([\d .,]*\d){_SLASH}([\d .,]*\d)( ?[^\W\d]+)?"),
}
_LAST_WORD = re.compile(r"([^\s,(\[]+)(.*)")


def with_cells_parted(table: Table) -> Table:
    """With a column for each value."""
    sample = table.rows[:SAMPLE]
    for column, cells in reversed(list(enumerate(columns_of(sample, max(map(len, sample), default=0))))):
        texts = [cell.text for cell in cells if cell.text]
        whole = "".join(texts)
        for mark, joined in _JOINED.items():
            if not texts or 2 * sum(map(whole.count, _SIGNS[mark])) < len(texts):
                continue
            matches = [joined.fullmatch(text) for text in texts]
            if 2 * sum(map(bool, matches)) < len(texts):
                continue
            headings = texts[: min(next(at for at, match in enumerate(matches) if match), HEADER_ROWS)]
            count = joined.groups - 1
            is_headed = any(_parted_heading(text, mark, count) for text in headings)
            is_name = any("designation" in parse_heading(text).words for text in headings)
            if is_headed or (mark == _TIMES and not is_name):  # a slash alone may make a fraction
                rows = [
                    [*row[:column], *_parted(row[column], mark), *row[column + 1 :]] if column < len(row) else row
                    for row in table.rows
                ]
                table = Table(rows, table.aligned)
                break
    return table


def _parted(cell: Cell, mark: str) -> list[Cell]:
    count = _JOINED[mark].groups - 1
    if match := _JOINED[mark].fullmatch(cell.text):
        *numbers, unit = match.groups()
        return [cell.with_text(number + (unit or "")) for number in numbers]
    if any(map(str.isdigit, cell.text[:1])):
        return [cell._replace(text="", evidence=f"'{cell.text}' is not {count} numbers")] * count
    return [cell.with_text(text) for text in _parted_heading(cell.text, mark, count) or [cell.text] * count]


def _parted_heading(text: str, mark: str, count: int) -> list[str]:
    """The words before the first part and after the last, such as a unit, are for all."""
    parts = re.split(mark, text.replace("(", " ").replace(")", " ").strip(), maxsplit=count - 1)
    last = _LAST_WORD.fullmatch(parts[-1])
    if len(parts) != count or not last:
        return []
    before, _, first = parts[0].rpartition(" ")
    own = [first, *parts[1:-1], last[1]]
    headings = [parse_heading(each) for each in own]
    is_clear = all(heading.symbol or heading.words for heading in headings)
    return [f"{before} {each} {last[2]}".strip() for each in own] if is_clear else []
