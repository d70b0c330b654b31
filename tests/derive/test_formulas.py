"""The formulas that need no part, against published examples and plain integration."""

import math

import duckdb
import pytest
from pytest import approx

# Koyo, needle rollers and accessories, Table B8-12: fc Z^(3/4) for kN and mm, Z from 6 to 60.
TABLE_B8_12 = [
    0.267, 0.336, 0.400, 0.459, 0.514, 0.565, 0.613, 0.658, 0.701, 0.742, 0.781, 0.818, 0.853, 0.887, 0.919, 0.951,
    0.981, 1.011, 1.039, 1.067, 1.094, 1.120, 1.145, 1.170, 1.195, 1.219, 1.242, 1.265, 1.288, 1.310, 1.331, 1.353,
    1.374, 1.394, 1.415, 1.435, 1.454, 1.474, 1.493, 1.512, 1.531, 1.549, 1.568, 1.586, 1.604, 1.621, 1.639, 1.656,
    1.673, 1.690, 1.707, 1.724, 1.740, 1.757, 1.773,
]  # fmt: skip
# Table B8-21: Y, Z from 8 to 19.
KEYSTONE = [3.67633, 3.97094, 4.27277, 4.57895, 4.88797, 5.19892, 5.51128, 5.82467, 6.13885, 6.45365, 6.76893, 7.08461]


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("l10_mrev(4, 1, life_exponent('roller'))", 101.6),
        ("l10_mrev(4, 1, life_exponent('ball'))", 64),
        ("l10h(29100, 2500, 900, 3)", 29205),
        ("speed_factor(1000, 3)", 0.3218),
        ("life_factor(20000, 10 / 3)", 3.024),
        ("required_rating_n(2500, 900, 29205, 3)", 29100),
        ("combined_life(1, 1)", 0.630),
        ("static_safety(17900, 2500)", 7.16),
        ("reference_viscosity(100, 100)", 98.45),
        ("reference_viscosity(2500, 25)", 18),
        ("estimated_fatigue_limit_n('roller', 82000, 50)", 10000),
        ("estimated_fatigue_limit_n('roller', 82000, 200)", 8123),
        ("estimated_fatigue_limit_n('ball', 22000, 400)", 500),
        ("contamination_factor('slight', 99)", 0.3),
        ("contamination_factor('slight', 100)", 0.4),
        ("iso_life_factor('ball', 1, 0.2)", 6.918),
        ("iso_life_factor('ball', 1, 0.6, thrust := true)", 6.918),
        ("iso_life_factor('roller', 1, 1)", 5.310),
        ("iso_life_factor('roller', 1, 2.5, thrust := true)", 5.310),
        ("iso_life_factor('roller', 2, 0)", 0.1),
        ("iso_life_factor('ball', 4, 100)", 50),
        ("iso_life_factor('roller', 9, 0.3) / iso_life_factor('roller', 4, 0.3)", 1),
        ("grease_life_h(1000, 0.01, 20)", 40973),
        ("grease_life_h(500000, 0.2, 120)", 121.6),
        ("grease_life_h(180000, 0.1, 70)", 8706),
        ("ramp_mean_load_n(300, 900)", 700),
        ("drive_torque_nm(7.5, 1450)", 49.40),
        ("belt_load_n(50, 200, 2.5)", 1250),
        ("gear_load_n(50, 200, 1.1)", 1.1 * math.hypot(500, 500 * math.tan(math.radians(20)))),
        ("effective_interference_um(27, 25)", 25),
        ("effective_interference_um(28, 25, finish := 'turned')", 25),
        ("effective_interference_um(-5, 25)", -5),
        ("load_interference_loss_um(3000, 25, 17, 30000)", 5.314),
        ("load_interference_loss_um(8500, 25, 17, 30000)", 10),
        ("fit_clearance_loss_um(12, 25, 30)", 10),
        ("fit_clearance_loss_um(12, 25, 30, wall_mm := 0)", 10),
        ("fit_clearance_loss_um(12, 25, 30, wall_mm := 15)", 10 * (1 - 0.6**2) / (1 - 0.5**2)),
        ("fit_clearance_loss_um(10, 40, 36, wall_mm := 50)", 9 * (1 - 0.8**2) / (1 - 0.72**2)),
        ("fit_clearance_loss_um(-10, 40, 36)", 0),
        ("press_force_n(10, 17, 25, 30)", 9800 * 4 * 0.01 * 17 * (1 - 25**2 / 30**2)),
        ("press_force_n(10, 17, 40, 36, wall_mm := 50, removal := true)", 9996 * 0.19 * 0.36 / (1 - 0.72**2)),
        ("thermal_clearance_loss_um(30, 36, 40, 30, 35)", 12.5e-3 * (30 * (40 - 30) + 6 * (35 - 30))),
        ("chordal_factor(56)", 17.83471),
        ("complement_dynamic_n(28, 3, 17.4)", 34370),
        ("complement_static_n(28, 3, 17.4, 26.921)", 57140),
    ],
)
def test_value(value, expression, expected):
    assert value(expression) == approx(expected, rel=5e-4)


def test_closed_form_gives_all_of_table_b8_12(value):
    assert value("[round(complement_factor(z) / 1000, 3) FOR z IN range(6, 61)]") == TABLE_B8_12


def test_keystone_constants(bare):
    computed = [y for (y,) in bare.execute("SELECT keystone_constant(z) FROM range(8, 20) t(z) ORDER BY z").fetchall()]
    assert computed == approx(KEYSTONE, abs=1e-5)


def test_reliability_factors_are_those_of_the_standards(value):
    assert value("[reliability_factor_1990(r) FOR r IN [90, 95, 96, 97, 98, 99]]") == [1, 0.62, 0.53, 0.44, 0.33, 0.21]
    factors = value("[reliability_factor(r) FOR r IN [90, 95, 96, 97, 98, 99, 99.9]]")
    assert factors == [1, 0.64, 0.55, 0.47, 0.37, 0.25, 0.093]


@pytest.mark.parametrize("element", ["ball", "roller"])
@pytest.mark.parametrize("kappa", [0.4, 1])
def test_the_branches_of_a_iso_meet(value, element, kappa):
    below, above = (value("iso_life_factor(?, ?, 0.2)", element, kappa + step) for step in (-1e-9, 1e-9))
    assert below == approx(above, rel=2e-3)


@pytest.mark.parametrize("exponent", [3, 10 / 3])
@pytest.mark.parametrize(("wave", "load"), [("full", "(1 + sin(2 * pi() * t)) / 2"), ("half", "sin(pi() * t)")])
def test_sine_means_equal_the_mean_of_many_steps(value, wave, load, exponent):
    steps = value(f"mean_load_n({load}, 100, 1, {exponent}) FROM (SELECT (range + 0.5) / 500 AS t FROM range(500))")
    assert value("sine_mean_load_n(1, ?, ?)", wave, exponent) == approx(steps)


def test_steps_count_by_their_revolutions(value):
    steps = "FROM (VALUES (1000, 100, 3), (2000, 300, 1), (9000, 0, 4)) s(load, rpm, hours)"
    assert value(f"mean_load_n(load, rpm, hours, 3) {steps}") == approx(((1000**3 + 2000**3) / 2) ** (1 / 3))
    assert value(f"mean_speed_rpm(rpm, hours) {steps}") == 75


def test_reactions_follow_the_catalogs_two_layouts(value):
    w1, w2, a, b, c = 500, 300, 20, 50, 30

    def reactions(first_at, second_at, span):
        each = [value("bearing_reactions(?, ?, ?)", *load, span) for load in ((w1, first_at), (w2, second_at))]
        return [sum(one[bearing] for one in each) for bearing in ("first_n", "second_n")]

    assert reactions(a, a + b, a + b + c) == approx([(w1 * (b + c) + w2 * c) / 100, (w1 * a + w2 * (a + b)) / 100])
    assert reactions(-a, b, b + c) == approx([(w1 * 100 + w2 * c) / (b + c), (w2 * b - w1 * a) / (b + c)])


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("l10h(1000, 0, 100, 3)", "the load must be a number above zero"),
        ("l10h(1000, -5, 100, 3)", "the load must be a number above zero"),
        ("l10h(1000, 'nan'::DOUBLE, 100, 3)", "the load must be a number above zero"),
        ("l10h(0, 5, 100, 3)", "the load rating"),
        ("l10h(1000, 5, 'inf'::DOUBLE, 3)", "the speed"),
        ("l10h(1000, 5, 100, 0.3)", "3 for balls and 10/3 for rollers"),
        ("required_rating_n(100, 100, 0, 3)", "the life must be"),
        ("life_exponent('needle')", "one of ball, roller"),
        ("reliability_factor_1990(99.9)", "from 90 to 99,"),
        ("reliability_factor(0.95)", "from 90 to 99.95"),
        ("iso_life_factor('ball', 0.09, 0.2)", "below 0.1"),
        ("grease_life_h(500001, 0.1, 70)", "above 500000"),
        ("grease_life_h(200000, 0.21, 70)", "P/C above 0.2"),
        ("grease_life_h(200000, 0.1, 121)", "above 120 °C"),
        ("mean_load_n(-1, 100, 1, 3)", "zero or more"),
        ("mean_load_n(1, 0, 1, 3)", "revolutions"),
        ("ramp_mean_load_n(900, 300)", "the smallest load"),
        ("belt_load_n(50, 200, 0.5)", "the drive factor"),
        ("fit_clearance_loss_um(10, 25, 30, wall_mm := 25)", "hollow shaft"),
        ("press_force_n(10, 17, 42, 36, wall_mm := 40)", "the housing must be above 42"),
        ("chordal_factor(5)", "6 or more"),
        ("complement_factor(20.5)", "whole number"),
    ],
)
def test_input_outside_a_formulas_validity_is_refused(value, expression, message):
    with pytest.raises(duckdb.InvalidInputException, match=message):
        value(expression)


@pytest.mark.parametrize(
    "expression",
    [
        "l10h(NULL, 1, 1, 3)",
        "grease_life_h(NULL, 0.1, 70)",
        "grease_life_h(200000, 0.1, NULL)",
        "iso_life_factor('ball', NULL, 1)",
        "estimated_fatigue_limit_n('ball', 1000, NULL)",
        "fit_clearance_loss_um(NULL, 25, 30)",
        "press_force_n(10, 17, 25, NULL)",
        "keystone_constant(NULL)",
    ],
)
def test_a_missing_input_gives_null_and_no_guess(value, expression):
    assert value(expression) is None
