import pytest

from pipeline.errors import UserError
from pipeline.files.sources import PACKAGED, find_sources


def touch(folder, *names):
    for name in names:
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).touch()
    return folder


def test_a_folder_gives_its_sources_in_the_order_of_their_ids(tmp_path):
    touch(tmp_path, "b c.v2.pdf", "b c.v2.toml", "a.xlsx", "a.TOML", "old/z.txt", "README.md")
    touch(tmp_path, ".DS_Store", "~$a.xlsx", ".~lock.a.xlsx#", "a.txt~", "#a.txt#", "Thumbs.db", ".hidden.toml")
    assert [source.name for source in find_sources([tmp_path])] == ["a.xlsx", "b c.v2.pdf"]


def test_a_file_named_twice_or_with_its_sidecar_counts_once(tmp_path):
    touch(tmp_path, "a.txt", "a.toml")
    assert find_sources([tmp_path / "a.txt", tmp_path / "a.toml", tmp_path]) == [tmp_path / "a.txt"]


def test_other_sidecars_beside_a_named_file_do_not_matter(tmp_path):
    touch(tmp_path, "a.txt", "pyproject.toml")
    assert find_sources([tmp_path / "a.txt"]) == [tmp_path / "a.txt"]


def test_the_default_is_the_local_folder_or_else_the_packaged_one(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert {source.parent for source in find_sources([])} == {PACKAGED}
    touch(tmp_path, "raw_catalogs/mine.csv")
    assert [source.name for source in find_sources([])] == ["mine.csv"]


@pytest.mark.parametrize(
    ("names", "message"),
    [
        (["skf.pdf", "SKF.csv"], r"SKF\.csv and .*skf\.pdf would both be the catalog"),
        (["skf.pdf", "sfk.toml"], r"sfk\.toml: this sidecar belongs to no source"),
        (["skf.pdf", "skf.pdf.toml"], r"skf\.pdf\.toml: this sidecar belongs to no source"),
        ([".hidden", "sub/a.txt"], "no source files"),
    ],
)
def test_a_folder_that_would_mislead_is_refused(tmp_path, names, message):
    with pytest.raises(UserError, match=message):
        find_sources([touch(tmp_path, *names)])


def test_a_missing_file_and_a_dead_link_are_named(tmp_path):
    with pytest.raises(UserError, match=r"gone\.pdf: no such file"):
        find_sources([tmp_path / "gone.pdf"])
    (tmp_path / "link.pdf").symlink_to(tmp_path / "gone.pdf")
    with pytest.raises(UserError, match=r"link\.pdf: no such file"):
        find_sources([tmp_path])
