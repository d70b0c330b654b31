"""CSV and TSV."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from pipeline.document import Cell, Table, printed_cell
from pipeline.read.grid import Row, UnreadableError, blocks, check_size, filled, is_data
from pipeline.read.markup import plain

# The comma comes last because it also stands in numbers.
_SEPARATORS = "\t;|,"
_DECLARATION = re.compile(r'\A"?sep=([^\n" ])"?\1*$', re.IGNORECASE | re.MULTILINE)
_FENCE = re.compile(r"^```\w*$", re.MULTILINE)
# How exports stop Excel from turning 22205E1 into a number.
_KEPT_AS_TEXT = re.compile(r"""="([^"]*)"\n?|'([-+.,]?\d[^']*)""")
_QUOTED = re.compile(r'"[^"]*"')
_SPACED = re.compile(r"\d [\d,.]*\d [\d,.]*\d \d")  # numbers that spaces part, whose commas are decimal marks


def read_delimited(text: str) -> Iterator[Cell | Table]:
    declared = _DECLARATION.match(text)
    text = _FENCE.sub("", _DECLARATION.sub("", text))
    rows = list(_rows(text, declared[1] if declared else _separator(text)))
    _check_widths(rows)
    if not text.endswith("\n"):
        _check_end(rows)
    for frame in _without_index(rows):
        yield from blocks(frame)


def is_delimited(text: str) -> bool:
    """Whether nearly every line has the same number of fields, whatever the file is called."""
    lines, separator = _sample(text), _separator(text)
    counts = Counter(line.count(separator) for line in lines if "  " not in line and not _SPACED.search(line))
    return separator in ";," and any(count >= 3 and times > max(1, len(lines) / 2) for count, times in counts.items())


def _sample(text: str) -> list[str]:
    return [line for line in _QUOTED.sub("", text[:20_000]).split("\n") if line.strip()]


def _separator(text: str) -> str:
    lines = _sample(text)
    for least in (2, 1):
        split = {mark: sum(line.count(mark) >= least for line in lines) for mark in _SEPARATORS}
        if most := max(split.values()):
            return next(mark for mark, count in split.items() if count > most / 2)
    return ","


def _rows(text: str, separator: str) -> Iterator[Row]:
    check_size(text.count(separator) + text.count("\n"))
    # A quote that never closes swallows the rest, and with it this last line.
    reader = csv.reader(io.StringIO(text + "\n\n"), delimiter=separator, skipinitialspace=True)
    line, fields = 1, [""]
    try:
        for fields in reader:
            texts = enumerate(map(_plain, fields), 1)
            yield [printed_cell(text, marks, line, None, column) for column, (text, marks) in texts]
            start, line = line, reader.line_num + 1
    except csv.Error:
        raise UnreadableError(f"line {line} starts a field that does not end. A closing quote is missing") from None
    if fields:
        raise UnreadableError(f"truncated, or a quote is missing: the one opened on line {start} never closes")


@lru_cache(maxsize=65536)
def _plain(field: str) -> tuple[str, tuple[str, ...]]:
    kept = _KEPT_AS_TEXT.fullmatch(field)
    return plain(kept.expand(r"\1\2") if kept else field)


def _check_widths(rows: list[Row]) -> None:
    """A stray separator would put plausible numbers in the wrong place."""
    fields = named = 0
    for row in rows:
        if len(row) <= named or not (values := filled(row)):
            continue
        last = values[-1].column
        if len(row) > 1 and (len(row) > fields or last > named) and not is_data(values):
            fields, named = max(fields, len(row)), max(named, last)
        elif 0 < fields < len(row) and last > named:
            raise UnreadableError(
                f"line {row[0].line} has {len(row)} fields, but the header has {fields}. "
                "Put quotes around a value that holds the separator, such as a decimal comma"
            )


def _check_end(rows: list[Row]) -> None:
    """The last row is cut off if it is shorter than every other row of values."""
    backwards = filter(filled, reversed(rows))
    final = next(backwards, [])
    widths = (len(row) for row in backwards if is_data(row))
    if is_data(final) and len(final) < min(widths, default=0):
        raise UnreadableError(f"truncated: it ends in the middle of line {final[0].line}")


def _without_index(rows: list[Row]) -> list[list[Row]]:
    """Takes off the row and column numbers that pandas writes. Where frames have no header, each 0 starts a new one."""
    head = next(filter(filled, rows), [])
    if not head or head[0].text not in ("", "0"):
        return [rows]
    _, *body = filter(filled, rows)
    index = [row[0].text for row in body]
    counted = all(now in {"0", str(int(before) + 1)} for before, now in pairwise(["-1", *index]))
    indexed = bool(body) and not head[0].text and counted
    labels = [cell.text for cell in head[indexed:]]
    if labels != [str(number) for number in range(len(labels))]:
        return [[row[1:] for row in rows] if indexed else rows]
    starts = [at for at, number in enumerate(index) if at == 0 or (indexed and number == "0")]
    return [[row[indexed:] for row in body[start:end]] for start, end in pairwise([*starts, len(body)])]
