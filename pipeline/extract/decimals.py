"""Which mark is the decimal one in a grid."""

from collections.abc import Iterable

from pipeline.extract.grids.grid import Grid, columns_of
from pipeline.extract.table import UnreadTableError
from pipeline.numbers import DecimalMark, decimal_mark, is_number, parse_number


def decimals_of(grid: Grid, given: DecimalMark | None, usual: DecimalMark | None) -> list[DecimalMark | None]:
    """For each column. Where a table mixes the two marks, a column may still keep to one."""
    if given:
        return [given] * grid.width
    texts = ({cell.text for cell in column if cell.number is None} for column in columns_of(grid.body, grid.width))
    columns = [sorted(_with_marks(each)) for each in texts]
    own = [decimal_mark(texts) for texts in columns]
    marks = set(own) - {None}
    common = marks.pop() if len(marks) == 1 else None if marks else usual
    if grid.dumped:  # a dump's mark is that of its whole text, and a stray number is lost on its own
        return [mark or common or usual for mark in own]
    return [_settled(texts, mark or common) for texts, mark in zip(columns, own, strict=True)]


def settled_decimal(grid: Grid, given: DecimalMark | None, usual: DecimalMark | None) -> DecimalMark | None:
    """For a grid whose cells are not in their columns."""
    texts = _with_marks(cell.text for row in grid.body for cell in row)
    return _settled(texts, given or decimal_mark(texts) or usual)


def _with_marks(texts: Iterable[str]) -> list[str]:
    return [text for text in texts if "," in text or "." in text]


def _settled(texts: list[str], decimal: DecimalMark | None) -> DecimalMark | None:
    """The mark, provided that it lets every number be read."""
    if decimal is None and (
        unclear := next((t for t in texts if is_number(t) and parse_number(t, None) is None), None)
    ):
        raise UnreadTableError(
            f"'{unclear}' could have a decimal or a thousands mark; say which is the decimal one in the sidecar, "
            'with decimal = "." or decimal = ","'
        )
    return decimal
