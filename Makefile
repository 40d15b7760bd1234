PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: app demo test lint bench docs wheel-test

demo: $(VENV)/.plain
	$(BIN)/cranesim run scenarios/workshop-step.toml --plot results/workshop-step.png
	$(BIN)/cranesim sensitivity scenarios/workshop-step.toml --plot results/workshop-step-sensitivity.png
	$(BIN)/cranesim report scenarios/workshop-step.toml results/workshop-step-sensitivity.h5
	$(BIN)/cranesim report scenarios/steelworks-step.toml

app: $(VENV)/.web
	$(BIN)/cranesim serve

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

$(VENV)/.web: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e ".[web,pdf]"
	touch $@ $(VENV)/.plain

$(VENV)/.full: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e ".[test,lint]"
	touch $@ $(VENV)/.plain $(VENV)/.web
