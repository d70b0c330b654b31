"""The build's stages one after another, for tests that make their own rows."""

from types import SimpleNamespace

import pipeline.load
import pipeline.publish
import pipeline.validate


def validate(dataset):
    return dict(pipeline.validate.validate(dict(dataset)))


def load(connection, dataset):
    def run(step, *arguments):
        step(connection, *arguments)

    pipeline.load.load(SimpleNamespace(run=run, run_once=run), dataset.items(), lambda *_: None)


def publish(connection, folder):
    with pipeline.publish.Publication(folder) as publication:
        publication.finish(connection)
