"""Cross-references: groups of columns headed by makers' names, the catalog's own maker first."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from pipeline.document import Cell, Document, Table
from pipeline.extract.technical.locate import row_text
from pipeline.extract.technical.result import Result
from pipeline.extract.technical.vocabulary import word
from schemas.keys import part_key

SHORTEST_MADE_UP_RUN = 3


class Entry(NamedTuple):
    designation: str
    others: tuple[tuple[str, str], ...]  # maker and designation
    cell: Cell


def read_interchange(table: Table, document: Document, result: Result) -> None:
    header, *body = table.rows
    groups = groupby(range(len(header)), key=lambda position: bool(word("maker").fullmatch(header[position].text)))
    entries = [entry for is_maker, group in groups if is_maker for entry in _entries(header, body, [*group], result)]
    elsewhere = _designations_elsewhere(table, document)
    for is_echo, group_of_entries in groupby(_once(entries, result), key=_is_echo):
        run = list(group_of_entries)
        unknown = [entry for entry in run if is_echo and entry.designation.split()[0] not in elsewhere]
        for entry in run:
            if entry in unknown and len(unknown) >= SHORTEST_MADE_UP_RUN:
                message = (
                    f"{entry.designation} is one of {len(unknown)} designations in a run that refer only to themselves "
                    "and are in no other table: taken to be made up by the conversion, and left out of interchange"
                )
                result.report("made_up_row", "warning", message, entry.cell)
                continue
            own = {"part_key": part_key(entry.designation), "designation": entry.designation}
            for maker, other in entry.others:
                result.add(own | {"other_maker": maker, "other_designation": other}, entry.cell)


def _designations_elsewhere(table: Table, document: Document) -> set[str]:
    lists = (other for other in document.tables() if word("lists_designations").search(row_text(other.rows[0])))
    return {text for other in lists if other is not table for row in other.rows for text in row_text(row).split()}


def _once(entries: list[Entry], result: Result) -> Iterator[Entry]:
    earlier: dict[str, Entry] = {}
    for entry in entries:
        first = earlier.setdefault(entry.designation, entry)
        if first is not entry and set(entry.others) <= set(first.others):
            message = f"the cross-reference of {entry.designation} repeats line {first.cell.line}; it is kept once"
            result.report("repeated_row", "info", message, entry.cell)
        else:
            yield entry


def _entries(header: list[Cell], body: list[list[Cell]], positions: list[int], result: Result) -> Iterator[Entry]:
    makers = [header[position].text for position in positions[1:]]
    for row in body:
        start, end = positions[0], positions[-1] + 1
        # A row whose merged first cell is gone has slid one cell left.
        slid = start > 0 and len(row) >= end and not row[end - 1].text and not _is_bore(row[start - 1].text)
        cells = row[start - slid : end - slid]
        stacks = [word("designation").findall(cell.text) for cell in cells]
        if not cells or not any(character.isdigit() for character in cells[0].text):
            continue
        if len(cells) < len(positions) or any(len(stack) != len(stacks[0]) for stack in stacks):
            result.lose(cells[0], f"'{row_text(cells)}' does not give one designation for each maker")
            continue
        for own, *others in zip(*stacks, strict=True):
            listed = tuple((maker, other) for maker, other in zip(makers, others, strict=True) if len(other) > 1)
            yield Entry(own, listed, cells[0])


def _is_bore(text: str) -> bool:
    return bool(re.fullmatch(r"\d{0,2}(?:\.\d+)?", text))


def _is_echo(entry: Entry) -> bool:
    return all(other == entry.designation for _, other in entry.others)
