"""Other makers' parts of one size, what stops an exchange, and makers' ratings side by side."""

import duckdb
import pytest

from pipeline.database import fetch
from pipeline.publish.tables import write_table
from schemas.registry import tables
from tests.derive.library import library, part

# The family, what sets each of two parts of one size apart, and the differences that are named.
PAIRS = [
    ("deep_groove_ball", {}, {"clearance_class": "CN", "precision_class": "0"}, None),
    ("deep_groove_ball", {}, {"clearance_class": "C3", "precision_class": "5"}, "clearance_class, precision_class"),
    ("deep_groove_ball", {"row_count": 1}, {"double_row": True}, "double_row"),
    ("deep_groove_ball", {"flange_diameter_mm": 25}, {"flange_diameter_mm": 24}, "flange_diameter"),
    ("spherical_roller", {}, {"tapered_bore": True, "bore_taper": "1:12"}, "tapered_bore"),
    ("spherical_roller", {"bore_taper": "1:30"}, {"bore_taper": "1:12"}, "bore_taper"),
    ("cylindrical_roller", {"series": "NU2"}, {"series": "N2"}, "ribs"),
    ("cylindrical_roller", {"series": "NU2"}, {"series": "NU2"}, None),
    ("angular_contact_ball", {"contact_angle_deg": 15}, {"contact_angle_deg": 40}, "contact_angle"),
    ("angular_contact_ball", {"arrangement": "tandem"}, {"arrangement": "back_to_back"}, "arrangement"),
    ("angular_contact_ball", {}, {"four_point": True}, "four_point"),
    ("tapered_roller", {"factor_e": 0.3}, {"factor_e": 0.83}, "contact_angle"),
    ("tapered_roller", {"factor_e": 0.37}, {"factor_e": 0.38}, None),
    ("tapered_roller", {"dimension_series": "03"}, {"dimension_series": "13"}, "dimension_series"),
    ("tapered_roller", {"outer_ring_width_mm": 15}, {"outer_ring_width_mm": 13}, "outer_ring_width"),
    ("thrust_ball", {"thrust_directions": "one"}, {"thrust_directions": "both"}, "thrust_directions"),
    ("deep_groove_ball", {}, {"snap_ring": "groove"}, "snap_ring"),
    ("inner_ring", {"oil_hole": False}, {"lubrication_hole_position_mm": 6}, "oil_hole"),
    ("cam_follower", {}, {"eccentric": True}, "eccentricity"),
    ("cam_follower", {"eccentricity_mm": 0.4}, {"eccentricity_mm": 1.5}, "eccentricity"),
    ("cam_follower", {"thread": "No.10-32"}, {"thread": "10x32 UNF"}, None),
]
MAKERS = "ABCDEF"


@pytest.fixture(scope="module")
def pairs(tmp_path_factory):
    catalogs = {
        maker: {f"P{n}": part(pair[0], 10 + n, 60, 15, **pair[side]) for n, pair in enumerate(PAIRS)}
        for side, maker in enumerate("AB", 1)
    }
    catalogs["A"]["625-2RS"] = part("deep_groove_ball", 5, 16, 5, sealing="contact")
    catalogs["B"]["W625-Q"] = part("deep_groove_ball", 5, 16, 5)
    catalogs["A"]["R8"] = part("deep_groove_ball", 12.7, 28.575, 6.35)
    catalogs["B"]["EE4"] = part("deep_groove_ball", 12.7, 28.58, 6.35)
    with duckdb.connect(library(tmp_path_factory.mktemp("pairs"), catalogs), read_only=True) as connection:
        yield connection


@pytest.fixture(scope="module")
def many(tmp_path_factory):
    def ball(rating, width=15):
        return part("deep_groove_ball", 25, 52, width, series="62", dynamic_radial_n=rating)

    catalogs = {maker: {"6205": ball(14000)} for maker in MAKERS}
    catalogs["A"] = {"6205-Z": ball(21000), "6205-2Z": ball(21000), "6205-RS": ball(21000)}
    catalogs["B"]["62205"] = ball(14000, width=18)
    catalogs["G"] = {"6205": ball(7000, width=None)}
    with duckdb.connect(library(tmp_path_factory.mktemp("many"), catalogs), read_only=True) as connection:
        yield connection


@pytest.mark.parametrize("number", range(len(PAIRS)))
def test_what_stops_an_exchange_is_named_both_ways(pairs, number):
    found = pairs.execute("SELECT differences FROM part_equivalents WHERE part_key = ?", [f"P{number}"]).fetchall()
    assert found == [(PAIRS[number][3],)] * 2


def test_an_inch_size_meets_its_rounded_form(pairs):
    query = "SELECT other_part_key FROM part_equivalents WHERE part_key = 'R8'"
    assert pairs.execute(query).fetchall() == [("EE4",)]


def test_what_only_one_part_states_is_named_as_unchecked(pairs):
    query = "SELECT differences, unchecked FROM part_equivalents WHERE part_key = '625-2RS'"
    assert pairs.execute(query).fetchall() == [(None, "sealing, prefix")]


@pytest.mark.parametrize(
    ("ours", "theirs", "differences"),
    [
        ("CF12", "KM12M", None),
        ("CFH12A", "KM12M", "eccentricity"),
        ("CFT12", "KM12M", "tap_thread"),
        ("CF-SFU-16", "KM16UUM", "thread, stud_length, overall_length"),
        ("NURT20X", "CYM20M", "rolling_element"),
        ("IRZ101414", "IRM101414", "oil_hole"),
    ],
)
def test_pairs_of_the_catalogs(db, ours, theirs, differences):
    query = "SELECT differences FROM part_equivalents WHERE part_key = ? AND other_part_key = ?"
    assert db.execute(query, [ours, theirs]).fetchall() == [(differences,)]


def test_equivalents_show_both_makers_ratings(db):
    equivalents = fetch(db, "FROM part_equivalents WHERE catalog = 'koyo-needle' AND part_key = 'NA4905'")
    [twin] = [each for each in equivalents if each["other_part_key"] == "NA4905"]
    assert (twin["dynamic_n"], twin["other_dynamic_n"], twin["differences"]) == (18600, 23700, None)
    assert {each["other_catalog"] for each in equivalents} == {"jns-needle"}


def test_the_view_pairs_all_makers_and_the_export_each_with_its_neighbours(many, tmp_path):
    write_table(many, tables()["part_equivalents"], tmp_path)
    query = "SELECT maker, string_agg(DISTINCT other_maker, '' ORDER BY other_maker) FROM {} GROUP BY maker"
    assert dict(many.sql(query.format("part_equivalents")).fetchall()) == {m: MAKERS.replace(m, "") for m in MAKERS}
    exported = dict(many.sql(query.format(f"'{tmp_path / 'part_equivalents.csv'}'")).fetchall())
    assert exported == {"A": "BF", "B": "AC", "C": "BD", "D": "CE", "E": "DF", "F": "AE"}


def test_ratings_of_one_bearing_meet_by_series_and_sizes_or_by_name(many):
    rows = fetch(many, "FROM maker_ratings")
    assert {(row["bearing"], row["maker_count"]) for row in rows} == {("deep_groove_ball 62 25x52x15", 7)}
    assert {row["maker"]: row["dynamic_ratio"] for row in rows} == dict.fromkeys(MAKERS, 1) | {"A": 1.5, "G": 0.5}
