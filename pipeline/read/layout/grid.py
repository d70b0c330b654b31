"""A table's header, columns and sub-headings, put together as rows of cells."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import median

from pipeline.document import Cell, Table
from pipeline.read.layout.columns import Column, nearest, overlapped
from pipeline.read.layout.rows import Row, find_rows
from pipeline.read.layout.rules import Rules
from pipeline.read.layout.spans import Spans, find_spans
from pipeline.read.layout.words import Line, Phrase, Word

# Numbers the cells of each line, so that they stay distinct where tables or text stand side by side.
Counts = dict[int, Iterator[int]]


@dataclass(slots=True)
class Grid:
    header: list[Line]
    columns: list[Column]
    subheadings: list[Phrase] = field(default_factory=list)

    @property
    def first_line(self) -> int:
        return self.header[0][0].line if self.header else min(phrase.line for phrase in self._body())

    def words(self) -> Iterator[Word]:
        for phrases in (*self.header, self.subheadings, self._body()):
            for phrase in phrases:
                yield from phrase.words

    def take(self, phrases: list[Phrase]) -> None:
        """Take in what stands among the rows on lines with few values: merged cells, short rows, sub-headings."""
        em = median(phrase.em for phrase in self._body())
        for phrase in phrases:
            if phrase.em < 2 * em and phrase.overlaps(self.columns[0].left - em, self.columns[-1].right + em):
                if self._fits(phrase):
                    self.columns[nearest(self.columns, phrase)].phrases.append(phrase)
                else:
                    self.subheadings.append(phrase)

    def take_last_rows(self, below: list[Line]) -> None:
        """Short rows may also end a table: a further designation, say, whose other cells are merged."""
        bottom = max(phrase.bottom for phrase in self._body())
        for line in below:
            fits = all(
                phrase.kind == "code" and overlapped(self.columns, phrase) and self._fits(phrase) for phrase in line
            )
            if not fits or line[0].top - bottom > 0.8 * line[0].em:
                return
            self.take(line)
            bottom = line[0].bottom

    def table(self, page: int | None, rules: Rules, counts: Counts) -> Table:
        spans = find_spans(self.header, self.columns, rules)
        header = {line[0].line: _by_first_column(line, spans) for line in self.header}
        _join_broken_words(list(header.values()))
        spans |= {phrase: range(len(self.columns)) for phrase in self.subheadings}
        rows = [*header.items(), *((phrase.line, {0: phrase}) for phrase in self.subheadings)]
        rows = sorted([*rows, *find_rows(self.columns, rules).items()], key=lambda numbered: numbered[0])
        return Table([self._cells(row, spans, line, page, counts[line]) for line, row in rows if row], aligned=True)

    def _body(self) -> list[Phrase]:
        return [phrase for column in self.columns for phrase in column.phrases]

    def _fits(self, phrase: Phrase) -> bool:
        """Whether the phrase can be a cell: it keeps to one column, and is no word among numbers."""
        peers = self.columns[nearest(self.columns, phrase)].phrases
        is_word = phrase.kind == "text" and sum(map(str.islower, phrase.text)) > 3
        return len(overlapped(self.columns, phrase)) < 2 and not (is_word and all(p.kind != "text" for p in peers))

    def _cells(self, row: Row, spans: Spans, line: int, page: int | None, count: Iterator[int]) -> list[Cell]:
        return [
            row[index].cell(line, page, next(count), len(spans.get(row[index], range(1))))
            if index in row
            else Cell("", line, page, next(count))
            for index in range(len(self.columns))
        ]


def _by_first_column(line: Line, spans: Spans) -> Row:
    row: Row = {}
    for phrase in line:
        span = spans[phrase]
        if held := row.get(span.start):
            phrase = Phrase.of(held.words + phrase.words, phrase.line)
            spans[phrase] = span
        row[span.start] = phrase
    return row


def _join_broken_words(header: list[Row]) -> None:
    """`Desig-` over `nation` is one word."""
    broken: dict[int, Phrase] = {}
    for row in header:
        for column, phrase in list(row.items()):
            start = broken.pop(column, None)
            if start and phrase.text[0].islower():
                start.text = start.text[:-1] + row.pop(column).text
                phrase = start
            if phrase.text[-1] == "-" and phrase.text[-2:-1].isalpha():
                broken[column] = phrase
