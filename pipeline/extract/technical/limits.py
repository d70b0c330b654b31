"""Printed shaft and housing limits. Their columns slip, so ISO 286 serves as the evidence of which cell is which class.

Only the place of a number comes from the standard. Its value stays as printed, for validation to judge.
"""

import re
from itertools import dropwhile, pairwise, takewhile
from typing import NamedTuple

from pipeline.document import Cell
from pipeline.extract.alignment import Option, align
from pipeline.extract.technical.grid import split_header, tidy
from pipeline.extract.technical.locate import Located
from pipeline.extract.technical.result import Result
from pipeline.extract.technical.vocabulary import NUMBER, Fields, word
from schemas import iso286

Size = tuple[float, float]
SHIFT_COST = 0.25  # in entries that equal the standard
_DEVIATION = r"(?:[-+]\d+(?:\.\d+)?|0)"


class Entry(NamedTuple):
    """A band, or one limit of a band that is printed over two lines."""

    numbers: tuple[float, ...]
    cell: Cell


def read_limits(found: Located, context: Fields, result: Result) -> None:
    header, body = split_header(found.table.rows)
    named = [(cell.column, cell.text.replace(" ", "")) for row in header for cell in row]
    classes = {column: name for column, name in named if name in iso286.CLASSES}
    in_pairs = sum(bool(word("column").fullmatch(cell.text)) for row in header for cell in row) > len(classes)
    has_reference = bool(word("reference_column").search(found.head))

    size: Size | None = None
    uppers: dict[str, tuple[Entry, Size]] = {}
    for row in body:
        own_size, entries = _split(row, is_first=size is None)
        size = own_size or size
        if size is None:
            continue
        entries = _paired(entries) if in_pairs else entries
        placed = _placed(entries, classes, size)
        lost = [entry for entry in entries if all(entry is not other for _, other in placed)]
        # The last column may be the bearing's own tolerance, printed for reference.
        if lost and not (has_reference and lost == entries[-1:]):
            shown = ", ".join("/".join(f"{number:g}" for number in entry.numbers) or entry.cell.text for entry in lost)
            result.lose(lost[0].cell, f"the row is out of line, and {shown} cannot be tied to a tolerance class")
        for name, entry in placed:
            if len(entry.numbers) == 2:
                _add(result, context, name, size, entry, entry)
            elif name in uppers and _completes(name, uppers[name][1], size, entry):
                upper, upper_size = uppers.pop(name)
                _add(result, context, name, upper_size, upper, entry)
            else:
                _lose_half(result, name, uppers)
                uppers[name] = entry, size
    for name in list(uppers):
        _lose_half(result, name, uppers)
    if sum(len(row) != len(header[-1]) for row in body) > len(body) / 2:
        _keep_standard(result, header[-1][0])


def _keep_standard(result: Result, cell: Cell) -> None:
    """In a dump whose rows have no fixed cells, a limit off the standard is sooner misplaced than misprinted."""
    printed = len(result.rows)
    result.rows[:] = filter(_is_standard, result.rows)
    if lost := printed - len(result.rows):
        result.lose(cell, f"the rows are out of line, and {lost} limits cannot be tied to a class and a size")


def _is_standard(row: Fields) -> bool:
    ends = (row["over_mm"] + 0.001, row["upto_mm"])
    return all((row["upper_um"], row["lower_um"]) == iso286.limits(row["tolerance_class"], size) for size in ends)


def _split(row: list[Cell], is_first: bool) -> tuple[Size | None, list[Entry]]:
    """The size range, which stands before the limits or after them, and the limits."""
    cells = [cell.with_text(tidy(cell.text)) for cell in row if cell.text.strip("-—– ")]
    if is_first and re.fullmatch(r"- \d+", row[0].text):
        # "- 3" is here the range up to 3, which may stand at both ends of the row.
        for end in {0, -1} if cells[-1].text == cells[0].text else {0}:
            cells[end] = cells[end].with_text(cells[end].text.lstrip("-"))

    def is_size(cell: Cell) -> bool:
        return bool(re.fullmatch(r"[1-9]\d*(?: \d+)?", cell.text))

    after_size = list(dropwhile(is_size, cells))
    limits = list(takewhile(lambda cell: not is_size(cell), after_size))
    size_cells = list(takewhile(is_size, cells)) or list(takewhile(is_size, after_size[len(limits) :]))
    bounds = [0.0, *(float(number) for cell in size_cells for number in cell.text.split())]
    size = (bounds[-2], bounds[-1]) if len(bounds) > 1 else None
    return size, [Entry(_numbers(cell.text), cell) for cell in limits]


def _numbers(text: str) -> tuple[float, ...]:
    if re.fullmatch(f"±{NUMBER}", text):
        return float(text[1:]), -float(text[1:])
    return tuple(map(float, text.split())) if re.fullmatch(f"{_DEVIATION}(?: {_DEVIATION})?", text) else ()


def _paired(entries: list[Entry]) -> list[Entry]:
    """Upper and lower in cells of their own. A zero that is above nothing is a stray."""
    bands, rest = [], list(entries)
    while len(rest) > 1:
        upper = rest.pop(0)
        if upper.numbers != (0,) or rest[0].numbers < (0,):
            numbers = upper.numbers + rest.pop(0).numbers
            bands.append(Entry(numbers if len(numbers) == 2 else (), upper.cell._replace(column=0)))
    return bands


def _agrees(name: str, size: Size, entry: Entry) -> bool:
    true = iso286.limits(name, size[1])
    return bool(true and (entry.numbers == true or (len(entry.numbers) == 1 and entry.numbers[0] in true)))


def _placed(entries: list[Entry], classes: dict[int, str], size: Size) -> list[tuple[str, Entry]]:
    """In order if the row is complete; else by column or by anchors, whichever the standard bears out better."""
    names = list(classes.values())
    by_column = [(classes[entry.cell.column], entry) for entry in entries if entry.cell.column in classes]
    if len(entries) == len(names):
        placed = list(zip(names, entries, strict=True))
    else:
        options = (by_column, _by_anchors(entries, names, size))
        placed = max(options, key=lambda option: sum(_agrees(name, size, entry) for name, entry in option))
    return [(name, entry) for name, entry in placed if entry.numbers]


def _by_anchors(entries: list[Entry], names: list[str], size: Size) -> list[tuple[str, Entry]]:
    """The entries that equal the standard, and those between two anchors that leave no choice."""
    options = [
        [Option(column, 1, column - row) for column, name in enumerate(names) if _agrees(name, size, entry)]
        for row, entry in enumerate(entries)
    ]
    choices = enumerate(align(options, len(names), SHIFT_COST))
    anchors = [(row, choice.option.slot) for row, choice in choices if choice and choice.margin > 0]
    placed = []
    for (last_row, last_column), (row, column) in pairwise([(-1, -1), *anchors]):
        run = row - last_row if row - last_row == column - last_column else 1
        placed += [(names[column - back], entries[row - back]) for back in reversed(range(run))]
    return placed


def _completes(name: str, upper_size: Size, size: Size, entry: Entry) -> bool:
    """A lower limit may stand on the line of the next size, where a cell spans both or the label is a line early."""
    true = iso286.limits(name, upper_size[1])
    return bool(true and (true == iso286.limits(name, size[1]) or entry.numbers[0] == true.lower_um))


def _lose_half(result: Result, name: str, uppers: dict[str, tuple[Entry, Size]]) -> None:
    if name in uppers:
        entry, (over, upto) = uppers.pop(name)
        result.lose(entry.cell, f"{name} over {over:g} up to {upto:g} mm has only one limit, {entry.cell.text}")


def _add(result: Result, context: Fields, name: str, size: Size, upper: Entry, lower: Entry) -> None:
    fields = {"tolerance_class": name, "over_mm": size[0], "upto_mm": size[1]}
    band: Fields = {"upper_um": str(upper.numbers[0]), "lower_um": str(lower.numbers[-1])}
    if lower.cell.line != upper.cell.line:
        band["lower_line"] = lower.cell.line
    result.add(context | fields | band, upper.cell)
