"""What a build says of a database, which is edited here to hold each case."""

from pipeline.cli.summary import summary
from pipeline.database import open_database
from pipeline.files.outputs import DATABASE
from pipeline.publish.tally import tally


def _summary(database):
    with open_database(database) as db:
        return summary(database.parent, tally(db), [], {})


def test_what_was_not_read_is_said_with_its_reason_and_its_rows(edited):
    database = edited(
        """
        DELETE FROM source_tables;
        INSERT INTO source_tables (catalog, first_line, last_line, page, kind, outcome, reason, row_count)
        SELECT 'jns-needle', * FROM (VALUES
            (5, 9, 7, 'parts', 'unread', 'no sizes', 1000), (5, 9, 3, 'parts', 'unread', 'no sizes', 200),
            (1, 1, 9, 'page', 'unread', 'the page is a picture', NULL),
            (40, 60, NULL, 'parts', 'ignored', 'housed units', 20), (1, 2, NULL, 'legend', 'ignored', 'a legend', NULL)
        )
        """,
        DATABASE,
    )
    assert _summary(database).split("\n\n")[1].splitlines()[:-1] == [
        "Not read in jns-needle: 3 tables, 1 page, about 1,220 rows",
        "  2 tables, about 1,200 rows (from page 3, line 5): no sizes",
        "  1 table, about 20 rows (line 40): left out on purpose: housed units",
        "  1 page (page 9): the page is a picture",
    ]


def test_a_build_with_no_parts_does_not_say_built(edited):
    said = _summary(edited("DELETE FROM parts", DATABASE))
    assert "no parts were found" in said
    assert "Built" not in said
