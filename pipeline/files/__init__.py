"""The files of a build: its sources, its cache and its output folder."""
