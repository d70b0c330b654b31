"""The sidecar `<stem>.toml` beside a source: what the tables themselves do not say."""

import tomllib
from pathlib import Path

from pydantic import BaseModel, ConfigDict

FORMAT_VERSION = 1


class Sidecar(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    format_version: int = FORMAT_VERSION
    maker: str | None = None
    title: str | None = None
    edition: str | None = None
    encoding: str | None = None


def load_sidecar(path: Path) -> Sidecar:
    """An empty sidecar if there is no such file."""
    return Sidecar(**tomllib.loads(path.read_text(encoding="utf-8"))) if path.exists() else Sidecar()
