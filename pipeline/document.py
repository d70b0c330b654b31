"""What every reader yields: text and tables, each cell with its place in the source."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, islice
from operator import attrgetter
from sys import intern
from typing import Any, Literal, NamedTuple, TypeVar

from schemas.registry import Severity

# Which pages are recognised from their picture: those with no usable text, all, or none.
OcrMode = Literal["auto", "always", "never"]

Fields = TypeVar("Fields", bound=tuple[Any, ...])


def quick_maker(kind: type[Fields]) -> Callable[[tuple[Any, ...]], Fields]:
    """Takes a tuple of all the fields, and is three times as quick as the class. For what is made for every cell."""
    return partial(tuple.__new__, kind)


class Box(NamedTuple):
    """Points from the top left corner of the page as it is displayed."""

    left: float
    top: float
    right: float
    bottom: float


class Cell(NamedTuple):
    """Plain text, free of markup, with subscripts joined to their symbol (`C0r`) and single spaces between words."""

    text: str
    line: int  # in a PDF, counted from the top of the page; in a workbook, the row
    page: int | None = None  # in a workbook, the sheet
    column: int = 1  # which cell of its line this is, from 1
    box: Box | None = None
    marks: tuple[str, ...] = ()  # footnote marks taken off the text: "1" for ¹⁾, "*"
    span: int = 1  # columns covered, where the format says so; the covered cells follow, empty
    number: float | None = None  # where the format stores a number, as a workbook does
    printed: str | None = None  # the source's own text, where `text` is a repair of it
    evidence: str | None = None  # what proves that repair; with an empty `text`, why the value is lost
    ocr: bool = False  # the text was recognised from a picture, so its digits may be misread

    def with_text(self, text: str) -> "Cell":
        return self if text == self.text else _new_cell((text, *self[1:]))


new_box, _new_cell = quick_maker(Box), quick_maker(Cell)


def printed_cell(
    text: str, marks: tuple[str, ...], line: int, page: int | None, column: int, span: int = 1, box: Box | None = None
) -> Cell:
    """One that is as the source has it. Readers make most cells so, as it is quicker than the class."""
    return _new_cell((text, line, page, column, box, marks, span, None, None, None, False))


class Notice(NamedTuple):
    """Something that a reader left out or could not read. It becomes a finding."""

    rule: str
    severity: Severity
    message: str
    line: int | None = None
    page: int | None = None


@dataclass(slots=True)
class Table:
    """A grid whose first rows are its header. Rows may be ragged."""

    rows: list[list[Cell]]
    # True where the format itself fixes each cell's column (PDF, sheets); converted text loses columns.
    aligned: bool = False

    def __reduce__(self) -> tuple[object, ...]:
        """Field by field, cells pass between processes in a third of the time that they take one by one."""
        fields = list(zip(*chain.from_iterable(self.rows), strict=True))
        if fields:
            fields[_TEXT] = tuple(map(intern, fields[_TEXT]))  # equal texts then travel once, and share their memory
            fields[_BOX] = tuple([box and box[:] for box in fields[_BOX]])
        return _table_of, (fields, list(map(len, self.rows)), self.aligned)

    @property
    def page(self) -> int | None:
        return self.rows[0][0].page

    @property
    def first_line(self) -> int:
        return min(map(_line, chain.from_iterable(self.rows)))

    @property
    def last_line(self) -> int:
        return max(map(_line, chain.from_iterable(self.rows)))


_line: Callable[[Cell], int] = attrgetter("line")
_TEXT, _BOX = map(Cell._fields.index, ("text", "box"))


def _table_of(fields: list[tuple[Any, ...]], lengths: list[int], aligned: bool) -> Table:
    if fields:
        fields[_BOX] = tuple([box and new_box(box) for box in fields[_BOX]])
    cells = map(_new_cell, zip(*fields, strict=True))
    return Table([list(islice(cells, length)) for length in lengths], aligned)


@dataclass(slots=True)
class Document:
    """A source in reading order. A `Cell` on its own is a line of text outside any table."""

    blocks: list[Cell | Table] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)

    def tables(self) -> Iterator[Table]:
        return (block for block in self.blocks if isinstance(block, Table))

    def text_after(self, index: int) -> list[Cell]:
        """The lines between block `index` and the next table."""
        end = index + 1
        while end < len(self.blocks) and isinstance(self.blocks[end], Cell):
            end += 1
        return [block for block in self.blocks[index + 1 : end] if isinstance(block, Cell)]


# Is shown a document that is read page by page, each time it has grown. The blocks that it has by then do not change.
Preview = Callable[[Document], None]
