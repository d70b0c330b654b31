"""HTML: its tables, and the text between them."""

import html
import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from pipeline.document import Cell, Table
from pipeline.read.grid import UnreadableError, blocks, check_size
from pipeline.read.markup import cell

_BREAKS = {"br", "hr", "p", "div", "li", "dt", "dd", "caption", "title", "pre", "h1", "h2", "h3", "h4", "h5", "h6"}
_KEPT = {"sub", "sup"}
_UNSEEN = {"script", "style", "template", "del", "s", "strike"}
_MAX_SPAN = 1000  # as in browsers


def read_html(text: str, first_line: int = 1) -> list[Cell | Table]:
    parser = _Parser(first_line)
    try:
        parser.feed(text)  # and no `close`, which takes quadratic time over tags that never end
    except (AssertionError, ValueError):  # how the standard parser refuses <![x and endless &#999...
        raise UnreadableError(f"the HTML is damaged at line {parser.line}") from None
    if parser.open_tables:
        raise UnreadableError(f"truncated: the table that starts on line {parser.open_tables[-1]} never ends")
    parser.end_table()
    return parser.blocks


@dataclass
class _Text:
    """A cell, or a line outside any cell, while its pieces come in."""

    line: int
    is_cell: bool = False
    across: int = 1
    down: int = 1
    pieces: list[str] = field(default_factory=list)


class _Parser(HTMLParser):
    """End tags are optional in tables, so each start tag also ends what stood before it."""

    def __init__(self, first_line: int) -> None:
        super().__init__()
        self.blocks: list[Cell | Table] = []
        self.open_tables: list[int] = []
        self._first_line = first_line
        self._rows: list[list[Cell]] = []
        self._covered: dict[int, tuple[Cell, int]] = {}  # by column: the cell that covers it, and down to which row
        self._column = 1
        self._cells = 0
        self._text: _Text | None = None
        self._unseen: list[str] = []

    @property
    def line(self) -> int:
        return self._first_line + self.getpos()[0] - 1

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        hidden = tag == "span" and ("hidden" in given or re.search(r"display: ?none", given.get("style", "")))
        if tag in _UNSEEN or hidden or tag in self._unseen:
            self._unseen.append(tag)
        elif tag == "table":
            self.end_table()
            self.open_tables.append(self.line)
        elif tag == "tr":
            self._start_row()
        elif tag in {"td", "th"}:
            self._end_text()
            self._unseen.clear()
            self._text = _Text(self.line, True, _span(given.get("colspan")), _span(given.get("rowspan")))
        else:
            self._inline(tag, f"<{tag}>")

    def handle_endtag(self, tag: str) -> None:
        if tag in self._unseen:
            self._unseen.remove(tag)
        elif tag == "table" and self.open_tables:
            self.end_table()
            self.open_tables.pop()
        elif tag in {"td", "th", "tr"}:
            self._end_text()
        elif tag in {"thead", "tbody", "tfoot"}:
            self._end_text()
            self._covered.clear()
        else:
            self._inline(tag, f"</{tag}>")

    def handle_data(self, data: str) -> None:
        if self._unseen:
            return
        if not self._text and data.strip():
            self._text = _Text(self.line + data[: -len(data.lstrip())].count("\n"))
        if self._text:
            self._text.pieces.append(html.escape(data, quote=False))

    def end_table(self) -> None:
        self._end_text()
        self.blocks += blocks(sorted(row, key=lambda cell: cell.column) for row in self._rows)
        self._rows, self._covered = [], {}

    def _inline(self, tag: str, markup: str) -> None:
        if not self._text:
            return
        if tag in _KEPT:
            self._text.pieces.append(markup)
        elif tag in _BREAKS and self._text.is_cell:
            self._text.pieces.append(" ")
        elif tag in _BREAKS:
            self._end_text()

    def _start_row(self) -> None:
        self._end_text()
        self._covered = {at: cover for at, cover in self._covered.items() if cover[1] > len(self._rows)}
        self._rows.append([above for at, (above, _) in self._covered.items() if above.column == at])
        self._column = 1
        self._cells += len(self._covered)
        check_size(self._cells)

    def _end_text(self) -> None:
        text, self._text = self._text, None
        if text and text.is_cell:
            self._place(text)
        elif text and (line := cell("".join(text.pieces), text.line)).text:
            self.blocks.append(line)

    def _place(self, text: _Text) -> None:
        if not self._rows:
            self._start_row()
        while self._column in self._covered:
            self._column += 1
        placed = cell("".join(text.pieces), text.line, None, self._column, text.across)
        self._rows[-1].append(placed)
        if text.down > 1:
            columns = range(self._column, self._column + text.across)
            self._covered |= dict.fromkeys(columns, (placed, len(self._rows) + text.down - 1))
            check_size(len(self._covered))
        self._column += text.across


def _span(value: str | None) -> int:
    digits = re.match(r" *([1-9][0-9]{0,5})", value or "")
    return min(int(digits[1]), _MAX_SPAN) if digits else 1
