"""Sizes against those of ISO 15, 355 and 104 for the part's ISO or GOST number."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from schemas.bearings.designations import Decoded, standard_readings
from schemas.bearings.iso_ratings import Floats
from schemas.bearings.sizes import is_standard, standard_of
from schemas.checks.parts.columns import printed
from schemas.checks.parts.designations import is_custom
from schemas.checks.parts.expected import expecting
from schemas.checks.rule import Doubt
from schemas.checks.wording import amount
from schemas.units import MM_PER_INCH

SIZES = ("bore_mm", "outer_diameter_mm", "width_mm")
DIAMETER_SLACK_MM = 0.03  # for a trip through inches
WIDTH_SLACK_MM = 0.35  # double-row widths are sixteenths of an inch, and 14.3 is also made as 14
# Some standards list the largest width of a tapered bearing, and some the nominal one: at least this, or this share.
TAPERED_SLACK_MM, TAPERED_SLACK_SHARE = 0.55, 0.02
MINIATURE_BORE_MM, MINIATURE_WIDTH_MM = 10, 4  # below either, one number serves a bearing in several widths
LARGEST_STANDARD_SELF_ALIGNING_BORE = 110  # larger ones keep widths that are older than ISO 15
WIDEST_VARIANT = 4.5  # times the standard width: a set of four
INCH_BORE_SLACK_MM = 0.06  # 5/8 is printed as 15.9
_NUMBER = re.compile(r"\D*\d+(?:[/.]\d+)*X?")
_FRACTION = re.compile(r"(?:(\d)[ .-])?(\d{1,2})/(\d{1,2})|(\d+(?:\.\d+)?)")
_SPECIAL = re.compile(r"[- ]?X\d")  # 6205X1, 30206X2: the maker says that a size is not the standard's
_SPECIAL_MINIATURE = re.compile(r"[- ]?(?:X\d|A)")  # 696A
ISO, GOST = 1, 2

Sizes = tuple[float | None, float | None, float | None]


class _Standard(NamedTuple):
    """What the best reading of a designation says of each size; null for what it leaves open."""

    bore: float = np.nan
    outer: float = np.nan
    width: float = np.nan
    system: int = 0  # 0 for no reading
    sure: bool = False
    plain: bool = False  # it has no suffix


def with_standard_sizes(parts: pd.DataFrame) -> pd.DataFrame:
    """Adds `<size>.standard`: the printed size where it agrees, the standard's where it should, and otherwise null."""
    sizes = np.column_stack([printed(parts, name) for name in SIZES])
    known = np.where(np.isnan(sizes), None, sizes).tolist()  # type: ignore[call-overload]
    named = zip(parts["designation"].tolist(), parts["family"].tolist(), known, strict=True)
    found = np.array([_standard(name, family, tuple(own)) for name, family, own in named], float).reshape(-1, 6)
    standard, (system, sure, plain) = found[:, :3], found[:, 3:].T

    slack = np.tile([DIAMETER_SLACK_MM, DIAMETER_SLACK_MM, WIDTH_SLACK_MM], (len(parts), 1))
    is_tapered = (parts["family"] == "tapered_roller").to_numpy()
    slack[is_tapered, 2] = np.maximum(TAPERED_SLACK_MM, TAPERED_SLACK_SHARE * standard[is_tapered, 2])
    gaps = np.abs(sizes - standard)
    agrees, differs = gaps <= slack, gaps > slack

    # A drawing number can look like a GOST number, and a maker's own like an ISO number behind a prefix.
    is_gost = (system == GOST) & np.isfinite(gaps[:, :2]).all(axis=1)
    is_usual = is_custom(parts["family.group"].to_numpy(), is_gost & agrees[:, :2].all(axis=1), is_gost)
    holds = (sure == 1) | (is_usual & (system == GOST)) | agrees[:, :2].any(axis=1)
    differs[:, 2] &= differs[:, :2].any(axis=1) | _width_is_fixed(parts, sizes, standard, agrees[:, 2], plain == 1)
    expected = np.where(agrees, sizes, np.where(differs, standard, np.nan))
    expected[~holds] = np.nan
    columns = pd.DataFrame(expected, parts.index, [f"{name}.standard" for name in SIZES])
    return pd.concat([parts, columns.assign(has_standard=holds & (system > 0))], axis="columns")


def _width_is_fixed(
    parts: pd.DataFrame, sizes: Floats, standard: Floats, agrees: NDArray[np.bool_], plain: NDArray[np.bool_]
) -> NDArray[np.bool_]:
    """Sealed, paired, miniature and special variants often have a width of their own under the same number."""
    bore, width, usual = standard[:, 0], sizes[:, 2], standard[:, 2]
    known, is_single = np.isfinite(width + usual), parts["arrangement"].isna().to_numpy()
    is_open = parts["sealing"].eq("open").to_numpy()  # which also says that all its suffixes are known
    fixed = is_custom(parts["line.group"].to_numpy(), agrees, known) | plain | is_open | parts["ocr"].to_numpy()
    fixed |= width < usual  # a variant is never narrower
    for at in np.flatnonzero(fixed & known & ~agrees & ~plain & ~is_open & (width > usual)):
        fixed[at] = not is_standard(*sizes[at])  # the next wider series, which leaves room for seals
    is_miniature = (bore < MINIATURE_BORE_MM) | (usual < MINIATURE_WIDTH_MM)
    is_absurd = (width > WIDEST_VARIANT * usual) | (width < usual / WIDEST_VARIANT)
    return np.asarray(fixed & is_single & ~is_miniature | is_absurd)


def _standard(designation: str, family: str, sizes: Sizes) -> _Standard:
    # Variants share their number, and nearly all have its sizes, which spares reading each suffix.
    number = _NUMBER.match(designation)
    if number and (agreed := _agreed(number[0], family, sizes)):
        return agreed
    reading = _best_reading(designation, family, sizes)
    if not reading:
        return _Standard()
    found = _as_standard(reading, designation)
    if (_SPECIAL_MINIATURE if found.bore < MINIATURE_BORE_MM else _SPECIAL).match(reading.suffix):
        return _Standard()
    if family == "self_aligning_ball" and found.bore > LARGEST_STANDARD_SELF_ALIGNING_BORE:
        found = found._replace(width=np.nan)
    return found._replace(bore=np.nan) if sizes[0] and _spells_bore(reading.suffix, sizes[0]) else found


@lru_cache(maxsize=65536)
def _agreed(number: str, family: str, sizes: Sizes) -> _Standard | None:
    reading = _best_reading(number, family, sizes)
    return _as_standard(reading, number) if reading and not any(_misfits(reading, sizes)) else None


def _as_standard(reading: Decoded, designation: str) -> _Standard:
    is_iso = reading.system == "iso"
    bore, outer, width = (np.nan if size is None else size for size in reading.sizes)
    sure = reading.sure or (is_iso and designation[0].isdigit())
    return _Standard(bore, outer, width, ISO if is_iso else GOST, sure, is_iso and not reading.suffix.strip())


def _best_reading(designation: str, family: str, sizes: Sizes) -> Decoded | None:
    spellings = dict.fromkeys([designation, designation.replace(" ", "")])  # 692 X is 692X
    readings = [each for name in spellings for each in standard_readings(name, family)]
    return min(readings, key=lambda each: (sum(misfits := _misfits(each, sizes)), misfits), default=None)


def _misfits(reading: Decoded, sizes: Sizes) -> list[bool]:
    pairs = zip(reading.sizes, sizes, strict=True)
    return [named is not None and own is not None and abs(named - own) > DIAMETER_SLACK_MM for named, own in pairs]


def _spells_bore(suffix: str, bore: float) -> bool:
    """6203-2RS-3/4, UC205-16, YAR 205-100 and 6202-2RS/16 name a bore that is not the number's."""
    for whole, above, below, number in _FRACTION.findall(suffix):
        if number:
            inches = [float(number), float(number) / 16]
            if len(number) == 3 and number.isdigit():
                inches.append(int(number[0]) + int(number[1:]) / 16)
        else:
            inches = [int(whole or 0) + (share := int(above) / (int(below) or 1)), share]
        spelled = [MM_PER_INCH * each for each in inches] + [float(number or below)]
        if any(abs(each - bore) <= INCH_BORE_SLACK_MM for each in spelled):
            return True
    return False


def sizes_against_standard(parts: pd.DataFrame) -> Iterator[Doubt]:
    def doubt(name: str) -> Iterator[Doubt]:
        expected = printed(parts, f"{name}.standard")

        def explain(at: int) -> str:
            standard = standard_of(parts["family"].iat[at]).replace("iso", "ISO ")
            return f"expected {amount(name, expected[at])}, the size of {standard} for this designation"

        return expecting(parts, np.abs(printed(parts, name) - expected) > 0, name, expected, explain, exact=True)

    for name in SIZES:
        yield from doubt(name)
