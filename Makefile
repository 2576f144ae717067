PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint bench sweep docs

demo: .venv/installed
	for kind in flange-coupling shaft spur-gear; do $(BIN)/paramparts build templates/$$kind.toml || exit; done

test: .venv/installed-dev
	$(BIN)/python -m compileall -q paramparts
	$(BIN)/pytest -q -n 2 --dist worksteal

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed-dev
	$(BIN)/python -m benchmarks.speed

sweep: .venv/installed-dev
	$(BIN)/pytest -q -n 2 --dist worksteal --thorough
	$(BIN)/python -m benchmarks.sizings
	$(BIN)/python -m benchmarks.sweep

docs: .venv/installed
	$(BIN)/python -m tools.update_docs

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@ .venv/installed
