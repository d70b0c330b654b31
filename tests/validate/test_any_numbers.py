"""No numbers, however wild, crash validation or the load, and none vanishes without a finding."""

import math
import random

import pytest

from schemas.registry import families, quantities

WILD = [0, -1, 1e-300, 1e300, math.inf, -math.inf, math.nan, 0.5, 10, 20, 20, 35, 1000]
NUMBERS = [name for name, field in quantities().items() if field.type == "number"]


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_every_value_is_loaded_or_reported(part, dataset_of, loaded):
    choose = random.Random(76)
    parts = []
    for number in range(60):
        family = choose.choice(list(families().values()))
        names = [*family.expects, "mass_g", "speed_oil_rpm", *choose.sample(NUMBERS, 8)]
        mates = {name: f"NK{choose.randrange(60)}/16" for name in ("inner_ring", "with_inner_ring")}
        facts = {name: choose.choice(WILD) for name in names} | {"shaft_class": choose.choice(["h6", "", "zz99"])}
        parts.append(part(f"NK{number}/16", family.name, has_inner_ring=number % 2 == 0, **facts, **mates))

    db = loaded(dataset_of(parts))

    accounted = "SELECT part_key, quantity FROM part_values UNION SELECT part_key, quantity FROM findings"
    assert set(db.sql(accounted).fetchall()) == {(each.designation, name) for each in parts for name in each.values}
