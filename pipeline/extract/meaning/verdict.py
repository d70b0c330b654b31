"""The verdict on a whole table. A few contradictions are misprints; many mean that the reading is wrong."""

import numpy as np
from numpy.typing import NDArray

from pipeline.extract.meaning import rules
from pipeline.extract.meaning.families import PARTS_OF_BEARINGS
from pipeline.extract.meaning.identity import Identity, identify, identify_row
from pipeline.extract.meaning.outline import Outline
from pipeline.extract.table import SIZE_QUANTITIES, PartTable, Row, Sizes
from schemas.bearings.designations import decode
from schemas.bearings.designations.decoded import Decoded
from schemas.bearings.designations.spelled import spells
from schemas.bearings.designs import designs
from schemas.bearings.envelope import Envelope, solid_mass

FEW = 2
MANY_SHARE, MOST_SHARE = 0.4, 0.7
LONGEST = 20  # diameters, for a needle roller
FAR = 1.6  # times the band of sound masses
FEWEST_WEIGHED, CLOSE = 8, 0.08  # rows, and the scatter of true masses among them
_NOT_OWN = "{} gives no part: the sizes in its row are not its own."


def objection(table: PartTable) -> str | None:
    """Why the table, with its facing half, cannot give parts."""
    if not any(row.own_names() for row in table.rows):
        return "it has no column of designations, or the facing table that holds them could not be joined"
    sizes = [table.columns_of(*quantities) for quantities in SIZE_QUANTITIES]
    if sum(map(bool, sizes)) < 2 and not table.adds_values:
        return (
            "no columns hold the sizes that its designations spell, and no headings name its main sizes; "
            "if it has them, name the columns in the sidecar with [[table]] columns"
        )
    for quantities, columns in zip(SIZE_QUANTITIES, sizes, strict=True):
        headings = [table.columns[index].heading for index in columns]
        if headings and all(rules.scale_for(heading, quantities[0]) is None for heading in headings):
            return (
                f"no unit is printed for '{headings[0].text}', and nothing tells millimetres from inches; "
                'give the units in the sidecar, as in units = ["mm", "kN", "kg"]'
            )
    rows = table.rows[:: max(1, len(table.rows) // 200)]
    judged = [verdict for row in rows if (verdict := contradicts(table, row)) is not None]
    if sum(judged) > max(FEW, MANY_SHARE * len(judged)) or (table.dumped and len(rows) <= FEW and any(judged)):
        return f"in {sum(judged)} of {len(judged)} rows the designation contradicts the columns taken for its sizes"
    is_borne_out = judged.count(False) > len(rows) / 2
    if table.dumped and not is_borne_out and judged.count(False) == 1 and len(rows) > FEW and not table.has_ratings:
        return "only one of its designations is borne out, which may be chance"
    if table.dumped and not is_borne_out and (why := _doubt_of_names(table, rows)):
        return why
    return None if is_borne_out or table.adds_values or not table.aligned else _impossibility(table, rows)


def _doubt_of_names(table: PartTable, rows: list[Row]) -> str | None:
    names = [(own[0].text, table.sizes(row)) for row in rows if (own := row.own_names())]
    if len(names) <= FEW and all(name.isdigit() for name, _ in names):
        return "so few rows, with plain numbers for names, prove nothing"
    if len(names) > FEW and 2 * len(dict(names)) <= len(names):
        return "the same few designations stand in all its rows, so they cannot be whole"
    if table.family in PARTS_OF_BEARINGS and 2 * sum(spells(name, *sizes) for name, sizes in names) < len(names):
        return "only a word near it tells its family, and its designations do not bear that out"
    return None


def is_unvouched(outline: Outline) -> bool:
    """Unknown names need a title or ratings to speak for their family, as seals are named after their sizes too.

    A column of noughts shows a table of tolerances, among whose many columns some pass for sizes by chance.
    """
    has_noughts = any(2 * texts.count("0") > len(texts) for texts in outline.figures.texts)
    confirmed = sum(bool(each and each.confirmed) for each in outline.bearings.identities)
    if outline.told.sidecar or confirmed > (outline.figures.count / 4 if has_noughts else 0):
        return False
    is_rated = any(claim.quantity in rules.DYNAMIC for claim in outline.claims.values())
    return has_noughts or not (outline.told.title or is_rated or outline.bearings.family in PARTS_OF_BEARINGS)


def is_a_row_off(outline: Outline) -> bool:
    """Rows that were cut at the wrong cell. Variants of one size hide that in most rows, and no other check sees it."""
    family, unknown = outline.bearings.family, np.full(outline.figures.count, np.nan)
    readings = [decode(names[0]) if names else () for names in outline.row_names]
    told = np.array(
        [next((each.sizes for each in own if each.family == family), (None,) * 3) for own in readings], float
    )
    printed = np.array([outline.figures.values[at.column] * at.scale if at else unknown for at in outline.places]).T

    def agreeing(shift: int) -> NDArray[np.int_]:
        counts: NDArray[np.int_] = (np.abs(np.roll(printed, shift, axis=0) - told) < 0.03).sum(axis=0)
        return counts

    return bool((np.maximum(agreeing(1), agreeing(-1)) > agreeing(0) + 1).any())


def has_next_mass(outline: Outline) -> bool:
    """Whether a column follows the volume of the neighbouring rows far more closely than its own."""
    figures, law = outline.figures, outline.bearings.physics().mass
    fewest = max(FEWEST_WEIGHED, MOST_SHARE * figures.count)
    for at in (at for at in figures.numeric if figures.filled[at].sum() > fewest):
        shift = -1 if 2 * at < figures.width else 1
        own, moved = (law.scatter(np.roll(figures.values[at], by)) for by in (0, shift))
        if moved < min(CLOSE, own / 2):
            return True
    return False


def _impossibility(table: PartTable, rows: list[Row]) -> str | None:
    """Where no standard bears out the sizes, they must at least make rings, of about the printed mass."""
    bore, outer, width = np.array([table.sizes(row) for row in rows], float).T
    masses = np.array([table.size(row, "mass_g") for row in rows], float)
    bores = table.columns_of(*SIZE_QUANTITIES[0])[:1]
    shares = masses / solid_mass(table.family, Envelope(np.nan_to_num(bore), outer, width))
    least, most = designs()[table.family].mass
    faults = {
        "the bore is not below the outside diameter": (bore >= outer).sum(),
        "the bore cannot be read": sum(at in row.lost for row in rows for at in bores),
        "the mass is far from what a bearing of these sizes weighs": (
            (shares < least / FAR) | (shares > most * FAR)
        ).sum(),
    }
    fault, count = max(faults.items(), key=lambda each: each[1])
    return f"in {count} of {len(rows)} rows {fault}" if count > max(FEW, MOST_SHARE * len(rows)) else None


def contradicts(table: PartTable, row: Row) -> bool | None:
    """Whether the row's diameters are not those of its standard number. None if it has none."""
    sizes = table.sizes(row)
    found = _identity(table, row, sizes)
    if found is None or not (found.confirmed or found.decoded.family == table.family):
        return None
    if found.decoded.system == "spelled":  # makers bend such numbers, which counts only where we found the columns
        told = any(
            each.sure and (each.bore or each.outer) for name in row.own_names()[:1] for each in decode(name.text)
        )
        return not found.confirmed if table.dumped and told else None
    return found.contradicted if found.confirmed or found.decoded.sure or found.decoded.system == "iso" else None


def _identity(table: PartTable, row: Row, sizes: Sizes) -> Identity | None:
    return identify_row([name.text for name in row.own_names()[:2]], sizes, table.family)


def drop_misread_rows(table: PartTable) -> None:
    """In a dump, a row with two sizes that are not its designation's is no misprint: its cells are not its own."""
    kept = []
    for row in table.rows:
        sizes = table.sizes(row)
        found = _identity(table, row, sizes)
        is_own = found and found.decoded.family == table.family
        is_shifted = found and is_own and found.contradicted and _is_shifted(found.decoded, sizes)
        if is_shifted or (_is_no_ring(sizes) and row.own_names()):
            name = row.own_names()[0]
            table.report(name.cell, "row_unread", "warning", _NOT_OWN.format(name.text))
        else:
            kept.append(row)
            if found and found.confirmed and not found.contradicted:
                _drop_other_sizes(table, row, sizes)
    table.rows = kept


def _drop_other_sizes(table: PartTable, row: Row, sizes: Sizes) -> None:
    """Beside a name that the sizes bear out, one of another bore has strayed in from a neighbouring row."""
    has_one_bore = all(table.columns[at].serves is None for at in table.columns_of("bore_mm"))
    for name in row.own_names()[1:] if has_one_bore else ():
        own = identify(name.text, sizes, table.family)
        if own and own.contradicted and own.decoded.sure and own.decoded.family == table.family:
            row.names.remove(name)
            table.report(name.cell, "row_unread", "warning", _NOT_OWN.format(name.text))


def _is_no_ring(sizes: Sizes) -> bool:
    """By more than a misprint explains."""
    bore, outer, width = (size or np.nan for size in sizes)
    return bore > 1.5 * outer or width > LONGEST * outer


def _is_shifted(decoded: Decoded, sizes: Sizes) -> bool:
    """Two sizes are wrong, or the bore stands in the place of the outside diameter."""
    wrong = [bool(told and size and abs(told - size) > 1) for told, size in zip(decoded.sizes, sizes, strict=True)]
    return not decoded.foreign and (sum(wrong) > 1 or (wrong[1] and sizes[1] == decoded.bore))
