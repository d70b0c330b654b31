"""Multiply ratings and masses by 1.5 in the text of the real catalogs, build again, and see the parts flagged."""

import random
import re
import shutil
from collections import defaultdict
from decimal import Decimal

import duckdb
import pytest

from tests.paths import CATALOGS

SEED = 281
EDITS_PER_FAMILY = 30  # of a catalog; in a small family, one in ROWS_PER_EDIT rows
ROWS_PER_EDIT = 8
CANDIDATES = r"""
    SELECT catalog, family, part_key, quantity, value, printed, v.line, cell
    FROM part_values v JOIN parts USING (catalog, part_key)
    WHERE regexp_matches(quantity, '^(dynamic|static)_|^mass_g$') AND status = 'ok'
      AND how IN ('printed', 'carried', 'realigned') AND regexp_full_match(printed, '\d[\d ]*(\.\d+)?')
    ORDER BY ALL
"""


def half_again(printed):
    text = f"{(Decimal(printed.replace(' ', '')) * Decimal('1.5')).normalize():,f}"
    return text.replace(",", " " if " " in printed else "")


def edited(line, cell, printed):
    """The line with that value changed; None if its cell does not hold the text exactly once."""
    fields = line.split("\t")
    at = min(cell, len(fields)) - 1
    fields[at], count = re.subn(rf"(?<![\d.]){re.escape(printed)}(?![\d.])", half_again(printed), fields[at])
    return "\t".join(fields) if count == 1 else None


def edit_catalogs(db, folder, seed):
    """Changes at most one value of a line or a part. Returns each part chosen, with the value it should now have."""
    candidates = db.sql(CANDIDATES).fetchall()
    random.Random(seed).shuffle(candidates)
    families = defaultdict(list)
    for candidate in candidates:
        families[candidate[:2]].append(candidate)
    shutil.copytree(CATALOGS, folder)
    texts = {path.stem: path.read_bytes().decode().split("\n") for path in folder.glob("*.txt")}

    chosen, touched = [], set()
    for members in families.values():
        wanted = len(chosen) + min(EDITS_PER_FAMILY, len({member[6] for member in members}) // ROWS_PER_EDIT)
        for catalog, family, key, quantity, value, printed, line, cell in members:
            new = edited(texts[catalog][line - 1], cell, printed)
            if new and len(chosen) < wanted and touched.isdisjoint({(catalog, line), (catalog, key)}):
                texts[catalog][line - 1] = new
                touched |= {(catalog, line), (catalog, key)}
                chosen.append((catalog, family, key, quantity, 1.5 * value))
    for catalog, lines in texts.items():
        (folder / f"{catalog}.txt").write_bytes("\n".join(lines).encode())
    return chosen


def outcomes_of(db, run, folder, seed):
    """For each edit: its family, whether the database holds the new number, and whether that quantity is doubted."""
    chosen = edit_catalogs(db, folder / "sources", seed)
    result = run("build", folder / "sources", "--out", folder)
    assert result.returncode == 0, result.stderr
    with duckdb.connect(folder / "bearings.duckdb", read_only=True) as new:
        rows = new.sql("SELECT catalog, part_key, quantity, value FROM part_values").fetchall()
        doubted = set(new.sql("SELECT catalog, part_key, quantity FROM findings WHERE severity <> 'info'").fetchall())
    values = {row[:3]: row[3] for row in rows}
    return [
        (family, values.get((catalog, key, quantity)) == pytest.approx(value), (catalog, key, quantity) in doubted)
        for catalog, family, key, quantity, value in chosen
    ]


@pytest.fixture(scope="module")
def outcomes(db, run, tmp_path_factory):
    return outcomes_of(db, run, tmp_path_factory.mktemp("edited"), SEED)


def share(flags):
    flags = list(flags)
    return sum(flags) / len(flags)


def test_the_edits_reach_every_family_of_the_database(outcomes, db):
    assert {(family,) for family, _, _ in outcomes} == set(db.sql("SELECT DISTINCT family FROM parts").fetchall())
    assert share(followed for _, followed, _ in outcomes) >= 0.9


def test_nine_in_ten_edited_values_are_doubted(outcomes):
    assert share(doubted for _, _, doubted in outcomes) >= 0.9


def test_no_family_is_a_blind_spot(outcomes):
    for family in {family for family, _, _ in outcomes}:
        assert share(doubted for each, _, doubted in outcomes if each == family) >= 0.7, family
