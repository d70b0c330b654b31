"""Run the schemas of parts. A doubted value stays as printed; its finding points to its cell."""

from collections.abc import Mapping

import pandas as pd

from pipeline.validate.blame import blame, one_per_value
from pipeline.validate.wide import CELL, rounding, widen
from schemas.bearings.designs import designs
from schemas.checks.parts import common_schema, family_schema, mate_schema, value_schema, with_context
from schemas.checks.parts.agreement import MENDED
from schemas.checks.parts.columns import numbers_by_family
from schemas.checks.parts.confirmed import with_confirmed
from schemas.checks.parts.editions import has_old_static
from schemas.checks.parts.estimates import with_estimates
from schemas.checks.rule import Failure, failures
from schemas.checks.tables import positions
from schemas.checks.wording import amount

PART = ["catalog", "part_key"]


def check_parts(dataset: Mapping[str, pd.DataFrame]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The `estimates` table and the findings."""
    listed, values = dataset["catalog_parts"], dataset["part_values"]
    mended = values["how"].isin(MENDED)
    legible = values["printed"].mask(mended, values["value"][mended].map("{:g}".format))
    values = values.assign(row=positions(values[PART], listed[PART]), rounding=rounding(legible))
    is_recognised = listed.index.isin(values.loc[values["ocr"].to_numpy(bool, na_value=False), "row"])
    masses = values[values["quantity"] == "mass_g"]
    is_starred = listed.index.isin(masses.loc[masses["printed"].str.endswith("*", na=False), "row"])
    parts = with_context(widen(listed.assign(ocr=is_recognised, starred_mass=is_starred), values))

    twinned = values[values["twin_value"].notna()].dropna(subset="twin_printed")
    found = failures(common_schema(), parts) + _second_units(twinned)
    families = {name: with_estimates(members, name) for name, members in numbers_by_family(parts).items()}
    parts["old_static"] = False
    for name, members in families.items():
        for rolling in designs()[name].sets[:1]:
            is_old = has_old_static(rolling, members, listed.loc[members.index, "catalog"])
            members["old_static"] = parts.loc[members.index, "old_static"] = is_old
        found += failures(family_schema(name, members), members)
    suspects = with_confirmed(parts, pd.Index(sorted({failure.row for failure in found}), int), twinned)
    found = blame(found, suspects, families)
    doubted = {(failure.row, failure.column) for failure in found}
    if len(relations := dataset["part_relations"]):
        found += failures(mate_schema(_links(listed, relations), doubted), parts)
    estimates = [members.filter(dataset["estimates"].columns) for members in families.values()]
    findings = pd.concat([_findings(one_per_value(found), listed, values), _old_editions(listed[parts["old_static"]])])
    return listed[PART].join(pd.concat(estimates)) if estimates else listed[PART], findings


def _old_editions(parts: pd.DataFrame) -> pd.DataFrame:
    """One finding for each catalog and family, and none on its parts."""
    firsts = parts.drop_duplicates(["catalog", "family"])
    message = (
        "In most parts of the family {}, C0 is about 0.6 of what ISO 76 gives today, as in catalogs from before 1990. "
        "They are checked on that footing; do not compare their C0 with a newer catalog's"
    )
    found = firsts[["catalog", "line", "page"]].assign(rule="rating_edition", severity="warning")
    return found.assign(message=[message.format(family) for family in firsts["family"]])


def _second_units(twinned: pd.DataFrame) -> list[Failure]:
    found = failures(value_schema(), twinned.assign(twin_rounding=rounding(twinned["twin_printed"])))
    return [
        each._replace(row=twinned.at[each.row, "row"], column=str(twinned.at[each.row, "quantity"])) for each in found
    ]


def _links(parts: pd.DataFrame, relations: pd.DataFrame) -> pd.DataFrame:
    links = relations.assign(
        row=positions(relations[PART], parts[PART]),
        other=positions(relations[["catalog", "other_part_key"]], parts[PART]),
    )
    return links[links["other"] >= 0]


def _findings(found: list[Failure], parts: pd.DataFrame, values: pd.DataFrame) -> pd.DataFrame:
    """A finding for each failure. One about a value opens with what was printed."""
    failed = pd.DataFrame(found, columns=Failure._fields).rename(columns={"column": "quantity"})
    failed = failed.astype({"row": int, "quantity": "str"})
    of_parts = failed[failed["quantity"].isna()].join(parts[[*PART, "line", "page"]], on="row")
    failed = failed.merge(values[values["row"].isin(failed["row"])], on=["row", "quantity"])
    messages = [
        f"{'Derived from' if how == 'derived' else 'Printed'} '{printed}' ({amount(quantity, value)}); {message}"
        for how, printed, quantity, value, message in failed[["how", "printed", "quantity", "value", "message"]].values
    ]
    return pd.concat([failed.assign(message=messages), of_parts], ignore_index=True)


def derived_doubts(findings: pd.DataFrame, values: pd.DataFrame) -> pd.DataFrame:
    """Findings for the values that were derived from the cell of a doubted one."""
    value, source = [*PART, "quantity"], [*CELL, "printed"]
    doubts = findings.loc[findings["severity"] != "info", [*value, "message"]].drop_duplicates(value)
    values = values[[*value, "page", "line", "cell", "printed", "how"]]
    doubted = values[values["part_key"].isin(doubts["part_key"])].merge(doubts, on=value)
    origins = doubted.loc[doubted["how"] != "derived", [*source, "message"]].drop_duplicates(source)
    derived = values[values["how"] == "derived"].merge(origins, on=source)
    derived = derived[positions(derived[value], doubts[value]) < 0]
    message = "Derived from a doubted value. " + derived["message"]
    return derived.assign(rule="derived_from_doubted", severity="warning", message=message)
