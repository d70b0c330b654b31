"""Weighs the witnesses for the columns that an outline leaves open, and for the units that the header leaves out."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pipeline import vocabulary
from pipeline.extract.headings import Heading
from pipeline.extract.meaning import rules
from pipeline.extract.meaning.factors import find_factors
from pipeline.extract.meaning.figures import Claim, Claims, share
from pipeline.extract.meaning.header import give_meaning, share_units
from pipeline.extract.meaning.mass import find_mass, mass_units, shared_out, unit_of_mass
from pipeline.extract.meaning.misheaded import drop_refuted_headings
from pipeline.extract.meaning.outline import Outline
from pipeline.extract.meaning.physics import Physics
from pipeline.extract.meaning.rating_columns import FEWEST_TO_OVERRULE, weigh_ratings
from pipeline.extract.meaning.ringless import ringless_claims
from pipeline.extract.meaning.speeds import find_speeds, is_limit_lower
from pipeline.extract.meaning.variants import closures
from pipeline.extract.table import Column
from schemas import registry
from schemas.bearings.designations.suffixes import contact_angle
from schemas.bearings.iso_ratings import Floats

SPEEDS = ("speed_oil_rpm", "speed_grease_rpm", "speed_limit_rpm", "speed_reference_rpm")
CUP_SHARES = (0.2, 0.99)  # of its cone's mass
MOST_WIDER = 2.1  # times the open bearing
_AXIAL = {"dynamic_radial_n": "dynamic_axial_n", "static_radial_n": "static_axial_n"}


class Weighed(NamedTuple):
    outline: Outline
    left_out: list[str]  # why columns that matter were not taken

    def columns(self, family: str) -> list[Column]:
        """What each column is to the parts of one family."""
        outline = self.outline
        columns = [_claimed(column, outline.claims.get(at), family) for at, column in enumerate(outline.columns)]
        for at, column in enumerate(columns):
            if at in outline.names.own or at in outline.names.links:
                column.kind = "names" if at in outline.names.own else "links"
                if outline.columns[at].kind == "other" and at in outline.names.own:
                    column.evidence = "it holds designations" + " that spell the sizes" * bool(outline.names.proof)
            elif column.holds_names and outline.names.own:
                columns[at] = Column(Heading(column.heading.text), optional=True)
        give_meaning(columns, family, outline.units)
        share_units(columns)
        return columns


def _claimed(column: Column, claim: Claim | None, family: str) -> Column:
    if claim is None:
        return replace(column)
    units = (vocabulary.units()[claim.unit],) if claim.unit else ()
    if not claim.quantity:
        return replace(column, heading=replace(column.heading, units=units), evidence=claim.evidence)
    quantity = _AXIAL.get(claim.quantity, claim.quantity) if rules.is_thrust(family) else claim.quantity
    quantity = "stud_diameter_mm" if (quantity, family) == ("bore_mm", "cam_follower") else quantity
    words = frozenset(["thousands"] * claim.thousands)
    heading = Heading(column.heading.text, words=words, units=units, marks=column.heading.marks, quantity=quantity)
    return Column(heading, evidence=claim.evidence, serves=claim.serves, unless=claim.unless)


def weigh(outline: Outline) -> Weighed:
    """Each witness takes its columns from those that the ones before it left."""
    family = outline.bearings.family or ""
    if family not in registry.families() or not outline.names.own:
        return Weighed(outline, [])
    physics, figures, names = outline.bearings.physics(), outline.figures, outline.names
    drop_refuted_headings(outline, physics)
    variants = {at: figures.filled[at] for at in names.own[1:]}
    left_out = [weigh_ratings(outline, physics, variants, family)]
    _weigh_mass(outline, physics, variants)
    left_out.append(_weigh_speeds(outline, physics, family))
    if not outline.headed_as("factor_e", "factor_f0"):
        outline.claims |= find_factors(figures, outline.free(None), physics, family, outline.words, _angles(outline))
    _weigh_second_width(outline, physics, family)
    if names.ringless:
        outline.claims |= ringless_claims(outline, physics)
    for at, twin in outline.twins.items():
        claim = outline.claims.get(twin.column)
        if claim and claim.quantity and claim.unit == twin.metric_unit and not outline.headed[at].quantities:
            outline.claims[at] = claim._replace(unit=twin.unit, evidence=f"it repeats column {twin.column + 1}")
    return Weighed(outline, [why for why in left_out if why])


def _weigh_second_width(outline: Outline, physics: Physics, family: str) -> None:
    """Small bearings are wider with shields, and that width follows the open one's."""
    width, figures = outline.places[2], outline.figures
    if not width or width.column + 1 not in outline.free("length") or len(outline.names.own) < 2:
        return
    variants, wider = closures(figures, outline.names, family), figures.values[width.column + 1]
    closed, ratios = variants.shielded.union(variants.sealed), wider / figures.values[width.column]
    if closed and share((ratios >= 1) & (ratios < MOST_WIDER), ratios) > 0.9 and not physics.is_diameter(wider):
        why = "it follows the width, and is that of the closed variants"
        outline.claims[width.column + 1] = Claim("width_mm", width.unit, why, closed)


def _angles(outline: Outline) -> Floats:
    singles = [
        each.decoded.suffix
        if each and each.decoded.family == "angular_contact_ball" and each.decoded.traits.get("row_count") == 1
        else ""
        for each in outline.bearings.identities
    ]
    return np.array([contact_angle(suffix).get("contact_angle_deg") for suffix in singles], float)


def _weigh_mass(outline: Outline, physics: Physics, variants: dict[int, Floats]) -> None:
    figures, names = outline.figures, outline.names
    for at in (headed := outline.headed_as("mass_g")):
        heading = outline.headed[at].heading
        printed = rules.unit_for(heading, "mass_g")
        is_doubtful = printed is None or (printed.metric and figures.count >= FEWEST_TO_OVERRULE)
        if is_doubtful and not heading.words & {"thousands", "scaled", "per_thousand"}:
            unit = unit_of_mass(figures.values[at], physics, ["kg", "g"] if printed else mass_units(outline.words))
            if unit and not (printed and printed.name == unit):
                outline.claims[at] = Claim("", unit, "in this unit alone it suits the envelope in solid steel")
                outline.overruled += [f"the masses are in {unit}, not in {printed.name}"] if printed else []
    if not headed and not names.ringless:
        # A suffix or prefix that stands alone makes a variant whose mass is not the row's.
        whole = frozenset(at for at in names.own if at in names.texts)
        free = outline.free("mass", "m", "M", "G", "W")
        masses = find_mass(figures, free, physics, outline.words)
        claims = shared_out(masses, figures, names.own[0], variants)
        if names.left_out and len(masses) > len(claims):
            claims = _own_mass(outline, masses)
        if outline.words.has("cone") and outline.words.has("cup") and any(_has_cup(outline, at) for at in claims):
            claims = {}
        for at, claim in claims.items():
            outline.claims[at] = claim if claim.serves or len(whole) == len(names.own) else claim._replace(serves=whole)


def _has_cup(outline: Outline, mass: int) -> bool:
    """Then this is the mass of the cone alone."""
    values = outline.figures.values
    shares = values[min(mass + 1, len(values) - 1)] / values[mass]
    return share((shares > CUP_SHARES[0]) & (shares < CUP_SHARES[1]), shares) > 0.8


def _own_mass(outline: Outline, claims: Claims) -> Claims:
    """A row of two bearings has a mass for each, in their order."""
    filled = outline.figures.filled
    others = [filled[at] for at in outline.names.left_out]
    own = [at for at in claims if not any((filled[at] == rows).mean() > 0.9 for rows in others)]
    if len(own) == 1:
        return {own[0]: claims[own[0]]}
    is_first = outline.names.own[0] < min(outline.names.left_out) and not outline.grid.shuffled
    return {min(claims): claims[min(claims)]} if is_first else {}


def _weigh_speeds(outline: Outline, physics: Physics, family: str) -> str | None:
    if outline.headed_as(*SPEEDS):
        return None
    variants = closures(outline.figures, outline.names, family)
    claims: Claims
    claims, why = find_speeds(outline.figures, outline.free("speed"), physics, outline.words, variants)
    if registry.families()[family].rolling_element == "roller" and is_limit_lower(outline.figures, claims):
        return "its limiting speeds would be below its reference speeds, which a roller bearing's are not"
    everyone = frozenset(outline.names.own)
    outline.claims |= {
        at: claim._replace(serves=None) if claim.serves == everyone else claim for at, claim in claims.items()
    }
    return why
