PYTHON ?= python3
BIN := .venv/bin
PARALLEL := -n auto --maxprocesses 4 --dist loadgroup --no-loadscope-reorder
# Tests start many processes, and each would compile the source again.
PYTEST := PYTHONDONTWRITEBYTECODE= $(BIN)/pytest $(PARALLEL)
PORT ?= 8000
DATA ?= $(or $(BULINO_TEST_DATA),../shared/data)
ZEBRA ?= $(wildcard $(DATA)/../zebra)

.PHONY: help install install-dev demo check format test test-quick test-stock bench bench-scale bench-search \
	bench-duplicates bench-pictures bench-cluster constraints

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "make %-17s %s\n", $$1, $$2}' Makefile

install: .venv/installed ## Install Bulino into .venv
install-dev: .venv/installed-dev ## The same, with the tools for checks and tests

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Bulino needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e .
	@touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[dev]'
	@touch $@

demo: install ## Load the sample catalogue and serve it (PORT=8000)
	$(BIN)/bulino demo --port $(PORT)

check: install-dev ## Lint, format, types, and the imports between packages
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

format: install-dev ## Reformat, and fix what the linter can
	$(BIN)/ruff format
	$(BIN)/ruff check --fix

test: install-dev ## Run all tests, against a real engine
	$(PYTEST)

test-quick: install-dev ## Run the tests that need no engine or browser
	$(PYTEST) -m quick

test-stock: install-dev ## Run the engine's tests on stock OpenSearch 2.19 and 3.x (needs micromamba)
	$(BIN)/python -m tests.stock $(PARALLEL)

bench: install ## Speed at 100,000 and 1,000,000 records, or on FILE=export.mrc
	$(BIN)/python -m benchmarks $(FILE) $(if $(and $(ZEBRA),$(shell command -v zebraidx)),--zebra $(ZEBRA))

bench-scale: install ## The same work at 500,000 and 5,000,000 records
	$(BIN)/python -m benchmarks.scale

bench-search: install ## Visitors' queries and known items, on the museum records in DATA
	$(BIN)/python -m benchmarks.relevance $(DATA)/converted --visitors $(DATA)/../visitors/queries.jsonl

bench-duplicates: install ## The duplicate check on the records in DATA
	$(BIN)/python -m benchmarks.duplicates $(DATA)

bench-pictures: install ## Search by picture, on the scans beside DATA
	$(BIN)/python -m benchmarks.pictures $(DATA)/../pictures/scans

bench-cluster: install ## Load and search on three nodes while one is killed
	$(BIN)/python -m benchmarks.cluster

constraints: ## Pin the newest versions of all dependencies
	$(PYTHON) -m venv --clear build/pins
	build/pins/bin/pip install --quiet -e '.[dev]'
	build/pins/bin/pip freeze --exclude-editable > constraints.txt
