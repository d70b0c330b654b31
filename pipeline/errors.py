"""The one error that users see as a message instead of a traceback."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


class UserError(Exception):
    """Something the user can mend. The message names the file or value, and the cause."""


@contextmanager
def naming_errors(source: Path) -> Iterator[None]:
    """Extraction sees only cells, so its errors lack the file's name."""
    try:
        yield
    except UserError as error:
        raise UserError(f"{source}: {error}") from error
