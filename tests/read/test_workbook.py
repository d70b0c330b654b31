import datetime
import zipfile

import openpyxl
import pytest
import xlsxwriter
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from pipeline.document import Cell
from pipeline.errors import UserError
from pipeline.read import read
from pipeline.read.workbook import MAX_UNPACKED_BYTES


@pytest.fixture
def path(tmp_path):
    return tmp_path / "their.xlsx"


def cell_holding(path, value, style="General"):
    book = openpyxl.Workbook()
    book.active.append(["No.", "d", "x"])
    book.active.append(["6204", 20, value])
    book.active["C2"].number_format = style
    book.save(path)
    (table,) = read(path).tables()
    return table.rows[1][2]


def test_merged_ranges_span_or_repeat_and_spacer_columns_go(path, grids):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Series 62")
        sheet.merge_range("B1:F1", "Ball bearings")
        sheet.merge_range("B2:B3", "No.")
        sheet.merge_range("C2:F2", "Size (mm)")
        sheet.write_row("C3", ["d", None, "D", "B"])
        sheet.merge_range("C4:D5", 20)
        sheet.write_column("B4", [6204, 6304])
        sheet.write_row("E4", [47, 14])
        sheet.write_row("E5", [52, 15])
        sheet.write_blank("XFD1048576", None, book.add_format({"bold": True}))
    assert grids(path) == [
        [["No.", "Size (mm)", "", ""], ["No.", "d", "D", "B"], ["6204", "20", "47", "14"], ["6304", "20", "52", "15"]]
    ]
    name, title, table = read(path).blocks
    assert (name.text, title.text, table.aligned) == ("Series 62", "Ball bearings", True)
    assert [table.rows[0][1].span, table.rows[2][1].span] == [3, 1]
    assert table.rows[3][1:3] == [Cell("20", 4, 1, 3, number=20), Cell("52", 5, 1, 5, number=52)]


def test_each_sheet_is_a_page_and_a_hidden_one_says_so(path):
    with xlsxwriter.Workbook(path) as book:
        for _ in range(3):
            book.add_worksheet().write_row("A1", ["d", "D", "B"])
        book.worksheets()[1].hide()
    first, hidden, third = (table.rows[0][0] for table in read(path).tables())
    assert [(cell.page, cell.text) for cell in (first, hidden, third)] == [(1, "d"), (2, ""), (3, "d")]
    assert "'Sheet2' is hidden" in hidden.evidence


@pytest.mark.parametrize(
    ("value", "style", "text"),
    [
        (0.1 + 0.2, "General", "0.3"),
        (6204.0, "0.00", "6204"),
        (130000, "#,##0", "130000"),
        (0.00007, "0.00", "0.00007"),
        (2474, "00000", "02474"),
        (0.6, "0%", "60%"),
        (222050, "0.00E+00", "2.2205E+5"),
        ("22205E1", "@", "22205E1"),
        ("#REF!", "General", "#REF!"),
    ],
)
def test_numbers_are_written_without_noise(path, value, style, text):
    assert cell_holding(path, value, style).text == text


def test_only_a_stored_number_is_beyond_doubt(path):
    assert cell_holding(path, 1.2340000000000002).number == 1.234
    assert cell_holding(path, "1.234").number is None


def test_a_raised_run_is_a_footnote_mark(path):
    found = cell_holding(path, CellRichText("250", TextBlock(InlineFont(vertAlign="superscript"), "9")))
    assert (found.text, found.marks) == ("250", ("9",))


@pytest.mark.parametrize(
    ("value", "style", "printed", "why"),
    [(datetime.date(2024, 5, 13), "d-mmm", "2024-05-13", "date"), ("=B2*2", "General", "=B2*2", "no saved result")],
)
def test_a_lost_value_says_why(path, value, style, printed, why):
    found = cell_holding(path, value, style)
    assert (found.text, found.printed) == ("", printed)
    assert why in found.evidence


def test_a_formula_gives_its_saved_result(path, grids):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row("A1", [6204, 20])
        sheet.write_formula("C1", "=B1+27", value=47)
    assert grids(path) == [[["6204", "20", "47"]]]


def test_a_truncated_workbook_is_refused(path):
    cell_holding(path, 1)
    path.write_bytes(path.read_bytes()[:-200])
    with pytest.raises(UserError, match=r"their\.xlsx: the workbook is truncated"):
        read(path)


@pytest.mark.parametrize(
    ("entry", "content", "cause"),
    [
        ("xl/workbook.xml", lambda: bytes(MAX_UNPACKED_BYTES + 100_000), "unpacks to 50.1 MB, and the limit is 50 MB"),
        ("xl/workbook.xml", lambda: '<mergeCell ref="A1:XFD1048576"/>', "the limit is 5,000,000 cells"),
        ("xl/workbook.xml", lambda: "<workbook", "damaged"),
        ("word/document.xml", lambda: "<document/>", "no XLSX workbook"),
    ],
)
def test_an_archive_that_cannot_be_read_is_refused(path, entry, content, cause):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(entry, content())
    with pytest.raises(UserError, match=cause):
        read(path)
