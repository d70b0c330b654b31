"""Notice part tables among the lines that were not read, so that none is passed over in silence."""

import re
from collections.abc import Iterator

from pipeline.document import Cell
from pipeline.extract.ocr.runs import HEADER_LINES
from pipeline.extract.ocr.vocabulary import DESIGNATION_HEADING, HEADINGS
from pipeline.records import SourceTable

MAX_GAP = 50  # lines of labels and notes between a header and its numbers
MIN_NUMBERS = 10
REASON = "A part table in plain text whose columns or designations are not understood"
_MASS_HEADING = re.compile(HEADINGS["mass_g"].heading)
_NUMBER = re.compile(r"(?<!\S)\d[\d.,]*(?!\S)")


def unread_tables(lines: list[Cell], known: list[SourceTable]) -> Iterator[SourceTable]:
    """A part table shows as headings for designation and mass close together, with numbers below them."""
    starts = [index for index in range(len(lines)) if _is_header(lines, index)]
    for start, limit in zip(starts, [*starts[1:], len(lines)], strict=False):
        first = lines[start]
        if any(table.page == first.page and table.first_line <= first.line <= table.last_line for table in known):
            continue
        last, numbers = start, 0
        for index in range(start + 1, limit):
            if index - last > MAX_GAP or lines[index].page != first.page:
                break
            if count := len(_NUMBER.findall(lines[index].text)):
                last, numbers = index, numbers + count
        if numbers >= MIN_NUMBERS:
            yield SourceTable(first.line, lines[last].line, first.page, "parts", "unread", REASON)


def _is_header(lines: list[Cell], index: int) -> bool:
    if not _MASS_HEADING.search(lines[index].text):
        return False
    around = lines[max(0, index - HEADER_LINES) : index + HEADER_LINES]
    return any(DESIGNATION_HEADING.search(line.text) for line in around)
