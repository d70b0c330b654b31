"""Whatever a file holds, reading ends with well-formed cells or with a message."""

import io
from contextlib import suppress

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from pipeline.document import Cell
from pipeline.errors import UserError
from pipeline.read import read
from pipeline.read.markup import plain

PIECES = [
    *'\t\n\r\f ,;|"$^_{}\\*`<>&#[]()-~/.0²⁾₀½\0\ufeff',
    *("  ", "12", "6204", "0,5", "mm", "Mass", "10", "sep=", "|-|-|\n", ",0,1\n", r"\frac", "&#", "<![", "<!--"),
    *("<table>", "</table>", "<tr>", "<td>", "</td>", "<td colspan=3 rowspan=2>", "<sup>", "</sup>", "<sub>", "</sub>"),
]
MARKUP = st.lists(st.sampled_from(PIECES) | st.characters(codec="utf-8"), max_size=60).map("".join)
SUFFIXES = [".csv", ".md", ".html"]


@pytest.fixture(scope="module")
def check(tmp_path_factory):
    def check(suffix, data):
        path = tmp_path_factory.getbasetemp() / f"anything{suffix}"
        path.write_bytes(data)
        with suppress(UserError):
            for block in read(path).blocks:
                rows = [[block]] if isinstance(block, Cell) else block.rows
                assert rows and all(rows)
                assert all(cell.line >= 1 and cell.text == cell.text.strip() for row in rows for cell in row)
                assert all(1 <= cell.span <= len(row) - at for row in rows for at, cell in enumerate(row))

    return check


@settings(max_examples=300)
@given(MARKUP)
def test_markup_gives_one_line_of_text(source):
    text, marks = plain(source)
    assert text == " ".join(text.split())
    assert all(marks)


@given(st.integers(11, 99_999), st.integers(1, 99), st.sampled_from(["<sup>{}</sup>", "^{{{})}}", "[^{}]", "^{}"]))
def test_a_footnote_never_changes_a_number(number, note, style):
    assert plain(f"{number}{style.format(note)}") == (str(number), (str(note),))


@given(MARKUP)
def test_any_text_in_any_form(check, text):
    for suffix in SUFFIXES:
        check(suffix, text.encode())


@given(st.sampled_from([b"", b"\xff\xfe", b"PK\3\4", b"<meta charset="]), st.binary(max_size=200))
def test_any_bytes(check, start, data):
    check(".csv", start + data)


@settings(max_examples=40)
@given(st.integers(0, 4000), st.binary(min_size=1, max_size=8))
def test_a_workbook_damaged_anywhere(check, at, noise):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        book.add_worksheet().write_row("A1", ["6204", 20, 47])
    data = stream.getvalue()
    check(".xlsx", data[:at] + noise + data[at + len(noise) :])


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_long_runs_do_not_make_a_pattern_backtrack_for_ever(check, suffix):
    for piece in PIECES:
        check(suffix, (piece * 1000 + "é!").encode())
