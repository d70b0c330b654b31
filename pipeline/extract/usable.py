"""A source that gives nothing stops the build, with the reasons."""

from collections import Counter

from pipeline.errors import UserError
from pipeline.records import Extraction

REASONS_SHOWN = 5


def require_usable(extraction: Extraction) -> None:
    if not (extraction.parts or any(extraction.technical.values())):
        raise UserError(f"nothing usable in it; {_why_unusable(extraction)}")


def _why_unusable(extraction: Extraction) -> str:
    reasons = Counter(table.reason or "it holds no rows" for table in extraction.source_tables)
    if not reasons:
        return "no table was found"
    lines = [f"  {count} x {reason}" for reason, count in reasons.most_common(REASONS_SHOWN)]
    return "\n".join(["no table gave parts or technical data:", *lines, "`bearingdb inspect` shows each table."])
