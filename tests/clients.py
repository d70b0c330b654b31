"""Asks older DuckDB clients for every view and every `sql` block of the manual: `make test-clients`.

Takes a database, and folders that each hold one client. Exits with 1 if an answer differs from today's client's.
"""

import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor

from tests.paths import manual_blocks


def answers(database, client=None):
    """For a fresh process, as one can hold only one client."""
    sys.path[:0] = [client] if client else []
    import duckdb

    def answer(query):
        with duckdb.connect(database, read_only=True) as db:  # a client's crash spoils its connection
            try:
                return sorted(map(rounded, db.execute(query).fetchall()))
            except duckdb.Error as error:
                return str(error).splitlines()[0]

    with duckdb.connect(database, read_only=True) as db:
        views = db.execute("SELECT view_name FROM duckdb_views() WHERE NOT internal").fetchall()
    queries = [*((view, f"FROM {view}") for (view,) in views), *manual_blocks("sql")]
    return duckdb.__version__, {name: answer(query) for name, query in queries}


def rounded(row):
    return repr([f"{value:.9g}" if isinstance(value, float) else value for value in row])


def main(database, *clients):
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        (_, expected), *older = pool.map(answers, [database] * (len(clients) + 1), [None, *clients])
    faults = 0
    for version, found in older:
        wrong = [name for name, rows in expected.items() if found.get(name) != rows or isinstance(rows, str)]
        print(f"DuckDB {version}: {len(expected) - len(wrong)} of {len(expected)} answers are the same")
        for name in wrong:
            print(f"  {name}: {found[name] if isinstance(found.get(name), str) else 'other rows'}")
        faults += len(wrong)
    sys.exit(faults > 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
