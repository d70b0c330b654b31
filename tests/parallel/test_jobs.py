"""A job that fails in its worker process ends as a message that names the source."""

import os
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pytest

from pipeline.errors import UserError
from pipeline.parallel.jobs import Jobs


def dies(source):
    os._exit(1)


def has_a_bug(source):
    raise IndexError("oops")


@pytest.mark.parametrize(("work", "cause"), [(dies, "crashed or was killed"), (has_a_bug, "has a bug .*IndexError")])
def test_a_failed_job_names_its_source(tmp_path, work, cause):
    (source := tmp_path / "their.txt").touch()
    with ProcessPoolExecutor(1, get_context("fork")) as pool, pytest.raises(UserError, match=f"their.txt: .*{cause}"):
        Jobs(work, [source], tmp_path, pool).rows()
