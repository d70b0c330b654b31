PYTHON ?= python3
VENV_PYTHON := .venv/bin/python
INSTALL := $(VENV_PYTHON) -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable
COMPILE := $(VENV_PYTHON) -m compileall -q pipeline schemas
OLDEST := .venv/oldest
CLIENTS := 1.1.0 1.2.0 1.3.0 1.4.3 1.5.0
OUTPUTS := build/bearings.duckdb build/exports/datapackage.json build/report.html

# Named after a checksum of the inputs, because timestamps miss a removed file and make splits names at spaces.
INPUTS := find -L raw_catalogs pipeline schemas -type f ! -name '*.pyc' ! -name '.*'
BUILT := build/.built-$(firstword $(shell $(INPUTS) -exec cksum {} + | LC_ALL=C sort | cksum))

.PHONY: build test test-oldest test-clients lint bench clean

build: $(BUILT)

test: .venv/.dev
	$(VENV_PYTHON) -m pytest

# Proves the lower bounds of pyproject.toml.
test-oldest:
	$(PYTHON) -m venv $(OLDEST)
	sed -nE '/^dependencies/,/^]/s/^ *"+([a-z0-9-]+)>=([0-9.]+).*/\1==\2/p' pyproject.toml > $(OLDEST)/pins.txt
	$(OLDEST)/bin/python -m pip install --quiet --disable-pip-version-check --constraint $(OLDEST)/pins.txt --editable '.[dev]'
	$(OLDEST)/bin/python -m pytest

# Proves that older DuckDB clients get the same answers from the file.
test-clients: build .venv/.dev $(CLIENTS:%=.venv/clients/%)
	$(VENV_PYTHON) -m tests.clients build/bearings.duckdb $(CLIENTS:%=.venv/clients/%)

.venv/clients/%: | .venv/.runtime
	$(VENV_PYTHON) -m pip install --quiet --disable-pip-version-check --no-deps --target $@ duckdb==$*

lint: .venv/.dev
	$(VENV_PYTHON) -m ruff check
	$(VENV_PYTHON) -m ruff format --check
	$(VENV_PYTHON) -m mypy

# `make bench PDF=catalog.pdf TEXTS=folder` measures a long PDF and a library of whole catalogs too.
# Edited code is compiled first, as an install leaves it and as the libraries of the baselines are.
bench: .venv/.dev
	$(COMPILE)
	$(VENV_PYTHON) tests/benchmark.py $(if $(PDF),--pdf "$(PDF)") $(if $(TEXTS),--texts "$(TEXTS)") $(if $(RUNS),--runs $(RUNS))

clean:
	find build -mindepth 1 ! -name .gitkeep -delete

# An output that is missing, or that another build has replaced since, calls for a build too.
$(BUILT): .venv/.runtime $(OUTPUTS)
	@rm -f build/.built-*
	$(VENV_PYTHON) -m pipeline build raw_catalogs
	@touch $@

$(OUTPUTS):

.venv/.runtime: pyproject.toml constraints.txt
	$(VENV_PYTHON) -m pip --version >/dev/null 2>&1 || $(PYTHON) -m venv .venv
	$(INSTALL) .
	$(COMPILE)
	@touch $@

.venv/.dev: .venv/.runtime
	$(INSTALL) '.[dev]'
	@touch $@
