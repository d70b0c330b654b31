import pickle

import pytest

from pipeline.files import cache

ROWS = {"catalogs": {"title": ["ø", None, 1, 0.1, True]}}


@pytest.fixture
def source(tmp_path):
    (file := tmp_path / "a.txt").write_text("one")
    return file


def test_rows_come_back_as_they_went_in(source, tmp_path):
    entry = cache.entry_of(source, tmp_path)
    assert not cache.is_whole(entry)
    cache.remember(entry, ROWS)
    assert cache.is_whole(entry)
    assert cache.recall(entry) == ROWS


def test_an_entry_cannot_name_a_class_or_a_function(tmp_path):
    cache.remember(entry := tmp_path / "entry", {"catalogs": print})
    with pytest.raises(pickle.UnpicklingError, match="print is not a plain value"):
        cache.recall(entry)


def test_the_entry_follows_the_source_its_name_its_sidecar_and_the_code(source, tmp_path, monkeypatch):
    entries = [cache.entry_of(source, tmp_path)]
    monkeypatch.setattr(cache, "CODE_FOLDERS", [tmp_path / "code"])
    (tmp_path / "code").mkdir()
    for name in ["a.txt", "a.toml", "code/reader.py", "code/words.toml"]:
        (tmp_path / name).write_text("two")
        cache._code.cache_clear()
        entries.append(cache.entry_of(source, tmp_path))
    entries.append(cache.entry_of(source.rename(tmp_path / "a.md"), tmp_path))
    cache._code.cache_clear()
    assert len(set(entries)) == len(entries)


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:-5],
        lambda data: data.replace(b"catalogs", b"catalogz"),
        lambda data: pickle.dumps(ROWS),
        lambda data: b"another" + data,
    ],
    ids=["empty", "truncated", "one letter", "foreign", "renamed"],
)
def test_a_damaged_or_foreign_entry_is_not_believed(source, tmp_path, damage):
    cache.remember(entry := cache.entry_of(source, tmp_path), ROWS)
    entry.write_bytes(damage(entry.read_bytes()))
    assert not cache.is_whole(entry)
