"""bearings.xlsx: a sheet per family, with the columns that its parts use.

XlsxWriter makes the workbook and its headers. The rows are put in as XML, several times faster than it writes them.
"""

import html
import io
import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name, xl_range

from pipeline.database import Connection, literal, quoted
from schemas import registry
from schemas.registry import Field

HEADER = {"bold": True, "bg_color": "#E8EDF2", "bottom": 1}
FLAGGED = {"bg_color": "#FDF0D5", "font_color": "#7A4B00"}
NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
MAX_CELL_CHARACTERS = 32767
MAX_HINT_CHARACTERS = 255


class Sheet(NamedTuple):
    family: str
    parts: int
    columns: list[Field]


def write_workbook(db: Connection, target: Path) -> None:
    sheets = _sheets(db)
    skeleton, text_style = _skeleton(sheets)
    by_file = {f"xl/worksheets/sheet{number}.xml": sheet for number, sheet in enumerate(sheets, 1)}
    with ZipFile(skeleton) as source, ZipFile(target, "w", ZIP_DEFLATED, compresslevel=1) as workbook:
        for name in source.namelist():
            xml = source.read(name).decode()
            if sheet := by_file.get(name):
                extent = xl_range(0, 0, sheet.parts, len(sheet.columns) - 1)
                xml = re.sub('<dimension ref=".*?"', f'<dimension ref="{extent}"', xml)
                xml = xml.replace("</sheetData>", "".join(_rows(db, sheet, text_style)) + "</sheetData>")
            workbook.writestr(name, xml)


def _sheets(db: Connection) -> list[Sheet]:
    columns = sorted(registry.tables()["parts"].columns, key=lambda column: column.name != "designation")
    counts = ", ".join(f'count("{column.name}")' for column in columns)
    families = db.sql(f"SELECT family, count(*), [{counts}] FROM parts GROUP BY family ORDER BY family")
    return [
        Sheet(family, parts, [column for column, count in zip(columns, filled, strict=True) if count])
        for family, parts, filled in families.fetchall()
    ]


def _skeleton(sheets: list[Sheet]) -> tuple[io.BytesIO, int]:
    """The workbook without its parts, and the number of its style for text."""
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as workbook:
        header, flagged, text = map(workbook.add_format, (HEADER, FLAGGED, {"num_format": "@"}))
        for family, parts, columns in sheets:
            sheet = workbook.add_worksheet(family)
            sheet.freeze_panes(1, 1)
            sheet.autofilter(0, 0, parts, len(columns) - 1)
            sheet.ignore_errors({"number_stored_as_text": xl_range(0, 0, parts, len(columns) - 1)})
            for index, column in enumerate(columns):
                is_text = column.type == "text"
                sheet.set_column(index, index, max(len(column.name) + 4, 19 * is_text), text if is_text else None)
                sheet.write_string(0, index, column.name, header)
                sheet.data_validation(0, index, 0, index, {"validate": "any", "input_message": _hint(column)})
                if column.name == "status":
                    rule = {"type": "cell", "criteria": "==", "value": '"flagged"', "format": flagged}
                    sheet.conditional_format(1, index, parts, index, rule)
    return file, text.xf_index


def _hint(column: Field) -> str:
    hint = f"In {column.unit}. {column.description}" if column.unit else column.description
    return hint[:MAX_HINT_CHARACTERS]


def _rows(db: Connection, sheet: Sheet, text_style: int) -> Iterator[str]:
    names = quoted(column.name for column in sheet.columns)
    family = literal(sheet.family)
    db.execute(f"SELECT {names} FROM parts WHERE family = {family} ORDER BY catalog, page, line, part_key")
    letters = [xl_col_to_name(index) for index in range(len(sheet.columns))]
    for number, row in enumerate(db.fetchall(), 2):
        filled = (pair for pair in zip(letters, row, strict=True) if pair[1] is not None)
        cells = "".join([f'<c r="{letter}{number}"{_content(value, text_style)}</c>' for letter, value in filled])
        yield f'<row r="{number}">{cells}</row>'


@lru_cache(maxsize=4096, typed=True)
def _content(value: str | float | bool, text_style: int) -> str:
    """A cell's type and value. An inline string is never taken for a formula or a number."""
    if isinstance(value, str):
        text = html.escape(NOT_IN_XML.sub("\ufffd", value[:MAX_CELL_CHARACTERS]))
        return f' s="{text_style}" t="inlineStr"><is><t>{text}</t></is>'
    return f' t="b"><v>{value:d}</v>' if isinstance(value, bool) else f"><v>{value}</v>"
