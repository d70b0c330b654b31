"""The misprints of the real catalogs are doubted, and few other values are."""

import pytest

# Model-labelled, from a second reading of the catalogs.
MISPRINTS = [
    ("jns-needle", "CF-SFU-20-1V", "dynamic_radial_n"),
    ("jns-needle", "NA5909", "mass_g"),
    ("koyo-accessories", "NRO.B4X11.8G2", "mass_g"),
    ("koyo-accessories", "JR50X60X40", "mass_g"),
    ("koyo-accessories", "IM20635", "width_mm"),
    ("koyo-accessories", "IM455025R6", "outer_diameter_mm"),
    ("koyo-needle", "BE273418ASB1", "static_radial_n"),
    ("koyo-needle", "BHM1720A", "static_radial_n"),
    ("koyo-needle", "18BM2412", "mass_g"),
    ("koyo-needle", "BTM243013J", "mass_g"),
    ("koyo-needle", "40BTM4712A", "static_radial_n"),
    ("koyo-needle", "BTM4530", "outer_diameter_mm"),
    ("koyo-needle", "MK1671", "static_radial_n"),
    ("koyo-needle", "IRM354227", "width_mm"),
    ("koyo-needle", "IRM8510063", "mass_g"),
    ("koyo-needle", "WS2845F", "mass_g"),
    ("koyo-needle", "CR9M", "mass_g"),
]
# What the checks find opens with the printed text; a lost value does not.
DOUBTS = (
    "SELECT DISTINCT catalog, part_key, quantity FROM findings WHERE severity <> 'info' AND message LIKE 'Printed ''%'"
)


@pytest.fixture(scope="module")
def doubted(db):
    return set(db.sql(DOUBTS).fetchall())


@pytest.mark.parametrize("misprint", MISPRINTS, ids=lambda misprint: misprint[1])
def test_a_known_misprint_is_doubted(doubted, misprint):
    assert misprint in doubted


def test_the_checks_doubt_few_parts_misprints_included(doubted, db):
    [(parts,)] = db.sql("SELECT count(*) FROM parts").fetchall()
    assert len({doubt[:2] for doubt in doubted}) <= 0.025 * parts


def test_the_neighbour_named_as_evidence_is_not_off_the_trend_itself(db):
    named = db.sql("""
        SELECT catalog, part_key, upper(replace(regexp_extract(message, 'such as (.*), scaled', 1), ' ', ''))
        FROM findings WHERE rule = 'mass_trend'
    """).fetchall()
    assert len(named) > 40
    assert {(catalog, key) for catalog, key, _ in named}.isdisjoint((catalog, other) for catalog, _, other in named)


def test_every_part_with_its_sizes_and_c0_has_a_formula_rating(db):
    query = """
        SELECT designation FROM parts JOIN estimates USING (catalog, part_key)
        WHERE coalesce(bore_mm, stud_diameter_mm) + outer_diameter_mm + width_mm IS NOT NULL
          AND ((static_radial_n IS NULL) <> (formula_dynamic_radial_n IS NULL)
            OR (static_axial_n IS NULL) <> (formula_dynamic_axial_n IS NULL))
    """
    assert db.sql(query).fetchall() == []


def test_the_formula_reproduces_the_printed_ratings_of_cages(db):
    query = """SELECT quantile_cont(dynamic_radial_n / formula_dynamic_radial_n, [0.02, 0.5, 0.98])
               FROM parts JOIN estimates USING (catalog, part_key) WHERE family = 'needle_cage'"""
    assert db.sql(query).fetchall()[0][0] == pytest.approx([0.995, 1.003, 1.03], abs=0.01)
