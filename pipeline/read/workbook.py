"""Excel workbooks. A sheet is a page, and a row is a line."""

import datetime
import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

import openpyxl
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.utils import range_boundaries

from pipeline.document import Cell, Table
from pipeline.read.decode import MEGABYTE
from pipeline.read.grid import Row, UnreadableError, blocks, check_size
from pipeline.read.markup import cell

MAX_UNPACKED_BYTES = 50 * MEGABYTE

# openpyxl makes an object of each cell in these ranges.
_RANGE = re.compile(rb"<(?:\w+:)?(?:mergeCell|hyperlink) [^<>]*?\bref=[\"']([A-Z]+\d+:[A-Z]+\d+)")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_TAGS = {"superscript": "<sup>{}</sup>", "subscript": "<sub>{}</sub>"}


def read_workbook(data: bytes) -> Iterator[Cell | Table]:
    values, formulas = _load(data)
    for page, (sheet, written) in enumerate(zip(values.worksheets, formulas.worksheets, strict=True), 1):
        if sheet.sheet_state == "visible":
            yield cell(sheet.title, 1, page)
            yield from blocks(_rows(sheet, written, page))
        else:
            yield Table([[Cell("", 1, page, evidence=f"the sheet '{sheet.title}' is hidden: show it to have it read")]])


def _load(data: bytes) -> tuple[Any, Any]:
    """The workbook with the saved results of its formulas, and with the formulas themselves."""
    try:
        has_formulas = _survey(zipfile.ZipFile(io.BytesIO(data)))
        with warnings.catch_warnings(action="ignore"):  # about drawings and styles, which do not matter here
            values = openpyxl.load_workbook(io.BytesIO(data), data_only=True, rich_text=True, keep_links=False)
            return values, openpyxl.load_workbook(io.BytesIO(data), keep_links=False) if has_formulas else values
    except UnreadableError:
        raise
    except Exception as error:  # zipfile, zlib, the XML parser and openpyxl each have their own
        raise UnreadableError("the workbook is truncated or damaged. Save or download it again") from error


def _survey(archive: zipfile.ZipFile) -> bool:
    """Refuses what should not be unpacked, and tells whether there are formulas."""
    if not any(name.startswith("xl/") and name.endswith("workbook.xml") for name in archive.namelist()):
        raise UnreadableError("unknown type: an archive or document that is no XLSX workbook. Save it as XLSX or CSV")
    if any(entry.flag_bits & 1 for entry in archive.infolist()):
        raise UnreadableError("the workbook is encrypted. Save a copy without the password")
    if (size := sum(entry.file_size for entry in archive.infolist())) > MAX_UNPACKED_BYTES:
        raise UnreadableError(
            f"too large: the workbook unpacks to {size / MEGABYTE:,.1f} MB, "
            f"and the limit is {MAX_UNPACKED_BYTES // MEGABYTE} MB. Split it, or save its sheets as CSV"
        )
    xml = b"".join(archive.read(name) for name in archive.namelist() if name.endswith(".xml"))
    corners: list[Any] = [range_boundaries(found.decode()) for found in _RANGE.findall(xml)]
    check_size(sum(abs(right - left + 1) * abs(bottom - top + 1) for left, top, right, bottom in corners))
    return bool(_FORMULA.search(xml))


def _rows(sheet: Any, written: Any, page: int) -> Iterator[Row]:
    grid: dict[int, dict[int, Cell]] = defaultdict(dict)
    # The public iterators would create every cell up to the farthest one that was ever formatted.
    for (line, column), source in written._cells.items():
        if source.value is not None:
            grid[line][column] = _cell(sheet.cell(line, column), source, page)
    for merged in sheet.merged_cells.ranges:
        if first := grid[merged.min_row].get(merged.min_col):
            for line in range(merged.min_row, merged.max_row + 1):
                grid[line][merged.min_col] = first._replace(span=merged.size["columns"])
    for line in sorted(grid):
        if line - 1 not in grid:
            yield []
        yield [grid[line][column] for column in sorted(grid[line])]


def _cell(saved: Any, written: Any, page: int) -> Cell:
    value, place = saved.value, (saved.row, page, saved.column)
    if value is None and saved.data_type != "str":
        why = "the formula has no saved result; open the workbook in a spreadsheet program and save it"
        return Cell("", *place, printed=str(getattr(written.value, "text", written.value)), evidence=why)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        why = "the spreadsheet turned the text into a date; format the column as text and enter it again"
        return Cell("", *place, printed=str(value).removesuffix(" 00:00:00"), evidence=why)
    if isinstance(value, CellRichText):
        return cell("".join(map(_markup, value)), *place)
    if isinstance(value, int | float) and not isinstance(value, bool):
        number = Decimal(f"{Decimal(value):.15g}").normalize()  # Excel keeps 15 digits; the rest is noise
        return Cell(_shown(number, saved.number_format), *place, number=float(number))
    return cell("" if value is None else str(value), *place)


def _markup(run: str | TextBlock) -> str:
    if isinstance(run, str):
        return run
    return " " if run.font.strike else _TAGS.get(run.font.vertAlign or "", "{}").format(run.text)


def _shown(number: Decimal, style: str) -> str:
    """With every digit and no grouping, but in a style that changes the meaning as the sheet shows it."""
    if "E+" in style.upper():  # 22205E1, once typed, is 222050 in this style: it must not pass for a designation
        return f"{number:E}"
    if style.endswith("%"):
        return f"{number.scaleb(2):f}%"
    return f"{number:f}".zfill(len(style) if set(style) == {"0"} else 0)
