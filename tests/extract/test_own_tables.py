"""Tables as users make them, in each form, from the file to the parts."""

import pandas as pd
import pytest

from pipeline.extract import extract
from pipeline.read import read
from pipeline.sidecar import Sidecar

HEADER = "Designation,d (mm),D (mm),B (mm),C (kN),C0 (kN),Mass (kg)"
ROWS = "6204,20,47,14,13.5,6.55,0.11\n6205-2RS,25,52,15,14.8,7.8,0.13\n"
QUANTITIES = ["bore_mm", "outer_diameter_mm", "width_mm", "dynamic_radial_n", "static_radial_n", "mass_g"]
PARTS = {"6204": [20, 47, 14, 13500, 6550, 110], "6205-2RS": [25, 52, 15, 14800, 7800, 130]}
FRAME = pd.DataFrame([line.split(",") for line in ROWS.splitlines()], columns=HEADER.split(","))
FRAME = FRAME.astype(dict.fromkeys(FRAME.columns[1:], float))
WRITERS = {
    "index.csv": FRAME.to_csv,
    "german.csv": lambda path: FRAME.to_csv(path, sep=";", decimal=",", index=False, encoding="utf-16"),
    "book.xlsx": lambda path: FRAME.to_excel(path, index=False, startrow=2, startcol=1),
    "page.html": lambda path: FRAME.to_html(path, index=False),
    "spaces.txt": lambda path: FRAME.to_string(path, index=False),
    "tabs.txt": lambda path: FRAME.to_csv(path, sep="\t", index=False),
    "pipes.md": lambda path: path.write_text(f"{HEADER}\n{'---,' * 6}---\n{ROWS}".replace(",", " | ")),
}


@pytest.fixture
def extracted(tmp_path):
    def extracted(text, **sidecar):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        return extract(read(tmp_path / "list.csv"), Sidecar(**sidecar))

    return extracted


def values(extraction, quantities=QUANTITIES):
    return {
        part.designation: [part.values[name].value if name in part.values else None for name in quantities]
        for part in extraction.parts
    }


@pytest.mark.parametrize("name", WRITERS)
def test_every_form_gives_the_same_parts(tmp_path, name):
    WRITERS[name](tmp_path / name)
    extraction = extract(read(tmp_path / name), Sidecar())
    assert values(extraction) == PARTS
    assert not extraction.findings


@pytest.mark.parametrize(
    "header",
    [
        HEADER.lower(),
        HEADER.upper(),
        HEADER.replace("kN", "K N"),
        HEADER.replace(" (", "/").replace(")", ""),
        HEADER.replace(" (", "_").replace(")", ""),
        "Name,Ød [mm],ØD [mm],Thickness [mm],C dyn [kN],C0 stat [kN],m [kg]",
        "designation,bore_mm,outer_diameter_mm,width_mm,dynamic_radial_n (kN),static_radial_n (kN),mass_g (kg)",
    ],
)
def test_ordinary_headers_are_understood(extracted, header):
    assert values(extracted(f"{header}\n{ROWS}")) == PARTS


def test_a_sheet_that_is_hidden_is_reported_as_unread(tmp_path):
    with pd.ExcelWriter(tmp_path / "book.xlsx", engine="xlsxwriter") as writer:
        FRAME.to_excel(writer, sheet_name="current", index=False)
        FRAME.replace("6204", "6304").to_excel(writer, sheet_name="draft", index=False)
        writer.sheets["draft"].hide()
    extraction = extract(read(tmp_path / "book.xlsx"), Sidecar())
    assert values(extraction) == PARTS
    assert [(table.page, table.outcome) for table in extraction.source_tables] == [(1, "read"), (2, "unread")]
    assert [(finding.rule, finding.page) for finding in extraction.findings] == [("page_unread", 2)]


def test_a_designation_exported_as_a_number_loses_its_decimal_point(extracted):
    assert values(extracted(f"{HEADER}\n{ROWS.replace('6204', '6204.0')}")) == PARTS


def test_tables_side_by_side_keep_their_own_values(extracted):
    assert values(extracted(f"{HEADER},,{HEADER}\n" + ",,".join(ROWS.splitlines()))) == PARTS


def test_a_unit_beside_a_number_must_be_that_of_its_column(extracted):
    text = "Designation,d,D (mm),B (mm),C (kN),C0 (kN),Mass (kg)\n6204,20 mm,47mm,14,13.5 kN,6.55,110 g\n"
    assert values(extracted(text)) == {"6204": [20, 47, 14, 13500, 6550, None]}


def test_a_value_that_nobody_entered_is_not_taken_from_the_row_above(extracted):
    extraction = extracted(f"{HEADER}\n{ROWS}6206,,62,16,20.3,11.2,0.2\n")
    assert extraction.parts[-1].values["bore_mm"].how == "derived"  # from its number
    assert values(extraction)["6206"] == [30, 62, 16, 20300, 11200, 200]
    assert (
        values(extracted(f"{HEADER}\n{ROWS}6305,,,,,,\n"))["6305"] == [25] + [None] * 5
    )  # its number spells that bore


def test_a_bore_printed_once_holds_for_its_group(extracted):
    assert values(extracted(f"{HEADER}\n{ROWS}6305,,62,17,23.4,11.6,0.23\n"))["6305"][0] == 25


def test_each_row_of_a_mixed_list_gets_its_own_family(extracted):
    others = "NU 204,20,47,14,28.5,22,0.11\n7204 B,20,47,14,13.3,7.65,0.11\nX20,20,47,14,13,7,0.1\n"
    extraction = extracted(f"{HEADER}\n{ROWS}{others}")
    families = {part.designation: part.family for part in extraction.parts}
    assert families == {
        "6204": "deep_groove_ball",
        "6205-2RS": "deep_groove_ball",
        "NU 204": "cylindrical_roller",
        "7204 B": "angular_contact_ball",
    }
    (unknown,) = (table for table in extraction.source_tables if table.outcome == "unread")
    assert "X20" in unknown.reason and unknown.row_count == 1
    assert "sidecar" not in unknown.reason  # one family for them all would be wrong


def test_a_column_may_name_the_family(extracted):
    rows = "Tapered roller,A1,20,47,15,34,28,0.12\nspherical_roller,B2,25,52,18,50,44,0.26\n"
    assert [part.family for part in extracted(f"Kind,{HEADER}\n{rows}").parts] == ["tapered_roller", "spherical_roller"]


def test_a_converted_sheet_with_no_units_gets_them_from_its_numbers(extracted):
    text = (
        'd,D,B,dynamic C,static C0,mass,Bearing with standard cage,d1 ≈,"F, E",Angle ring Designation,Mass,B1\n'
        "20,52,15,35.5,26,0.15,▶ NJ 304 ECP,31.2,27.5,HJ 304 EC,0.017,4\n"
    )
    found = extracted(text)
    assert values(found) == {"NJ 304 ECP": [20, 52, 15, 35500, 26000, 150]}
    assert found.parts[0].values.keys() - set(QUANTITIES) == {"drawing_d1_mm"}


def test_thousands_of_rpm_a_roller_mass_and_several_closures_in_a_cell(tmp_path):
    (source := tmp_path / "ours.csv").write_text(
        "Deep groove ball bearings\n"
        "Designation,d (mm),D (mm),B (mm),C (kN),C0 (kN),Limiting speed (krpm),Масса ролика (кг)\n"
        "6000 ZZ 2RS,10,26,8,4.55,1.96,30,0.001\n"
        "6001 ZZ NR,12,28,8,5.1,2.37,28,0.001\n",
        encoding="utf-8",
    )
    parts = extract(read(source), Sidecar()).parts
    assert [part.designation for part in parts] == ["6000", "6000ZZ", "6000 2RS", "6001 ZZ NR"]
    assert parts[0].values["speed_limit_rpm"].value == 30000
    assert "mass_g" not in parts[0].values


@pytest.mark.parametrize("empty", ["Mass (kg)", "B (mm)", "Notes"])
@pytest.mark.parametrize("has_gap", [False, True])
def test_a_column_that_no_row_fills_costs_a_pasted_list_no_value(tmp_path, empty, has_gap):
    frame = pd.concat([FRAME, FRAME[:1].assign(Designation="6204-2Z")], ignore_index=True).assign(**{empty: None})
    if has_gap:
        frame.loc[1, "C (kN)"] = None
    frame.to_csv(tmp_path / "pasted.txt", sep="\t", index=False)
    frame.to_csv(tmp_path / "saved.csv", index=False)
    pasted, saved = (values(extract(read(tmp_path / name), Sidecar())) for name in ("pasted.txt", "saved.csv"))
    assert pasted == saved
    assert pasted["6204-2Z"][:2] + pasted["6204-2Z"][3:5] == [20, 47, 13500, 6550]
