import re

import pytest

from pipeline.errors import UserError
from pipeline.sidecar import Correction, Sidecar, SpeedNote, TableHint, load_sidecar
from tests.paths import manual

MANUAL = manual("adding-a-catalog.md")
CLEAN = 'maker = "Wälzlager"\nfamily = "drawn_cup"\nunits = ["mm", "kN"]\n[[speed]]\nlubricant = "oil"\n'


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8"):
        (tmp_path / "their.toml").write_bytes(text.encode(encoding))
        return load_sidecar(tmp_path / "their.toml")

    return load


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN, "utf-8"),
        (CLEAN, "utf-8-sig"),
        (CLEAN.replace("\n", "\r\n"), "utf-16"),
        (CLEAN.replace("\n", "\r").replace(" ", "\xa0"), "cp1252"),
        ('Maker = "Wälzlager"\nFAMILY = "Drawn cup"\nunits = ["MM", "kn"]\n[[Speed]]\nlubricant = "Oil "', "utf-8"),
    ],
)
def test_a_sidecar_as_people_save_it_says_the_same(load, text, encoding):
    sidecar = load(text, encoding)
    assert (sidecar.maker, sidecar.family, sidecar.units) == ("Wälzlager", "drawn_cup", ("mm", "kN"))
    assert [note.lubricant for note in sidecar.speed] == ["oil"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('famly = "drawn_cup"', "unknown key 'famly'; did you mean 'family'"),
        ("[[speed]]\n[[speed]]\noil_percnt = 130", "speed 2: unknown key 'oil_percnt'; did you mean 'oil_percent'"),
        ('family = "drawn_cups"', "family: unknown family 'drawn_cups'; did you mean 'drawn_cup'"),
        ('maker = "A"\nMaker = "B"', "a key is given twice"),
        ('units = "mm"', "units: must be a [list]"),
        ('[table]\ncontaining = "x"', "table: write [[table]]"),
        ("crowned_track_percent = true", "crowned_track_percent: Input should be a valid number"),
        ("maker = “SKF”", "not valid TOML: Invalid value (at line 1, column 9). Text stands in straight quotes"),
        ("format_version = 2\nnew = 1", "format_version 2 is newer"),
        pytest.param("units = " + "[" * 5000, "not valid TOML", id="endless nesting"),
    ],
)
def test_a_fault_is_named_with_its_place(load, text, message):
    with pytest.raises(UserError, match=re.escape(f"their.toml: {message}")):
        load(text)


@pytest.mark.parametrize(
    ("heading", "section"),
    [("Keys", Sidecar), ("`[[table]]`", TableHint), ("`[[speed]]`", SpeedNote), ("`[[correction]]`", Correction)],
)
def test_the_manual_lists_exactly_the_keys(heading, section):
    text = MANUAL.split(f"### {heading}\n")[1].split("\n##")[0]
    assert set(re.findall(r"^\| `\[*(\w+)\]*` \|", text, re.MULTILINE)) == set(section.model_fields)


def test_the_examples_of_the_manual_are_valid(load):
    examples = re.findall(r"```toml\n(.*?)```", MANUAL, re.DOTALL)
    assert examples
    assert all(load(example).model_fields_set for example in examples)
