import pytest

from pipeline.document import Cell
from pipeline.errors import UserError
from pipeline.read import read

CLEAN = "Designation,d (mm),D (mm),C (kN)\n6204,20,47,13.5\n6205-2RS,25,52,14.8\n"
GRID = [line.split(",") for line in CLEAN.splitlines()]
AS_SAVED = {
    "clean.csv": CLEAN,
    "CAPITALS.CSV": CLEAN,
    "misnamed.txt": CLEAN,
    "tabs.tsv": CLEAN.replace(",", "\t"),
    "tabs.xls": CLEAN.replace(",", "\t"),
    "semicolons.csv": CLEAN.replace(",", ";"),
    "declared.csv": "sep=:\n" + CLEAN.replace(",", ":"),
    "spaced.csv": CLEAN.replace(",", ", "),
    "quoted.csv": "\n".join(",".join(f'"{text}"' for text in row) for row in GRID),
    "mac.csv": CLEAN.replace("\n", "\r"),
    "titled.csv": "Ball bearings, open\n\n" + CLEAN,
    "padded title.csv": "Ball bearings,,,\n" + CLEAN,
    "details.csv": "Exported by,shop\nRows,2\n\n" + CLEAN,
    "drawing.csv": ",2RS1,2RSH,2RZ\n,,,2Z\n" + CLEAN,
    "empty rows.csv": CLEAN.replace("\n", "\n,,,\n  \n\n"),
    "empty columns.csv": "".join(f",{line},\n" for line in CLEAN.replace(",", ",,").splitlines()),
    "kept as text.csv": CLEAN.replace("6204", '="6204"'),
    "fenced.csv": f"```csv\n{CLEAN}```\n",
    "indexed.csv": "".join(f"{at},{line}\n" for at, line in zip(["", 0, 1], CLEAN.splitlines(), strict=True)),
}


@pytest.mark.parametrize("name", AS_SAVED)
def test_a_file_as_people_save_it_gives_the_clean_table(saved, grids, name):
    assert grids(saved(name, AS_SAVED[name])) == [GRID]


def test_decimal_commas_do_not_outvote_semicolons(saved, grids):
    text = "No;d, mm;C, kN;m, kg\n618/4;4,0;0,423;0,0007\n"
    assert grids(saved("a.csv", text)) == [[line.split(";") for line in text.splitlines()]]


def test_a_row_keeps_the_line_on_which_it_starts(saved):
    (table,) = read(saved("a.csv", 'No,"d\n(mm)",C\n\n6204,20,"13,5"\n')).tables()
    assert table.aligned
    assert [row[1:] for row in table.rows] == [
        [Cell("d (mm)", 1, column=2), Cell("C", 1, column=3)],
        [Cell("20", 4, column=2), Cell("13,5", 4, column=3)],
    ]


def test_titles_and_notes_stand_between_the_tables(saved):
    blocks = read(saved("a.csv", f"Ball bearings\n{CLEAN}1) On request\n\nRoller bearings\n{CLEAN}Edition 3\n")).blocks
    assert [block.text if isinstance(block, Cell) else len(block.rows) for block in blocks] == [
        *("Ball bearings", 3, "1) On request", "Roller bearings", 3, "Edition 3")
    ]


def test_a_sparse_first_header_row_is_no_title(saved, grids):
    text = ",,,Ratings\nNo,d,D,C\n6204,20,47,13.5\n"
    assert grids(saved("a.csv", text)) == [[line.split(",") for line in text.splitlines()]]


def test_rows_without_numbers_stay_in_their_table(saved, grids):
    (grid,) = grids(saved("a.csv", CLEAN + "NU 206,n/a,n/a,n/a\n6207,35,72,27\n6208 ZZ,,,\n"))
    assert [row[0] for row in grid[3:]] == ["NU 206", "6207", "6208 ZZ"]


def test_a_row_that_is_mostly_words_starts_no_new_table(saved, grids):
    header = "No,d,D,B,Maker,Cage,Seal,Grease,Class,Origin,Stock\n"
    rows = [f"{name},20,47,14,Acme,steel,open,none,normal,Japan,yes\n" for name in ("6204", "NU 204", "7204")]
    assert list(map(len, grids(saved("a.csv", header + "".join(rows))))) == [4]


def test_each_frame_of_a_dump_is_a_table_without_its_index(saved, grids):
    text = ",0,1,2\n0,d,D,B\n1,3,10,4\n0,mm,,mm\n1,3,5.2,8.2\n"
    assert grids(saved("a.csv", text)) == [[["d", "D", "B"], ["3", "10", "4"]], [["mm", "", "mm"], ["3", "5.2", "8.2"]]]


@pytest.mark.parametrize(
    ("ending", "cause"),
    [
        ("6206,30,62,20,3\n", "line 4 has 5 fields, but the header has 4"),
        ("6206,30,6", "truncated: it ends in the middle of line 4"),
        ('6206,30,62,"20\n6207,35,72,27\n', "opened on line 4 never closes"),
        # Which of the two depends on csv.field_size_limit, which other libraries raise for the whole process.
        ('6206,30,62,"20\n' + "6207,35,72,27\n" * 10_000, "line 4 (starts a field that does not end|never closes)"),
    ],
    ids=["stray separator", "cut off", "open quote", "open quote in a long file"],
)
def test_rows_that_would_give_wrong_numbers_are_refused(saved, ending, cause):
    with pytest.raises(UserError, match=rf"a\.csv: .*{cause}"):
        read(saved("a.csv", CLEAN + ending))
