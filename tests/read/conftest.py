import pytest

from pipeline.read import read


@pytest.fixture
def saved(tmp_path):
    """Writes text or bytes to a file of that name."""

    def saved(name, content, encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return saved


@pytest.fixture
def grids():
    """The text of each cell of each table in a file."""
    return lambda path: [[[cell.text for cell in row] for row in table.rows] for table in read(path).tables()]
