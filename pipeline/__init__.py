"""Turns catalogs into the dataset. Internal: the public surface is the command, the database and the exports."""

__version__ = "1.0.0"
