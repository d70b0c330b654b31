"""Notice part tables among the lines that were not read, so that none is passed over in silence."""

import re
from collections.abc import Iterator
from itertools import pairwise

from pipeline.document import Cell
from pipeline.extract.ocr.designations import find_designation
from pipeline.extract.ocr.runs import HEADER_LINES
from pipeline.extract.ocr.vocabulary import DESIGNATION_HEADING, HEADINGS
from pipeline.records import SourceTable

MAX_GAP = 50  # lines of labels and notes inside one table
MIN_NUMBERS = 10
MIN_DESIGNATIONS = 4  # the text around a table names fewer as examples
_MASS_HEADING = re.compile(HEADINGS["mass_g"].heading)
_NUMBER = re.compile(r"(?<!\S)\d[\d.,]*(?!\S)")


def unread_tables(lines: list[Cell], known: list[SourceTable]) -> list[SourceTable]:
    headed = [
        _unread(found, "A part table in plain text whose columns or designations are not understood")
        for found in _under_headers(_outside(lines, known))
    ]
    return headed + [
        _unread(found, "Rows with designations, under no header that is understood")
        for found in _with_designations(_outside(lines, known + headed))
    ]


def _unread(lines: list[Cell], reason: str) -> SourceTable:
    return SourceTable(lines[0].line, lines[-1].line, lines[0].page, "parts", "unread", reason)


def _outside(lines: list[Cell], tables: list[SourceTable]) -> list[Cell]:
    taken = {(table.page, line) for table in tables for line in range(table.first_line, table.last_line + 1)}
    return [line for line in lines if (line.page, line.line) not in taken]


def _stretches(lines: list[Cell]) -> Iterator[list[Cell]]:
    """Split at page breaks and long gaps."""
    breaks = [at for at, (a, b) in enumerate(pairwise(lines), 1) if a.page != b.page or b.line - a.line > MAX_GAP]
    return (lines[start:end] for start, end in pairwise([0, *breaks, len(lines)]))


def _with_designations(lines: list[Cell]) -> Iterator[list[Cell]]:
    named = [line for line in lines if find_designation(line.text.split(), line)]
    return (stretch for stretch in _stretches(named) if len(stretch) >= MIN_DESIGNATIONS)


def _under_headers(lines: list[Cell]) -> Iterator[list[Cell]]:
    """Headings for designation and mass close together, with numbers below them."""
    starts = [index for index in range(len(lines)) if _is_header(lines, index)]
    for start, end in pairwise([*starts, len(lines)]):
        numbered = [line for line in lines[start + 1 : end] if _NUMBER.search(line.text)]
        table = next(_stretches([lines[start], *numbered]))
        if sum(len(_NUMBER.findall(line.text)) for line in table) >= MIN_NUMBERS:
            yield table


def _is_header(lines: list[Cell], index: int) -> bool:
    if not _MASS_HEADING.search(lines[index].text):
        return False
    around = lines[max(0, index - HEADER_LINES) : index + HEADER_LINES]
    return any(DESIGNATION_HEADING.search(line.text) for line in around)
