PYTHON ?= python3
port := 8050
BIN := .venv/bin
INSTALL := $(BIN)/pip install --no-compile
PIN := uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate

# Libraries are compiled to bytecode on first use. Unless that is kept, every start does it again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: install run test test-quick test-js lint browser pins

install: .venv/installed

.venv/installed: pyproject.toml requirements.txt requirements-dev.txt
	$(PYTHON) -m venv .venv
	$(INSTALL) --quiet --no-deps -r requirements.txt -r requirements-dev.txt
	$(INSTALL) --quiet --no-deps --editable .
	touch $@

node_modules/.package-lock.json: package.json package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

run: install
	$(BIN)/python cli.py serve --port $(port)

test: install browser
	$(BIN)/pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder

test-quick: install
	$(BIN)/pytest --numprocesses 2 --dist loadfile -m "not slow"

# Unlike `test`, this and `lint` need Node.
test-js:
	node --test tests/js/*.test.js

lint: install node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	node_modules/.bin/eslint --max-warnings 0
	node_modules/.bin/tsc

browser: install
	$(BIN)/python tests/chromium.py

# After a change to the dependencies in pyproject.toml. Needs uv.
pins:
	$(PIN) pyproject.toml -o requirements.txt
	$(PIN) pyproject.toml --extra dask -c requirements.txt -o requirements-dask.txt
	$(PIN) -c requirements-dask.txt --group dev -o requirements-dev.txt
