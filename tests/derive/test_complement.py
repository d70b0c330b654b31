"""Full complements, against the worked examples of Koyo's section on needle rollers."""

import duckdb
import pytest
from pytest import approx

NEWTONS_PER_LBF = 4.44822
RACEWAYS = ["inner_raceway_max_mm", "inner_raceway_min_mm", "outer_raceway_min_mm", "outer_raceway_max_mm"]


@pytest.mark.parametrize(
    ("diameter", "raceways"),
    # The inch form misprints its inner raceway as 27.349 and 27.340.
    [(3, [25.814, 25.805, 31.827, 31.843]), (3.175, [27.3135, 27.3045, 33.6765, 33.6925])],
)
def test_raceways(db, row, diameter, raceways):
    design = row(db, f"full_complement(30, {diameter}, 17.8)")
    assert [design[name] for name in RACEWAYS] == approx(raceways, abs=5e-4)


def test_ratings_of_metric_rollers_with_flat_ends(db, row):
    design = row(db, "full_complement(28, 3, 17.8)")
    assert design["dynamic_radial_n"] == approx(34400, abs=50)
    assert design["static_radial_n"] == approx(57140, abs=5)


def test_rounded_ends_follow_the_rule_of_their_unit_system(db, row):
    inch = row(db, "full_complement(28, 3.175, 19.05, ends := 'rounded')")
    metric = row(db, "full_complement(28, 3.175, 19.05, ends := 'rounded', units := 'metric')")
    assert inch["dynamic_radial_n"] / NEWTONS_PER_LBF == approx(8360, abs=10)
    assert (inch["effective_length_mm"], metric["effective_length_mm"]) == approx((17.78, 18.78), abs=0.005)


@pytest.mark.parametrize(
    ("application", "circumferential", "radial"),
    [
        ("universal_joint", 0.127 / 3, 0.0065),
        ("transmission_pilot", 0.127, 0.039),
        ("transmission_planet", 0.127, 0.013),
        ("constant_mesh_gear", 0.6, 0.013),
        ("crank_pin", 0.635, 0.091),
    ],
)
def test_clearances_by_application(db, row, application, circumferential, radial):
    design = row(db, f"full_complement(30, 3, 17.8, application := '{application}')")
    assert (design["circumferential_clearance_mm"], design["radial_clearance_min_mm"]) == approx(
        (circumferential, radial)
    )


def test_few_large_rollers_keystone(db, row):
    keystones = [row(db, f"full_complement({rollers}, 6, 30)")["keystones"] for rollers in (8, 19)]
    assert keystones == [True, False]


def test_a_design_beyond_the_makers_advice_is_warned_of(db, row):
    assert len(row(db, "full_complement(70, 3, 40)")["warnings"]) == 3


def test_beyond_the_printed_tables_the_clearances_are_inputs(bare, row):
    with pytest.raises(duckdb.InvalidInputException, match="give the circumferential and the radial clearance"):
        row(bare, "full_complement(30, 3, 17.8)")
    design = row(
        bare, "full_complement(30, 3, 17.8, circumferential := 0.127, radial_clearance := 0.013, chamfer := 0.2)"
    )
    assert design["inner_raceway_max_mm"] == approx(25.814, abs=5e-4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("30, 0, 17.8", "roller diameter must be"),
        ("30, 3, 0.3", "effective roller length"),
        ("30, 3, 2, ends := 'rounded'", "longer than its diameter"),
        ("30, 8, 40", "give the chamfer"),
        ("200, 3, 17.8", "no clearances are printed"),
        ("30, 3, 17.8, application := 'pump'", "must be one of universal_joint"),
    ],
)
def test_what_cannot_be_answered_is_refused(db, row, arguments, message):
    with pytest.raises(duckdb.InvalidInputException, match=message):
        row(db, f"full_complement({arguments})")
