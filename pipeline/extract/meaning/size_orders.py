"""The columns that could hold bore, outside diameter and width: in an order that catalogs use, and making a bearing."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pipeline.extract.meaning.figures import Figures, share
from pipeline.extract.meaning.numbering import is_exact, start_with
from pipeline.extract.meaning.spelled_sizes import Place, Places
from pipeline.extract.meaning.words import Words
from schemas.bearings.designs import Design, designs
from schemas.bearings.envelope import Envelope
from schemas.bearings.iso_ratings import Floats
from schemas.units import MM_PER_INCH

Order = tuple[int | None, ...]  # where each size stands among neighbouring columns of numbers

NO_BORE: Order = (None, 0, 1)
WIDER_RING = 1.25  # the widths of one bearing differ by less than this factor
WIDEST_CASING = 1.4  # outside diameters
SMALL_OUTSIDE_MM = 25  # what the outside diameter may have on top of its multiple of the bore
FEWEST_SIZES, STEADY = 5, 0.06  # and the spread of a diameter's place among them
POSSIBLE_SHARE = 0.8


class Known(NamedTuple):
    """What is settled of a table whose sizes are sought."""

    figures: Figures
    free: list[int]  # the columns that may be sizes
    places: Places  # those proved so far
    spelled: Envelope  # what the designations give where there is no column
    names: list[str]
    family: str
    words: Words


class Candidate(NamedTuple):
    places: Places
    start: int  # how many columns of numbers stand before them
    rank: int  # of their order, the commonest being 0


def envelope_of(figures: Figures, places: Places) -> Envelope:
    """A size that is printed once for its group runs down."""
    unknown = np.full(figures.count, np.nan)
    return Envelope(*(unknown if place is None else figures.run_down(place.column) * place.scale for place in places))


def candidates(table: Known) -> Iterator[Candidate]:
    """From the left."""
    figures, free, known, spelled, names, family, words = table
    design, seen = designs()[family], set()
    columns = sorted({*free, *(place.column for place in known if place)})
    scales = {place.scale for place in known if place} or ([1.0, MM_PER_INCH] if "in" in words.units else [1.0])
    orders = list(enumerate(_orders(design, known, spelled)))
    named = [Place(at, 1.0) for at in free if not any(known) and start_with(names, figures.run_down(at))]
    for bore in named[:1] if design.orders and not design.stud else ():  # it may stand anywhere
        for start, (outer, wide) in enumerate(pairwise(at for at in columns if at != bore.column)):
            own: Places = bore, Place(outer, 1.0), Place(wide, 1.0)
            if _is_possible(figures, own, spelled, design) and is_exact(envelope_of(figures, own), names):
                seen.add(own)
                yield Candidate(own, start, 0)
    for start in range(len(columns)):
        for (rank, order), scale in ((order, scale) for order in orders for scale in scales):
            places = _placed(columns[start:], order, known, scale)
            if places and places[1] and known[2] is None:
                following = [at for at in columns if at > max(place.column for place in places[:2] if place)]
                following = following or [at for at in columns if at > places[1].column]
                width = _width(figures, following, places[2], design, words)
                places = *places[:2], None if width and _is_casing(figures, places[1], width) else width
            if places and places not in seen and _is_possible(figures, places, spelled, design):
                seen.add(places)
                yield Candidate(places, start, rank)


def _orders(design: Design, known: Places, spelled: Envelope) -> list[Order]:
    is_bore_spelled = known[0] is None and np.isfinite(spelled.bore).mean() > 0.5
    if not design.orders or (is_bore_spelled and not design.stud):
        return [NO_BORE]
    return [*map(tuple, design.orders), *[NO_BORE] * bool(known[0] and known[1])]  # a known bore may stand anywhere


def _placed(columns: list[int], order: Order, known: Places, scale: float) -> Places | None:
    """None if the columns are too few, or a known diameter stands elsewhere."""
    at = [None if step is None or step >= len(columns) else columns[step] for step in order]
    diameters = zip(known[:2], at, order, strict=False)
    if None in at[1:] or any(place and step is not None and place.column != own for place, own, step in diameters):
        return None
    bore, outer, width = (
        place or (None if column is None else Place(column, scale)) for place, column in zip(known, at, strict=True)
    )
    return bore, outer, width


def _width(figures: Figures, following: list[int], first: Place | None, design: Design, words: Words) -> Place | None:
    """Further diameters, or the widths of the rings, may come first. Only the symbols tell which is the bearing's."""
    if first is None or first.column != following[0]:
        return first
    if (step := words.step_to_width(design.width_symbols)) is not None and step < len(following):
        return Place(following[step], first.scale)
    ratios = {at: figures.values[at] / figures.values[first.column] for at in following[1:]}
    wider = [at for at, ratio in ratios.items() if share((ratio > 1) & (ratio < WIDER_RING), ratio) > 0.9]
    if wider and design.wider_column == "is_width":
        return Place(wider[0], first.scale)
    return None if wider and design.wider_column == "is_doubt" and wider[0] in following[1:3] else first


def _is_casing(figures: Figures, outer: Place, width: Place) -> bool:
    """No series is wider than its outside diameter in all its sizes, so this is the diameter of something round it."""
    outers = figures.run_down(outer.column)
    ratios = figures.values[width.column] / outers
    return len(set(outers.tolist())) > FEWEST_SIZES and share((ratios > 1) & (ratios < WIDEST_CASING), ratios) == 1


def _is_possible(figures: Figures, places: Places, spelled: Envelope, design: Design) -> bool:
    if len({place.column for place in places if place}) < sum(place is not None for place in places):
        return False
    if places[1] and places[1].scale == MM_PER_INCH and not _is_in_inches(figures.texts[places[1].column]):
        return False
    bore, outer, width = envelope_of(figures, places)
    bore = np.where(np.isfinite(spelled.bore), spelled.bore, bore if places[0] else 0)
    is_ring = ((bore < outer) & (outer < design.most_outside * bore + SMALL_OUTSIDE_MM)) | (bore == 0)
    if places[2] is None:
        return share(is_ring, outer) > 0.9
    if not design.width_per_outside[0] and _is_diameter(width, bore, outer):  # a follower's width is as steady
        return False
    is_usual = _between(width / outer, design.width_per_outside)
    if design.stud:
        is_usual &= _between(bore / outer, design.stud) & (bore <= width)
    in_section = _between(width / (outer - bore) * 2, design.width_per_section)
    return min(share(is_ring, outer), share(in_section, width)) > 0.9 and share(is_usual, outer) >= POSSIBLE_SHARE


def _is_diameter(values: Floats, bore: Floats, outer: Floats) -> bool:
    """A washer's or a housing's keeps its place between bore and outside, or just beyond, in all sizes."""
    place = ((values - bore) / (outer - bore))[np.isfinite(values * outer) & (bore > 0)]
    return (
        len(set(outer[np.isfinite(outer)].tolist())) > FEWEST_SIZES
        and len(place) > 0
        and place.min() >= 0
        and place.std() < STEADY
    )


def _between(ratios: Floats, limits: tuple[float, float]) -> "np.ndarray[tuple[int], np.dtype[np.bool_]]":
    return (ratios >= limits[0]) & (ratios <= limits[1])


def _is_in_inches(texts: list[str]) -> bool:
    """Such sizes are printed to hundredths at least, or as fractions."""
    printed = [text for text in texts if text[-1:].isdigit()]
    return 3 * sum(bool(re.search(r"[.,]\d\d|/", text)) for text in printed) >= len(printed)
