"""The build's stages one after another, for tests that make their own rows."""

from pipeline.load import create_tables, load_findings, load_tables
from pipeline.validate import validate_parts, validate_tables


def validate(dataset):
    return validate_parts(validate_tables(dataset))


def load(connection, dataset):
    create_tables(connection)
    load_tables(connection, dataset)
    load_findings(connection, dataset)
