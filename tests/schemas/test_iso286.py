import csv
from itertools import groupby, pairwise
from pathlib import Path

import pytest

from schemas import iso286


def test_table_holds_every_published_limit():
    with Path(__file__).with_name("iso286.csv").open() as file:
        published = {(name, *map(float, numbers)) for name, *numbers in list(csv.reader(file))[1:]}
    assert len(published) == 1273
    assert published <= {tuple(row.values()) for row in iso286.rows()}


def test_sizes_of_a_class_follow_on_and_each_band_is_its_grade():
    for name, group in groupby(iso286.rows(), key=lambda row: row["tolerance_class"]):
        rows = list(group)
        assert rows[-1]["upto_mm"] >= 500
        assert all(row["upto_mm"] == following["over_mm"] for row, following in pairwise(rows))
        grade = iso286.CLASSES[name][1]
        assert all(row["upper_um"] - row["lower_um"] == iso286.it_grade(grade, row["upto_mm"]) for row in rows)


@pytest.mark.parametrize(
    ("name", "size", "expected"),
    [
        ("h6", 30, (0, -13)),  # a step includes its upper end
        ("h6", 30.001, (0, -16)),
        ("M6", 300, (-9, -41)),
        ("u6", 20, (54, 41)),
        ("U7", 25, (-40, -61)),
        ("D10", 25, (149, 65)),
        ("t6", 20, None),
        ("h6", 0, None),
        ("h6", 4000, None),
        ("q6", 20, None),
    ],
)
def test_limits(name, size, expected):
    assert iso286.limits(name, size) == expected
