"""Whatever the database would refuse becomes a finding, and the rest is loaded."""

import math

import pandas as pd
import pandera.pandas as pa
import pytest

from pipeline.records import SourceTable
from schemas.checks.rule import Rule, failures

WASHER = {"d": 10, "D": 20, "B": 1}


@pytest.fixture(scope="module")
def damaged(part, dataset_of, loaded):
    parts = [
        part("SOUND", "end_washer", **WASHER),
        part("NAN", "end_washer", **WASHER, mass=math.nan),
        part("INFINITE", "end_washer", **WASHER, mass=math.inf),
        part("WORD", "end_washer", **WASHER, mass="heavy"),
        part("NEGATIVE", "end_washer", **WASHER, mass=-1.8),
        part("ZERO", "machined_ring", d=0, D=0, B=0, C=0, C0=0, mass=0),
        part("TWICE", "end_washer", **WASHER),
        part("twice", "end_washer", d=11, D=20, B=1),
        part("ALIEN", "plain_bushing", **WASHER),
        part("TRAITS", "end_washer", **WASHER, sealing="glued", flanged="perhaps"),
        part("FRACTION", "end_washer", **WASHER),
    ]
    dataset = dataset_of(parts, source_tables=[SourceTable(3, 4, None, "parts", "eaten")])
    listed = dataset["catalog_parts"]
    listed.loc[listed["part_key"] == "FRACTION", "line"] = 7.9
    dataset["catalog_parts"] = listed.set_axis([0] * len(listed))  # labels that repeat must not cost good rows
    return loaded(dataset)


def findings_on(db, key):
    query = "SELECT rule, quantity, message FROM findings WHERE part_key = ? AND severity <> 'info'"
    return db.execute(query, [key]).fetchall()


def test_good_rows_stay_and_only_they_are_ok(damaged):
    statuses = dict(damaged.sql("SELECT part_key, status FROM parts").fetchall())
    assert statuses.pop("SOUND") == "ok"
    kept = ["NAN", "INFINITE", "WORD", "NEGATIVE", "ZERO", "TWICE", "TRAITS", "FRACTION"]
    assert statuses == dict.fromkeys(kept, "flagged")


@pytest.mark.parametrize("key", ["NAN", "INFINITE", "WORD"])
def test_a_value_that_is_no_finite_number_is_left_out_with_a_finding(damaged, key):
    rows = damaged.execute("SELECT quantity FROM part_values WHERE part_key = ?", [key]).fetchall()
    assert sorted(rows) == [("bore_mm",), ("outer_diameter_mm",), ("width_mm",)]
    assert ("no_value", "mass_g") in [finding[:2] for finding in findings_on(damaged, key)]


def test_an_impossible_value_stays_as_printed_with_an_error(damaged):
    assert damaged.sql("SELECT mass_g FROM parts WHERE part_key = 'NEGATIVE'").fetchall() == [(-1.8,)]
    expected = ("range", "mass_g", "Printed '-1.8' (-1.8 g); expected 0.001 to 50000000 g")
    assert expected in findings_on(damaged, "NEGATIVE")


def test_the_first_of_two_rows_with_one_key_is_kept_and_the_finding_holds_the_second(damaged):
    assert damaged.sql("SELECT designation, bore_mm FROM parts WHERE part_key = 'TWICE'").fetchall() == [("TWICE", 10)]
    messages = {quantity: text for rule, quantity, text in findings_on(damaged, "TWICE") if rule == "duplicate_key"}
    assert "designation twice" in messages[None]
    assert "value 11" in messages["bore_mm"]


def test_a_part_of_no_known_family_and_each_of_its_values_are_reported(damaged):
    found = findings_on(damaged, "ALIEN")
    assert {rule for rule, _, _ in found} == {"unknown_reference"}
    assert {quantity for _, quantity, _ in found} == {None, "bore_mm", "outer_diameter_mm", "width_mm"}


def test_two_bad_cells_of_one_row_are_both_reported_and_emptied(damaged):
    assert {rule for rule, _, _ in findings_on(damaged, "TRAITS")} == {"allowed_value", "type"}
    assert damaged.sql("SELECT sealing, flanged FROM parts WHERE part_key = 'TRAITS'").fetchall() == [(None, None)]


def test_a_fraction_is_not_cut_to_a_whole_number(damaged):
    assert damaged.sql("SELECT line FROM parts WHERE part_key = 'FRACTION'").fetchall() == [(None,)]
    assert findings_on(damaged, "FRACTION")[0][2].startswith("line is 7.9; expected a whole number")


def test_other_tables_are_validated_too(damaged):
    assert damaged.sql("SELECT count(*) FROM source_tables").fetchall() == [(0,)]
    [(message,)] = damaged.sql("SELECT message FROM findings WHERE part_key IS NULL").fetchall()
    assert message.startswith("outcome is 'eaten'; expected one of read, ignored, unread")


def test_no_estimate_is_nan_or_infinite(damaged):
    numbers = damaged.sql("UNPIVOT estimates ON COLUMNS(* EXCLUDE (catalog, part_key))").fetchall()
    assert numbers
    assert all(0 < value < math.inf for *_, value in numbers)


def test_a_catalog_without_parts_is_valid(dataset_of, loaded):
    assert loaded(dataset_of([])).sql("SELECT count(*) FROM findings").fetchall() == [(0,)]


def test_a_rule_that_crashes_is_not_taken_for_a_pass():
    schema = pa.DataFrameSchema(checks=[Rule("broken", lambda frame: frame["absent"])])
    with pytest.raises(pa.errors.SchemaError, match="absent"):
        failures(schema, pd.DataFrame({"present": [1]}))
