# Each target sets up all that it needs in .venv. Only Python 3.11 or later is required.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test check benchmark

demo: .venv/product
	$(BIN)/trueup demo
	@echo 'To put trueup on your PATH first: . $(BIN)/activate'

test: .venv/dev
	$(BIN)/pytest -q -n auto --dist loadfile --no-loadscope-reorder

check: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: .venv/dev
	$(BIN)/pip install -q -c constraints.txt -e '.[benchmark]'
	$(BIN)/python -m benchmarks

.venv/product: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install -q -c constraints.txt -e .
	touch $@

.venv/dev: .venv/product
	$(BIN)/pip install -q -c constraints.txt -e '.[dev]'
	touch $@
