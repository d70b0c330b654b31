"""Reads the project's own TOML files."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any


@cache
def read_toml(path: Path) -> dict[str, Any]:
    """The result is shared between callers, so none may change it."""
    return tomllib.loads(path.read_text(encoding="utf-8"))
