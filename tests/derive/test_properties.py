"""Inverses and monotonicity, over the whole range of real bearings."""

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

loads = st.floats(1, 1e6)
speeds = st.floats(0.1, 1e5)
lives = st.floats(1, 1e6)
exponents = st.sampled_from([3, 10 / 3])
elements = st.sampled_from(["ball", "roller"])
growth = st.floats(1.01, 5)
few = settings(max_examples=25)


@few
@given(loads, speeds, lives, exponents)
def test_the_required_rating_gives_the_life(value, load, rpm, life, exponent):
    assert value("l10h(required_rating_n($1, $2, $3, $4), $1, $2, $4)", load, rpm, life, exponent) == approx(life)


@few
@given(loads, loads, speeds, exponents)
def test_life_follows_from_fn_and_fh(value, rating, load, rpm, exponent):
    by_factors = 500 * (value("speed_factor(?, ?)", rpm, exponent) * rating / load) ** exponent
    assert value("l10h(?, ?, ?, ?)", rating, load, rpm, exponent) == approx(by_factors)


@few
@given(loads, loads, speeds, exponents, growth)
def test_life_grows_with_the_rating_and_falls_with_load_and_speed(value, rating, load, rpm, exponent, more):
    def life(c, p, n):
        return value("l10h(?, ?, ?, ?)", c, p, n, exponent)

    plain = life(rating, load, rpm)
    assert life(rating * more, load, rpm) > plain > max(life(rating, load * more, rpm), life(rating, load, rpm * more))


@few
@given(lives, lives)
def test_a_combined_bearing_lasts_less_than_either_part(value, radial, axial):
    assert 0.629 * min(radial, axial) < value("combined_life(?, ?)", radial, axial) <= min(radial, axial) * (1 + 1e-12)


@few
@given(elements, st.floats(0.11, 5), st.floats(0, 5), st.floats(1.05, 5))
def test_better_and_cleaner_oil_never_shortens_life(value, element, kappa, ratio, more):
    def factor(kappa, ratio):
        return value("iso_life_factor(?, ?, ?)", element, kappa, ratio)

    assert 0.1 <= factor(kappa, ratio) <= min(factor(kappa * more, ratio), factor(kappa, ratio * more)) <= 50


@few
@given(st.lists(st.tuples(loads, speeds, lives), min_size=1, max_size=5), exponents)
def test_the_mean_load_does_the_damage_of_its_steps(value, steps, exponent):
    rows = f"FROM (VALUES {', '.join(f'({p:e}, {n:e}, {t:e})' for p, n, t in steps)}) steps(p, n, t)"
    by_mean = value(f"l10h(1e5, mean_load_n(p, n, t, {exponent}), mean_speed_rpm(n, t), {exponent}) {rows}")
    assert by_mean == approx(value(f"sum(t) / sum(t / l10h(1e5, p, n, {exponent})) {rows}"))


@few
@given(st.floats(1, 100), st.floats(3, 300), st.floats(1.05, 1.5), st.floats(0.05, 0.95))
def test_a_hollow_shaft_eases_the_fit(value, interference, bore, thickness, hollow):
    ring = (interference, bore, bore * thickness)
    solid = value("fit_clearance_loss_um(?, ?, ?)", *ring)
    assert 0 < value("fit_clearance_loss_um(?, ?, ?, wall_mm := ?)", *ring, bore * hollow) < solid < interference


@few
@given(st.integers(6, 200), st.floats(1, 6), st.floats(4, 50))
def test_another_roller_adds_to_the_rating(value, rollers, diameter, length):
    fewer, more = (value("complement_dynamic_n(?, ?, ?)", count, diameter, length) for count in (rollers, rollers + 1))
    assert more > fewer
