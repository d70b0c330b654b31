"""Header rows -> one heading per column, where the format keeps the columns in place."""

from dataclasses import replace

from pipeline.document import Cell
from pipeline.extract.parts.headings import Heading, heading_of, parse_heading
from pipeline.vocabulary import Unit


def headings_in_place(header: list[list[Cell]], width: int) -> list[Heading]:
    """Each column's own cells, under the headings that span it."""
    headings = [Heading() for _ in range(width)]
    starts: set[int] = set()
    for number, row in enumerate(header):
        starts |= {index for index, cell in enumerate(row) if cell.text}
        for index, cell in enumerate(row[:width]):
            if cell.text:
                heading = heading_of(cell)
                for covered in range(index, _end(header[number + 1 :], cell, index, starts, width)):
                    headings[covered] = heading.under(headings[covered])
    stacked = [" ".join(row[index].text for row in header if index < len(row)) for index in range(width)]
    headings = [_with_wrapped_words(*pair) for pair in zip(headings, stacked, strict=True)]
    return _with_units_from_the_left(headings, header)


def _end(below: list[list[Cell]], cell: Cell, index: int, starts: set[int], width: int) -> int:
    """A heading with no stated span also covers the blank cells to its right, if it has headings below it."""
    if cell.span > 1:
        return min(index + cell.span, width)
    heading = parse_heading(cell.text)
    end = index + 1
    if below or "designation" in heading.words:
        while end < width and end not in starts and _continues(heading, below, end):
            end += 1
    return end


def _continues(heading: Heading, below: list[list[Cell]], index: int) -> bool:
    own = [parse_heading(row[index].text) for row in below if index < len(row) and row[index].text]
    if heading.symbol:
        return bool(own) and not any(other.symbol for other in own)
    return bool(own) or "designation" in heading.words


def _with_wrapped_words(heading: Heading, stacked: str) -> Heading:
    """A phrase may be wrapped over several header rows."""
    whole = parse_heading(" ".join(stacked.split()))
    return replace(heading, words=heading.words | whole.words)


def _with_units_from_the_left(headings: list[Heading], header: list[list[Cell]]) -> list[Heading]:
    """A row of units prints each one once, under the first of the columns that share it."""
    for row in header:
        cells = [parse_heading(cell.text) for cell in row]
        if any(cell.units for cell in cells) and not any(cell.symbol for cell in cells):
            units: tuple[Unit, ...] = ()
            for index, heading in enumerate(headings):
                if index < len(cells) and cells[index].text:
                    units = cells[index].units
                headings[index] = replace(heading, units=heading.units + units)
    return headings
