"""The outline of a grid: its names, sizes and family. The exact witnesses speak first, and overrule a header."""

from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np

from pipeline.extract.grids.grid import Grid
from pipeline.extract.headings import Heading
from pipeline.extract.meaning import rules
from pipeline.extract.meaning.bearings import Bearings, bearings_of, known_bearings
from pipeline.extract.meaning.families import Told
from pipeline.extract.meaning.figures import Claim, Claims, Figures, share
from pipeline.extract.meaning.header import give_meaning, share_units
from pipeline.extract.meaning.identity import KnownParts
from pipeline.extract.meaning.mass import find_mass
from pipeline.extract.meaning.names import Names, find_names
from pipeline.extract.meaning.numbering import is_exact
from pipeline.extract.meaning.ratings import rating_pairs
from pipeline.extract.meaning.size_orders import Known, envelope_of
from pipeline.extract.meaning.sizes import LEADING_GAIN, complete_sizes
from pipeline.extract.meaning.spelled_sizes import Place, Places
from pipeline.extract.meaning.twins import TwinOf, find_twins
from pipeline.extract.meaning.words import Words, words_of
from pipeline.extract.table import SIZE_QUANTITIES, Column
from pipeline.numbers import DecimalMark
from schemas import registry
from schemas.bearings.envelope import Envelope
from schemas.units import MM_PER_INCH, MM_PER_METRE

LARGEST_IN_METRES = 0.5  # the usual outside diameter of such a list
SAME_SHARE = 0.5  # of the rows, in which two columns that say the same agree
# These leave open what a column is.
VAGUE_WORDS = {"rating", "radial", "dimensions", "nominal", "standard", "factor", "cone", "cup"}
_MAIN = {"bore_mm", "stud_diameter_mm", "outer_diameter_mm", "dynamic_radial_n", "static_radial_n", "mass_g"}


@dataclass
class Outline:
    grid: Grid
    columns: list[Column]  # as the header has them, for no family yet
    figures: Figures
    words: Words
    names: Names
    told: Told
    units: tuple[str, ...]  # those given outside the header
    decimals: list[DecimalMark | None]
    places: Places = (None, None, None)
    claims: Claims = field(default_factory=dict)
    overruled: list[str] = field(default_factory=list)  # what the header says against the exact witnesses
    bearings: Bearings = field(init=False)

    @cached_property
    def row_names(self) -> list[list[str]]:
        return self.names.of_rows(self.figures.count)

    @cached_property
    def headed(self) -> list[Column]:
        """What the header alone makes of each column, in the table's commonest family."""
        columns = [replace(column) for column in self.columns]
        if (family := self.bearings.family) in registry.families():
            give_meaning(columns, family, self.units)
            share_units(columns)
        return columns

    @cached_property
    def twins(self) -> dict[int, TwinOf]:
        return find_twins(self.figures, self._numbers(), self.words.units)

    def _numbers(self) -> list[int]:
        return [at for at in self.figures.numeric if at not in self.names.own and at != self.names.witness]

    def headed_as(self, *quantities: str) -> list[int]:
        """The metric columns first."""
        wanted = set(quantities)
        found = [at for at in self._numbers() if not wanted.isdisjoint(self.headed[at].quantities)]
        return sorted(found, key=lambda at: not all(unit.metric for unit in self.headed[at].heading.units[:1]))

    def free(self, dimension: str | None, *symbols: str) -> list[int]:
        """The columns of numbers that nothing has claimed, and whose headings allow this dimension."""
        taken = {*self.claims, *self.twins, *(place.column for place in self.places if place)}
        taken |= self.figures.strays if self.grid.dumped else set()
        return [at for at in self._numbers() if at not in taken and _is_open(self.headed[at], dimension, symbols)]


def _is_open(column: Column, dimension: str | None, symbols: tuple[str, ...]) -> bool:
    heading = column.heading
    vague = VAGUE_WORDS | {"min"} if "rating" in heading.words else VAGUE_WORDS  # a standard gives least ratings
    vague = vague | {"oil", "grease", "lubricant"} if dimension == "speed" else vague
    is_named = heading.quantity or heading.words - vague or heading.symbol not in (None, *symbols)
    fits = not heading.units or any(unit.dimension == dimension for unit in heading.units)
    return fits and not (is_named or column.optional or column.holds_names)


def outline_of(
    grid: Grid,
    columns: list[Column],
    decimals: list[DecimalMark | None],
    told: Told,
    units: tuple[str, ...],
    known: KnownParts | None = None,
) -> Outline:
    """With `known`, the grid is taken to add values to those parts."""
    figures = Figures(grid.body, decimals)
    headings = [*grid.header_texts(), *(column.heading.text for column in columns), *(f"({unit})" for unit in units)]
    words = words_of((*grid.words, *grid.titles, *headings))
    for column, texts in zip(columns, figures.texts, strict=False) if known else ():
        if not column.heading.symbol and 2 * sum(bool(known and known.get(text)) for text in texts) > len(texts):
            column.kind = "names"
    names = find_names(grid, figures, columns, told.nearest or _family_by_symbols(columns))
    outline = Outline(grid, columns, figures, words, names, told, units, decimals)
    if known is not None:
        outline.bearings = known_bearings(outline.row_names, known)
        return outline
    proved = outline.names.proof.places if outline.names.proof else outline.places
    outline.bearings = bearings_of(figures, outline.row_names, proved, told)
    if outline.bearings.family in registry.families():
        _hear_header(outline, proved)
        _complete(outline)
        if outline.places != proved:
            outline.bearings = bearings_of(figures, outline.row_names, outline.places, told)
    return outline


def _family_by_symbols(columns: list[Column]) -> str | None:
    """Only a tapered bearing has a width T beside those of its rings."""
    return "tapered_roller" if {"T", "B"} <= {column.heading.symbol for column in columns} else None


def _hear_header(outline: Outline, proved: Places) -> None:
    """A header that puts a proved size elsewhere is out of line with its columns, and becomes a mere set of words."""
    if reason := _contradiction(outline, proved):
        outline.overruled.append(reason)
        outline.columns = [
            Column(Heading(column.heading.text), optional=column.optional and not column.heading.text)
            for column in outline.columns
        ]
        del outline.headed
    places = []
    for quantities, place in zip(SIZE_QUANTITIES, proved, strict=True):
        headed = outline.headed_as(*quantities)
        if headed and not (place and place.column in headed and quantities != SIZE_QUANTITIES[2]):
            # The header knows the width better: the standard's may be that of one ring, or of one bearing of a pair.
            column = max(headed[:2], key=lambda at: bool(place and place.column == at))
            scale = rules.scale_for(outline.headed[column].heading, quantities[0])
            place = Place(column, place.scale if place and place.column == column else scale or np.nan)
        elif place and not headed:
            outline.claims[place.column] = _claim(quantities[0], place, "it holds the size that the designations spell")
        places.append(place)
    scale = next((place.scale for place in proved if place), None) or _scale_by_physics(outline, places)
    bore, outer, width = (
        _in_scale(outline, place, scale, names[0]) for place, names in zip(places, SIZE_QUANTITIES, strict=True)
    )
    outline.places = bore, outer, width


def _claim(quantity: str, place: Place, evidence: str) -> Claim:
    return Claim(quantity, place.unit, evidence)


def _contradiction(outline: Outline, proved: Places) -> str | None:
    values = outline.figures.values
    for quantities, place in zip(SIZE_QUANTITIES[:2], proved, strict=False):
        if place is None:
            continue
        sizes, headed = values[place.column] * place.scale, outline.headed_as(*quantities)
        gaps = (np.abs(values[at] * scale - sizes) for at in headed for scale in (1, MM_PER_INCH))
        taken_otherwise = _MAIN.intersection(outline.headed[place.column].quantities)
        if (headed or taken_otherwise) and not any(share(gap < 0.6, gap) >= SAME_SHARE for gap in gaps):
            heading = outline.columns[headed[0] if headed else place.column].heading.text
            proof = f"the designations put {quantities[0]} in column {place.column + 1}"
            return f"the heading '{heading}' does not stand over what it names, as {proof}"
    return None


def _in_scale(outline: Outline, place: Place | None, scale: float | None, quantity: str) -> Place | None:
    """A headed size gets the unit that the evidence shows, where it has none or the other one."""
    if place is None or place.column in outline.claims:
        return place
    heading = outline.headed[place.column].heading
    printed = rules.scale_for(heading, quantity)
    if np.isnan(place.scale):
        if scale is None:
            return None
        place = place._replace(scale=scale)
    if printed != place.scale:
        outline.claims[place.column] = _claim(
            "", place, "the designations, or else the ratings and masses, bear out this unit"
        )
        if printed:
            outline.overruled.append(f"the sizes under '{heading.text}' are in {outline.claims[place.column].unit}")
    return place


def _scale_by_physics(outline: Outline, places: list[Place | None]) -> float | None:
    """Millimetres, inches or metres, for headed sizes with no unit and no designation that spells them."""
    if not any(place and np.isnan(place.scale) for place in places):
        return None
    scales, evidence = [1.0, MM_PER_INCH], {}
    if places[1] and outline.figures.middles[places[1].column] < LARGEST_IN_METRES:
        scales.append(MM_PER_METRE)
    for scale in scales:
        bore, outer, width = (place and place._replace(scale=scale) for place in places)
        envelope = envelope_of(outline.figures, (bore, outer, width))
        evidence[scale] = 2 * is_exact(envelope, _first_names(outline)) + _support(
            outline, envelope, (bore, outer, width)
        )
    best = max(evidence, key=evidence.__getitem__)
    return best if evidence[best] > min(evidence.values()) else None


def _first_names(outline: Outline) -> list[str]:
    return [names[0] if names else "" for names in outline.row_names]


def _support(outline: Outline, envelope: Envelope, places: Places) -> float:
    """How many of ratings and mass there are among the other columns, if these are the sizes."""
    physics, sizes = outline.bearings.physics(envelope), {place.column for place in places if place}
    ratings = [*outline.free("force", "C", "C0"), *outline.headed_as(*rules.DYNAMIC, *rules.STATIC)]
    masses = [*outline.free("mass"), *outline.headed_as("mass_g")]
    figures, words = outline.figures, outline.words
    rated = rating_pairs(figures, sorted(set(ratings) - sizes), physics, words, outline.twins)
    weighed = find_mass(figures, sorted(set(masses) - sizes), physics, words)
    if outline.grid.shuffled and words.has("mass") and not weighed:
        return -1  # the order of such columns tells little, so the mass must bear the sizes out
    return bool(rated) + bool(weighed) * (1 - LEADING_GAIN / 2)


def _complete(outline: Outline) -> None:
    """Sizes that neither the designations nor the header have placed."""
    family, spelled = outline.bearings.family or "", outline.bearings.spelled
    has_bore = outline.places[0] or family == "loose_roller" or np.isfinite(spelled.bore).mean() > SAME_SHARE
    if (has_bore and all(outline.places[1:])) or not outline.names.own:
        return
    spells_width = [
        each.decoded.system == "spelled" and bool(each.decoded.width) for each in outline.bearings.identities if each
    ]
    if outline.places[2] is None and 2 * sum(spells_width) > outline.figures.count:
        return  # such a width would stand in the table if these were its own designations
    words = outline.words if not outline.grid.header or outline.overruled else Words([])
    free, names, support = outline.free("length"), _first_names(outline), partial(_support, outline)
    found = complete_sizes(Known(outline.figures, free, outline.places, spelled, names, family, words), support)
    if found:
        for quantities, old, place in zip(SIZE_QUANTITIES, outline.places, found.places, strict=True):
            if place and not old:
                outline.claims[place.column] = _claim(quantities[0], place, found.evidence)
        outline.places = found.places
