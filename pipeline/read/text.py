"""Plain text and Markdown, whose tables are set with tabs, pipes, HTML or spaces."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from pipeline.document import Cell, Table
from pipeline.read.grid import Row, blocks, check_size, is_data
from pipeline.read.markup import cell
from pipeline.read.spaced import is_spaced, read_spaced
from pipeline.read.webpage import read_html

_HTML_START = re.compile(r" *(?:<html> *<body> *)?<table\b", re.IGNORECASE)
_PIPE = re.compile(r"(?<!\\)\|")
_BARRED = re.compile(r" *\|[^|]*\|")
_RULE = re.compile(r"(?=.*[|+])(?=.*[-=])[-+=:| \t]+")
_QUOTED_FIELD = re.compile(r'(?<![^\t\n])"([^"\t\n]*)"(?![^\t\n])')


class Line(NamedTuple):
    text: str
    number: int
    page: int | None


def read_lines(text: str) -> Iterator[Cell | Table]:
    """Form feeds, where there are any, end the pages."""
    check_size(sum(map(text.count, "\t|\n\f")))
    number, paged = 1, "\f" in text
    for page, content in enumerate(_QUOTED_FIELD.sub(r"\1", text).split("\f"), 1):
        lines = [Line(line, at, page if paged else None) for at, line in enumerate(content.split("\n"), number)]
        number = lines[-1].number
        for form, run in groupby(zip(_forms(lines), lines, strict=True), key=lambda pair: pair[0]):
            yield from _READERS[form]([line for _, line in run])


def _forms(lines: list[Line]) -> Iterator[str]:
    """How each line is set. An empty line goes with the line above it."""
    form, depth = "loose", 0
    for line, following in zip(lines, [*(line.text for line in lines[1:]), ""], strict=True):
        text = line.text
        if depth > 0 or _HTML_START.match(text):
            form = "html"
            depth += text.lower().count("<table") - text.lower().count("</table")
        elif _is_piped(text, following, form == "pipes"):
            form = "pipes"
        elif "\t" in text:
            form = "tabs"
        elif text.strip():
            form = "loose"
        yield form


def _is_piped(text: str, following: str, in_table: bool) -> bool:
    if "|" not in text:
        return text.startswith(("+-", "+=")) and bool(_RULE.fullmatch(text))
    return (in_table and text.count("|") > 1) or bool(_BARRED.match(text) or _RULE.fullmatch(following))


def _loose(lines: list[Line]) -> Iterator[Cell | Table]:
    if is_spaced(texts := [line.text for line in lines]):
        return iter(read_spaced(texts, lines[0].number, lines[0].page))
    return (found for line in lines if line.text and (found := cell(*line)).text)


def _tabbed(lines: list[Line]) -> Iterator[Table]:
    """Converters drop and add tabs, so these tables are not aligned. An empty line ends one, unless data follows."""
    tables: list[list[Row]] = []
    for tabbed, run in groupby(lines, key=lambda line: "\t" in line.text):
        if tabbed:
            rows = [_cells(line.text.split("\t"), line) for line in run]
            if tables and len(rows[0]) == len(tables[-1][-1]) and is_data(rows[0]):
                tables[-1] += rows
            else:
                tables.append(rows)
    return map(Table, tables)


def _piped(lines: list[Line]) -> Iterator[Cell | Table]:
    rows = [
        _cells(_PIPE.split(line.text.strip().removeprefix("|").removesuffix("|")), line) if line.text.strip() else []
        for line in lines
        if not _RULE.fullmatch(line.text)
    ]
    widths = {row[0].line: len(row) for row in rows if row}
    for block in blocks(rows):
        if isinstance(block, Table):  # a row with a pipe too few or too many has lost its columns
            block.aligned = len({widths[row[0].line] for row in block.rows}) == 1
        yield block


def _embedded(lines: list[Line]) -> Iterator[Cell | Table]:
    return iter(read_html("\n".join(line.text for line in lines), lines[0].number))


def _cells(fields: list[str], line: Line) -> Row:
    _, number, page = line
    return [cell(field, number, page, column) for column, field in enumerate(fields, 1)]


_READERS = {"loose": _loose, "tabs": _tabbed, "pipes": _piped, "html": _embedded}
