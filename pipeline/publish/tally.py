"""The figures with which a build ends."""

from typing import NamedTuple

from pipeline.database import Connection, Record, fetch

COUNTS = """
    SELECT
        catalog,
        count(*) FILTER (item IN ('ok', 'flagged')) AS parts,
        count(*) FILTER (item = 'flagged') AS flagged,
        count(*) FILTER (item = 'value') AS "values",
        count(*) FILTER (item = 'warning') AS warnings,
        count(*) FILTER (item = 'error') AS errors,
        count(*) FILTER (item = 'read') AS "tables read",
        count(*) FILTER (item = 'unread') AS unread
    FROM (
        SELECT catalog, status AS item FROM parts
        UNION ALL SELECT catalog, 'value' FROM part_values
        UNION ALL SELECT catalog, severity FROM findings
        UNION ALL SELECT catalog, outcome FROM source_tables
    )
    GROUP BY catalog
    ORDER BY catalog
"""
# An ignored table is worth a word only if it lists parts.
NOT_READ = """
    SELECT
        catalog,
        if(outcome = 'ignored', 'left out on purpose: ', '') || coalesce(reason, 'not understood') AS reason,
        count(*) FILTER (kind <> 'page') AS tables,
        count(*) FILTER (kind = 'page') AS pages,
        coalesce(sum(row_count), 0) AS rows,
        first(
            concat_ws(', ', 'page ' || page, if(kind = 'page', NULL, 'line ' || first_line)) ORDER BY page, first_line
        ) AS place
    FROM source_tables
    WHERE outcome = 'unread' OR outcome = 'ignored' AND row_count > 0
    GROUP BY ALL
    ORDER BY catalog, rows DESC, tables + pages DESC, reason
"""


class Tally(NamedTuple):
    catalogs: list[Record]
    not_read: list[Record]  # for each catalog and reason


def tally(db: Connection) -> Tally:
    return Tally(fetch(db, COUNTS), fetch(db, NOT_READ))
