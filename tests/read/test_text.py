import pytest

from pipeline.document import Cell
from pipeline.read import read
from tests.paths import CATALOGS

GRID = [["No.", "d", "C0"], ["6204", "20", "6,55"], ["6205", "25", "7,8"]]
FORMS = {
    "tabs.txt": "<b>No.</b>\t$d$\t$C_0$\n6204\t20\t6,55\n6205\t25\t7,8\n",
    "from excel.txt": 'No.\td\tC0\n6204\t20\t"6,55"\n\n6205\t25\t"7,8"\n',
    "pipes.md": "| **No.** | d | C<sub>0</sub> |\n|:--|--:|:-:|\n| 6204 | 20 | 6,55 |\n| 6205 | 25 | 7,8 |\n",
    "bare pipes.md": "No. | d | C0\n--- | --- | ---\n6204 | 20 | 6,55\n\n6205 | 25 | 7,8\n",
    "boxed.txt": "+--+--+--+\n|No.|d|C0|\n+==+==+==+\n|6204|20|6,55|\n+--+--+--+\n|6205|25|7,8|\n+--+--+--+\n",
    "html.md": "<table>\n<tr><th>No.<th>d<th>C0\n\n<tr><td>6204<td>20<td>6,55<tr><td>6205<td>25<td>7,8</table>\n",
}


@pytest.mark.parametrize("name", FORMS)
def test_every_way_to_set_a_table_gives_the_same_cells(saved, grids, name):
    path = saved(name, f"# Ball bearings\n\n{FORMS[name]}\nOpen | sealed\n")
    assert grids(path) == [GRID]
    title, table, note = read(path).blocks
    assert (title, note.text) == (Cell("Ball bearings", 1), "Open | sealed")
    assert table.aligned == ("\t" not in FORMS[name])


def test_an_empty_line_before_a_header_parts_two_tables(saved, grids):
    for name in ("tabs.txt", "pipes.md"):
        assert grids(saved(name, f"{FORMS[name]}\n{FORMS[name]}")) == [GRID, GRID]


def test_a_pipe_table_with_a_lost_pipe_is_not_aligned(saved):
    (table,) = read(saved("a.md", FORMS["pipes.md"] + "| 6206 30 | 11,2 |\n")).tables()
    assert not table.aligned


def test_an_escaped_pipe_parts_no_cells(saved, grids):
    assert grids(saved("a.md", "| a \\| b | d | D |\n|-|-|-|\n")) == [[["a | b", "d", "D"]]]


def test_only_line_ends_count_lines_and_form_feeds_count_pages(saved):
    assert read(saved("a.txt", "one\u2028two\x0bthree\r\n\ffour\rfive\n\f")).blocks == [
        Cell("one two three", 1, 1),
        Cell("four", 2, 2),
        Cell("five", 3, 2),
    ]


def test_ocr_text_stays_loose_lines():
    document = read(CATALOGS / "koyo-accessories.txt")
    assert not list(document.tables())
    assert Cell("1.5 6.8 NR0.81.5x6,8G2 0.094 0.1 0.6 0.8", 392) in document.blocks


def test_space_aligned_text_keeps_its_columns_pages_and_lines(saved, grids):
    page = (
        "Ball bearings\n\n"
        "No.        d     D     Speed\n"
        "--------   --    --    ------\n"
        "6204       20    47    32 000\n\n"
        "6304             52    30 000\n"
        "6205 ETN   25    52    28 000\n\f"
    )
    path = saved("a.txt", page * 2)
    assert grids(path) == 2 * [
        [
            ["No.", "d", "D", "Speed"],
            ["6204", "20", "47", "32 000"],
            ["6304", "", "52", "30 000"],
            ["6205 ETN", "25", "52", "28 000"],
        ]
    ]
    assert read(path).blocks[-1].rows[2][2] == Cell("52", line=15, page=2, column=3)
