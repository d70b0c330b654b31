"""A grid -> the part tables in it, each a header and a body. One grid may hold several, one below the other."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from pipeline import vocabulary
from pipeline.document import Cell, Table
from pipeline.extract.parts.headings import Heading, parse_heading
from pipeline.extract.parts.traits import family_named
from pipeline.numbers import is_number

_RATINGS = {"Cr", "C0r", "C0", "Ca", "C0a", "rating", "dynamic", "dynamic_radial_n", "static_radial_n"}
_CODE = re.compile(r"[A-Z]{2,} ?\d[-A-Z\d ./]*|[-—–]")  # plainly no heading, which spares parsing it as one
_SIZES = (
    {"d", "Fw", "bore", "bore_mm"},
    {"D", "Ew", "F", "Dw", "outside", "outer_diameter_mm"},
    {"B", "C", "T", "Lw", "width", "width_mm"},
)


class Section(NamedTuple):
    titles: list[str]
    header: list[list[Cell]]
    body: list[list[Cell]]

    def headings(self) -> list[Heading]:
        return [parse_heading(cell.text) for row in self.header for cell in row if cell.text]

    def tags(self) -> set[str]:
        return {tag for heading in self.headings() for tag in (*heading.tags, heading.quantity or "")}

    def could_start_parts(self) -> bool:
        """It has two of sizes, ratings and designations; or all of a cam follower's sizes."""
        tags = self.tags()
        sized = sum(bool(tags & size) for size in _SIZES) >= 2
        rated = (bool(tags & _RATINGS) and "force" in tags) or len(tags & _RATINGS) > 1
        named = "designation" in tags
        return sized + rated + named >= 2 or {"d", "D", "C", "G"} <= tags

    def could_continue_parts(self) -> bool:
        return bool(self.tags() & {"mass", "da", "Da", "designation", *_RATINGS})


def sections_of(table: Table) -> Iterator[Section]:
    for section in _one_below_another(table):
        yield from _side_by_side(section) if table.aligned else [section]


def _side_by_side(section: Section) -> list[Section]:
    """A header that repeats itself is that of a long table set in two or three runs."""
    width = max(map(len, section.header), default=0)
    stacks = [tuple(row[at].text for row in section.header if at < len(row) and row[at].text) for at in range(width)]
    used = [at for at, stack in enumerate(stacks) if stack]
    for runs in (2, 3):
        size = len(used) // runs
        if size > 3 and [stacks[at] for at in used] == [stacks[at] for at in used[:size]] * runs:
            return [
                Section(section.titles, _cut(section.header, start, end), body)
                for start, end in pairwise([0, *used[size::size], width])
                if (body := _cut(section.body, start, end))
            ]
    return [section]


def _cut(rows: list[list[Cell]], start: int, end: int) -> list[list[Cell]]:
    return [row[start:end] for row in rows if any(cell.text for cell in row[start:end])]


def _one_below_another(table: Table) -> Iterator[Section]:
    section = Section([], [], [])
    for row in table.rows:
        texts = [cell.text for cell in row if cell.text]
        if not texts:
            continue
        if table.aligned and _is_subheading(texts, row, section):
            if section.body and family_named(texts):
                yield section
                section = Section(texts, section.header, [])
            continue
        if _is_data(texts, after_data=bool(section.body)):
            section.body.append(row)
            continue
        if section.body:
            yield section
            section = Section([], [], [])
        if len(texts) == 1 and not section.header and not _heads_columns(texts[0], row):
            section.titles.append(texts[0])
        else:
            section.header.append(row)
    if section.body:
        yield section


def _is_subheading(texts: list[str], row: list[Cell], section: Section) -> bool:
    """Over the first row, only the name of a series can be told from the header's last line."""
    if not section.body:
        return bool(section.header) and all(map(vocabulary.words("subheadings")["series"].search, texts))
    return len(texts) == 1 and (any(cell.span > 2 for cell in row) or bool(re.search(r"[^\W\d_A-Z]{4}", texts[0])))


def _heads_columns(text: str, row: list[Cell]) -> bool:
    if any(cell.box and cell.span < len(row) / 2 for cell in row):
        return not family_named([text])  # the top line of a wrapped heading
    return not row[0].text and parse_heading(text).understood


def _is_data(texts: list[str], after_data: bool) -> bool:
    numbers = [text for text in texts if is_number(text.split(" ")[0])]
    if after_data and (len(numbers) > 1 or len(texts) < 3):
        return True
    if not after_data and (len(numbers) < 2 or all(map(vocabulary.type_number().fullmatch, numbers))):
        return False
    understood = sum(
        parse_heading(text).understood for text in texts if text not in numbers and not _CODE.fullmatch(text)
    )
    if after_data:
        return understood < max(3, len(texts) / 2)
    counting = len(numbers) > 4 and all(a.isdigit() and b == str(int(a) + 1) for a, b in pairwise(numbers))
    return len(numbers) > max(1, understood) and not counting
