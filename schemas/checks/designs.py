"""The usual proportions of each family, from designs.toml."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

DIRECTIONS = ("radial", "axial")


@dataclass(frozen=True)
class RollingSet:
    direction: str
    contact: str
    bm: float
    element: float
    ratio: tuple[float, float]
    exact: bool = False
    factor: float = 1.17

    @property
    def dynamic(self) -> str:
        return f"dynamic_{self.direction}_n"

    @property
    def static(self) -> str:
        return f"static_{self.direction}_n"

    @property
    def formula(self) -> str:
        return f"formula_{self.dynamic}"


@dataclass(frozen=True)
class Design:
    mass: tuple[float, float]
    mass_factor: float
    ring: float
    sets: tuple[RollingSet, ...]


@cache
def designs() -> dict[str, Design]:
    return {
        family: Design(
            entry["mass"],
            entry.get("mass_factor", 1.25),
            entry.get("ring", 0),
            tuple(RollingSet(direction, **entry[direction]) for direction in DIRECTIONS if direction in entry),
        )
        for family, entry in tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")).items()
    }
