import pytest

from pipeline.document import Cell
from pipeline.errors import UserError
from pipeline.read import read

PAGE = """<!DOCTYPE html><html><head><style>td { color: red }</style><script>let a = "<td>";</script></head>
<h1>Ball <b>bearings</b></h1>
<TABLE><caption>Series 62</caption>
<thead><tr><th rowspan=2>No.<th colspan="2">Size<br>(mm)<th rowspan=9>C<sub>0</sub>
<tr><th>d<th>D</thead>
<tr><td><a href="6204">6204</a></td><td rowspan="2">20</td><td>47</td><td>6&#46;55<sup>1)</sup></td></tr>
<tr><td>6304</td><td><span style="display: none">0<span>0</span>52</span>52</td><td>7&nbsp;800</td></tr>
</TABLE><p>1) Open &lt;b&gt;</p>"""


def test_spans_put_each_cell_in_its_column(saved, grids):
    assert grids(saved("a.html", PAGE)) == [
        [
            ["No.", "Size (mm)", "", "C0"],
            ["No.", "d", "D", "C0"],
            ["6204", "20", "47", "6.55"],
            ["6304", "20", "52", "7 800"],
        ]
    ]


def test_cells_and_text_keep_their_place(saved):
    heading, caption, table, note = read(saved("a.html", PAGE)).blocks
    assert (heading, caption, note) == (Cell("Ball bearings", 2), Cell("Series 62", 3), Cell("1) Open <b>", 8))
    assert table.aligned
    assert table.rows[0][1].span == 2
    assert table.rows[2][3].marks == ("1",)
    assert [cell.line for cell in table.rows[3]] == [7, 6, 7, 7]


def test_a_table_inside_a_layout_table_is_read(saved, grids):
    inner = "<table><tr><td>d<td>D<td>B<tr><td>20<td>47<td>14</table>"
    text = f"<table><tr><td>Menu</td><td>{inner}</td></tr><tr><td>Imprint</td></tr></table>"
    assert grids(saved("a.htm", text)) == [[["d", "D", "B"], ["20", "47", "14"]]]


def test_a_page_saved_under_the_name_of_a_workbook_is_read(saved, grids):
    assert grids(saved("a.xls", PAGE)) == grids(saved("a.html", PAGE))


def test_a_page_cut_off_in_a_table_is_refused(saved):
    with pytest.raises(UserError, match=r"a\.html: truncated: the table that starts on line 3"):
        read(saved("a.html", PAGE[: PAGE.index("800")]))
