"""The sizes that no designation spells and no heading names: of the `size_orders`, that which more bears out."""

from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

import numpy as np

from pipeline.extract.meaning.figures import share
from pipeline.extract.meaning.numbering import IN_INCHES, MOST_ROWS, are_named_after, have_one_number, is_exact
from pipeline.extract.meaning.size_orders import Candidate, Known, candidates, envelope_of
from pipeline.extract.meaning.spelled_sizes import Places
from schemas.bearings.designs import designs
from schemas.bearings.envelope import Envelope
from schemas.units import MM_PER_INCH

LEAST_EVIDENCE = 2.0  # each of these counts 1: the symbols are printed, ratings suit the sizes, a mass suits them
LEADING_GAIN = 0.05  # which a mass counts less: of many columns, some three suit one of the others by chance
FEWEST_ROWS = 4  # where nothing exact bears the sizes out
LATER_COST = 0.12  # for each column further from the table's start, and for each step down the list of orders
FARTHEST_START = 4  # beyond it, the sizes may be on a page that is joined on
MOST_TRIES = 24


Support = Callable[[Envelope, Places], float]  # from the ratings and masses, if these were the sizes


class Found(NamedTuple):
    places: Places
    evidence: str


class _Try(NamedTuple):
    score: float
    evidence: float
    is_exact: bool
    places: Places


def complete_sizes(known: Known, support: Support) -> Found | None:
    tried = (_tried(known, each, support) for each in islice(candidates(known), MOST_TRIES))
    tries = sorted(tried, key=lambda each: -each.score)
    if not tries or tries[0].evidence < LEAST_EVIDENCE or _is_at_odds(known, tries[0]):
        return None
    # A size on which a near rival disagrees is left out.
    best, *rivals = [each for each in tries if tries[0].score - each.score < LATER_COST / 2]
    bore, outer, width = (
        place if all(rival.places[at] == place for rival in rivals) else None for at, place in enumerate(best.places)
    )
    why = "the ratings, masses or symbols bear that out"
    if best.is_exact:
        why = "they are a standard's sizes, or stand in the designations"
    return Found((bore, outer, width), f"it stands in the usual order of the sizes, and {why}")


def _tried(known: Known, candidate: Candidate, support: Support) -> _Try:
    places, names, has_proof = candidate.places, known.names, any(known.places)
    sizes = zip(places, known.spelled, envelope_of(known.figures, places), strict=True)
    envelope = Envelope(*(printed if place else spelled for place, spelled, printed in sizes))
    envelope = envelope._replace(bore=np.where(np.isfinite(known.spelled.bore), known.spelled.bore, envelope.bore))
    # Where a standard's width is not in the table, being some other standard's proves nothing.
    exact = not np.isfinite(known.spelled.width).any() and is_exact(envelope, names)
    evidence = 2 * exact + has_proof + known.words.has_size_symbols + support(envelope, places)
    evidence += LEADING_GAIN * (candidate.start <= 1 or has_proof or are_named_after(names, envelope.outer))
    bore, outer, _ = places
    if bore and outer and outer.column < bore.column and not (known.places[0] or designs()[known.family].stud):
        evidence *= exact or are_named_after(names, envelope.bore)  # what follows D is more often a width
    evidence *= exact or has_proof or sum(map(bool, names)) >= FEWEST_ROWS
    cost = LATER_COST * (candidate.rank + (0 if has_proof else min(candidate.start, FARTHEST_START)))
    return _Try(evidence - cost, evidence, exact, places)


def _is_at_odds(known: Known, best: _Try) -> bool:
    """The bore is no size that anybody makes, or the designations are after another column."""
    has_stud = bool(designs()[known.family].stud)
    if (best.is_exact and not has_stud) or all(known.places[:2]):
        return False
    bore, outer, _ = envelope_of(known.figures, best.places)
    is_made = (bore * 2 % 1 == 0) | (np.abs((bore / MM_PER_INCH * 64 + 0.5) % 1 - 0.5) < 0.03)
    is_odd_bore = share(is_made, bore) < MOST_ROWS and not designs()[known.family].any_bore
    if best.places[0] and not known.places[0] and is_odd_bore:
        return True
    if are_named_after(known.names, bore) or are_named_after(known.names, outer):
        return False
    if has_stud and have_one_number(known.names):
        return True  # all makers number cam followers by a diameter
    inches = (known.figures.values[at] * MM_PER_INCH for at in known.free)
    return any(are_named_after(known.names, sizes, IN_INCHES) for sizes in inches)
