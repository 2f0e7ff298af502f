PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint differential snapshots

# `fix --dry-run` exits with 1 when it has a diff to show.
demo: .venv/.installed
	@$(BIN)/consteval-refactor check examples/bits; test $$? -eq 1
	@$(BIN)/consteval-refactor fix --dry-run examples/bits; test $$? -eq 1

test: .venv/.developing
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/python -m pytest -n auto

lint: .venv/.developing
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict refactor rules benchmarks
	$(BIN)/lint-imports

# The long comparison with real compilers. `make test` has a short one.
differential: .venv/.developing
	$(BIN)/python -m tests.differential.compare

# Rewrites what is generated: the expected diffs and messages, and the rule reference.
snapshots: .venv/.developing
	$(BIN)/python -m refactor.patch.pages > docs/rules.md
	$(BIN)/python -m pytest --snapshot-update

.venv/.installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	$(BIN)/python -m compileall -q refactor rules
	@touch $@

.venv/.developing: .venv/.installed
	$(BIN)/pip install --quiet --editable '.[dev]'
	@touch $@
