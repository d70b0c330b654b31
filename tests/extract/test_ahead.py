"""Tables that are read while later pages still arrive give what they give in the whole document."""

from pipeline.extract import extract
from pipeline.extract.ahead import ReadAhead
from pipeline.read import read
from pipeline.sidecar import Sidecar
from tests.read.pdf.printing import Printer

HEADER = "Designation|d mm|D mm|B mm|C kN|C0 kN|Mass kg"
POINTS = [HEADER, "6204|20|47|14|13.5|6.55|0.11", "6205|25|52|15|14.8|7.8|0.13", "6206|30|62|16|20.3|11.2|0.2"]
UNCLEAR = ["Designation|d mm|D mm|B mm|C N|C0 N", "6304|20|52|15|16,800|7,800", "6305|25|62|17|23,400|11,600"]
UNKNOWN = [HEADER, "XA20|20|47|14|13.5|6.55|0.11", "XA25|25|52|15|14.8|7.8|0.13", "XA30|30|62|16|20.3|11.2|0.2"]
DATASHEET = ["Bore d|40|mm", "Outside diameter D|80|mm", "Width B|18|mm", "Dynamic load rating C|32.5|kN"]


def parts_of(path, pages):
    """A page is its rows, with a line to go over them and one under them."""
    with Printer(path) as pdf:
        for over, rows, under in pages:
            pdf.write(40, 60, over, size=12)
            if rows:
                pdf.table("\n".join(rows))
            pdf.write(40, 400, under)
            pdf.showPage()
    ahead = ReadAhead(Sidecar())
    extraction = extract(read(path, ocr="never", preview=ahead.read), Sidecar(), ahead)
    assert extraction == extract(read(path, ocr="never"), Sidecar())
    return {part.designation: part for part in extraction.parts}


def test_all_but_the_last_table_are_read_before_the_document_ends(tmp_path):
    parts_of(tmp_path / "long.pdf", [("Deep groove ball bearings", POINTS, "")] * 5)
    ahead = ReadAhead(Sidecar())
    document = read(tmp_path / "long.pdf", preview=ahead.read)
    assert len(ahead.marked_tables(document).found) == 4


def test_later_pages_settle_the_decimal_mark_of_the_first(tmp_path):
    pages = [("Deep groove ball bearings", rows, "") for rows in (UNCLEAR, UNCLEAR, UNCLEAR, POINTS)]
    assert parts_of(tmp_path / "marks.pdf", pages)["6304"].values["dynamic_radial_n"].value == 16800


def test_a_family_that_is_named_under_its_table(tmp_path):
    pages = [("", UNKNOWN, "Self-aligning ball bearings"), ("Deep groove ball bearings", POINTS, "")]
    assert parts_of(tmp_path / "footer.pdf", pages)["XA20"].family == "self_aligning_ball"


def test_a_datasheet_after_the_tables(tmp_path):
    pages = [("Deep groove ball bearings", POINTS, "")] * 4 + [("Deep groove ball bearing 6208", DATASHEET, "")]
    assert parts_of(tmp_path / "sheet.pdf", pages)["6208"].values["dynamic_radial_n"].value == 32500


def test_pages_keep_their_numbers_after_one_with_no_text(tmp_path):
    pages = [("Deep groove ball bearings", POINTS, ""), ("", [], ""), ("Self-aligning ball bearings", UNKNOWN, "")]
    parts = parts_of(tmp_path / "blank.pdf", pages)
    assert (parts["6204"].cell.page, parts["XA20"].cell.page) == (1, 3)
