"""bearings.xlsx: a sheet per family, with the columns that its parts use.

XlsxWriter makes the workbook and its headers. DuckDB renders the rows, several times faster than a call per cell.
"""

import io
import re
from pathlib import Path
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name, xl_range

from pipeline.database import Connection
from schemas import registry
from schemas.registry import Field

HEADER = {"bold": True, "bg_color": "#E8EDF2", "bottom": 1}
FLAGGED = {"bg_color": "#FDF0D5", "font_color": "#7A4B00"}
NOT_IN_XML = r"[\x00-\x08\x0b\x0c\x0e-\x1f\x{fffe}\x{ffff}]"
MAX_CELL_CHARACTERS = 32767
MAX_HINT_CHARACTERS = 255


class Sheet(NamedTuple):
    family: str
    parts: int
    columns: list[Field]


def write_workbook(db: Connection, target: Path) -> None:
    db.execute("CREATE TEMP TABLE sheet_rows AS FROM parts")
    sheets = _sheets(db)
    skeleton, text_style = _skeleton(sheets)
    by_file = {f"xl/worksheets/sheet{number}.xml": sheet for number, sheet in enumerate(sheets, 1)}
    with ZipFile(skeleton) as source, ZipFile(target, "w", ZIP_DEFLATED, compresslevel=1) as workbook:
        for name in source.namelist():
            xml = source.read(name).decode()
            if sheet := by_file.get(name):
                extent = xl_range(0, 0, sheet.parts, len(sheet.columns) - 1)
                xml = re.sub('<dimension ref=".*?"', f'<dimension ref="{extent}"', xml)
                xml = xml.replace("</sheetData>", _rows(db, sheet, text_style) + "</sheetData>")
            workbook.writestr(name, xml)


def _sheets(db: Connection) -> list[Sheet]:
    columns = sorted(registry.tables()["parts"].columns, key=lambda column: column.name != "designation")
    counts = ", ".join(f'count("{column.name}")' for column in columns)
    families = db.sql(f"SELECT family, count(*), [{counts}] FROM sheet_rows GROUP BY family ORDER BY family")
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


def _rows(db: Connection, sheet: Sheet, text_style: int) -> str:
    cells = ", ".join(_cell(column, xl_col_to_name(index), text_style) for index, column in enumerate(sheet.columns))
    query = f"""
        SELECT concat('<row r="', sheet_row, '">', {cells}, '</row>')
        FROM (
            SELECT *, (1 + row_number() OVER (ORDER BY catalog, page, line, part_key))::TEXT AS sheet_row
            FROM sheet_rows WHERE family = ?
        )
        ORDER BY sheet_row::INTEGER
    """
    return "".join(row for (row,) in db.execute(query, [sheet.family]).fetchall())


def _cell(column: Field, letter: str, text_style: int) -> str:
    """SQL for a cell's XML; null for an empty cell. An inline string is never a formula or a number."""
    name = f'"{column.name}"'
    start = f"""'<c r="{letter}' || sheet_row || '"'"""
    if column.type == "boolean":
        return f"""{start} || ' t="b"><v>' || {name}::INTEGER || '</v></c>'"""
    if column.type != "text":
        return f"{start} || '><v>' || {name} || '</v></c>'"
    text = f"regexp_replace(left({name}, {MAX_CELL_CHARACTERS}), '{NOT_IN_XML}', '\ufffd', 'g')"
    escaped = f"replace(replace(replace({text}, '&', '&amp;'), '<', '&lt;'), '>', '&gt;')"
    return f"""{start} || ' s="{text_style}" t="inlineStr"><is><t>' || {escaped} || '</t></is></c>'"""
