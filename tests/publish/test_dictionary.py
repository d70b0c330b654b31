from pipeline.publish.dictionary import COMMAND, dictionary
from schemas import registry
from tests.paths import ROOT

PAGE = ROOT / "docs" / "data-dictionary.md"


def test_the_page_is_current():
    is_current = PAGE.read_text(encoding="utf-8") == dictionary()
    assert is_current, f"The registry has changed. Run: {COMMAND}"


def test_every_column_is_explained_and_a_quantity_only_once():
    page = dictionary()
    for table in registry.tables().values():
        assert f"\n## {table.name}\n" in page
        assert all(f"`{column.name}`" in page for column in table.columns)
    assert page.count(registry.quantities()["tightening_torque_nm"].description) == 1
