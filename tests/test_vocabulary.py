"""The language files, of which English decides the meanings."""

import pytest

from pipeline import vocabulary
from schemas.datafiles import read_toml


@pytest.mark.parametrize("file", sorted((vocabulary.FOLDER / "words").glob("*.toml")), ids=lambda file: file.stem)
def test_no_language_has_a_meaning_that_would_go_unheard(file):
    sections = {name: meanings for name, meanings in read_toml(file).items() if name != "spaced"}
    assert sections
    for name, meanings in sections.items():
        assert meanings.keys() <= vocabulary.words(name).keys()
