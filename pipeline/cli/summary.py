"""What `bearingdb build` says at its end: what it read, what it did not, and what it replaced."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

from pipeline.cli.output import readable, table
from pipeline.database import Record
from pipeline.errors import printable
from pipeline.files.outputs import DATABASE, EXPORTS, REPORT
from pipeline.files.sources import PACKAGED, BadSource
from pipeline.publish.tally import Tally

REASONS_SHOWN = 4  # for each catalog
NAMES_SHOWN = 8


def summary(out: Path, tally: Tally, left_out: Sequence[BadSource], replaced: dict[str, int]) -> str:
    """`replaced` has the number of parts in each catalog of the database that stood in `out` before."""
    counts = tally.catalogs
    paragraphs = [
        table(list(counts[0]), [list(row.values()) for row in counts]),
        "\n".join(_not_read(tally.not_read)),
        "\n".join(_left_out(left_out)),
        _lost({name: parts for name, parts in replaced.items() if all(name != row["catalog"] for row in counts)}),
        _outcome(out, sum(row["parts"] for row in counts), len(left_out)),
    ]
    return printable("\n\n".join(filter(None, paragraphs)))


def _not_read(groups: list[Record]) -> Iterator[str]:
    for catalog, grouped in groupby(groups, lambda group: group["catalog"]):
        reasons = list(grouped)
        yield f"Not read in {readable(catalog)}: {_extent(reasons)}"
        for each in reasons[:REASONS_SHOWN]:
            place = each["place"] if each["tables"] + each["pages"] == 1 else f"from {each['place']}"
            yield f"  {_extent([each])} ({place}): {readable(each['reason'])}"
        if others := reasons[REASONS_SHOWN:]:
            yield f"  {_extent(others)}: other reasons"
    if groups:
        yield "The report and `bearingdb inspect FILE` list each table."


def _extent(groups: list[Record]) -> str:
    tables, pages, rows = (sum(group[name] for group in groups) for name in ("tables", "pages", "rows"))
    amounts = {_many(tables, "table"): tables, _many(pages, "page"): pages, f"about {_many(rows, 'row')}": rows}
    return ", ".join(text for text, number in amounts.items() if number)


def _left_out(bad_sources: Sequence[BadSource]) -> Iterator[str]:
    if bad_sources:
        yield "Left out, and recorded in the table failed_sources:"
        yield from (f"  {line}" for bad in bad_sources for line in bad.message.splitlines())


def _lost(catalogs: dict[str, int]) -> str:
    if not catalogs:
        return ""
    names = ", ".join(map(readable, list(catalogs)[:NAMES_SHOWN]))
    if len(catalogs) > NAMES_SHOWN:
        names += f" and {len(catalogs) - NAMES_SHOWN} more"
    were_packaged = catalogs.keys() & {file.stem for file in PACKAGED.glob("*")}
    remedy = "add --with-packaged" if were_packaged else "name their sources too"
    return (
        f"This replaces a database that had {_many(sum(catalogs.values()), 'part')} of catalogs that are now gone: "
        f"{names}.\nTo have them again, {remedy}. --out builds into another folder."
    )


def _outcome(out: Path, parts: int, left_out: int) -> str:
    outputs = f"{out / DATABASE}, {out / EXPORTS} and {out / REPORT}"
    without = f", without {_many(left_out, 'source')} that failed" if left_out else ""
    if not parts:
        return f"Warning: no parts were found. {outputs} hold only technical tables{without}."
    return f"Built {outputs}{without}"


def _many(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
