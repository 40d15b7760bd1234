PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test lint bench docs wheel-test

demo: $(VENV)/.plain
	$(BIN)/cranesim run scenarios/steelworks-step.toml --plot results/steelworks-step.png
	$(BIN)/cranesim report scenarios/steelworks-step.toml -o results/steelworks-step.html

test: $(VENV)/.full
	$(BIN)/python -m pytest -q -n 2

lint: $(VENV)/.full
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

wheel-test: $(VENV)/.full
	PYTHON=$(PYTHON) bash .ci/try-installs

bench: $(VENV)/.full
	$(BIN)/python -m benchmarks

docs: $(VENV)/.full
	$(BIN)/python -m docs.make

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.plain: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e .
	touch $@

$(VENV)/.full: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e ".[test,lint]"
	touch $@ $(VENV)/.plain
