"""Rows of a technical table as plain records: what each is about, and what it says."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable

import pandas as pd

from schemas.checks.rule import Record
from schemas.checks.wording import figure

# A row's other columns say what it is about.
VALUES = (
    "upper_um", "lower_um", "tolerance_class", "min_um", "max_um", "fit", "bore_min_mm", "bore_max_mm", "value",
    "min_value", "max_value", "e", "x_low", "y_low", "x", "y", "circumferential_mm", "radial_mm", "tolerance_um",
    "chamfer_radial_max_mm", "chamfer_axial_max_mm", "fillet_max_mm", "mean_um", "lot_variation_um", "rockwell_c",
    "brinell", "rockwell_a", "rockwell_b", "shore", "saybolt_100f", "saybolt_210f", "redwood_50", "redwood_100",
    "engler", "dropping_point_c", "min_temperature_c", "max_temperature_c", "min_penetration", "max_penetration",
)  # fmt: skip
REMARKS = ("label", "catalog", "line", "page", "cell", "lower_line", "status", "description", "circularity_um")
SIZE = ("over_mm", "upto_mm")


def records(frame: pd.DataFrame) -> list[Record]:
    """Null is None, and `label` is the row's label in the frame."""
    names = ["label", *frame.columns]
    cells = frame.to_numpy(object, copy=True)
    cells[pd.isna(cells)] = None
    return [
        dict(zip(names, [label, *row], strict=True)) for label, row in zip(frame.index, cells.tolist(), strict=True)
    ]


def subject(frame: pd.DataFrame, without: Collection[str] = ()) -> list[str]:
    return [name for name in frame.columns if name not in (*VALUES, *REMARKS, *without)]


def grouped(rows: Iterable[Record], names: Iterable[str]) -> Iterable[list[Record]]:
    groups: dict[Hashable, list[Record]] = defaultdict(list)
    names = list(names)
    for row in rows:
        groups[tuple(map(row.get, names))].append(row)
    return groups.values()


def sizes(row: Record) -> str:
    upto = f" up to {figure(row['upto_mm'])}" if row["upto_mm"] else ""
    return f"over {figure(row['over_mm'])}{upto} mm"


def shown(value: float | str) -> str:
    return value if isinstance(value, str) else figure(value)
