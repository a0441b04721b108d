PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed
BUILD := $(BIN)/jupyter-book build . --all --warningiserror --keep-going
# The tests often wait for a browser or a kernel, so three processes suit two cores. nbval needs a notebook's
# cells to remain in one process. Jupyter installs defusedxml, with which openpyxl would read more slowly.
PYTEST := OPENPYXL_DEFUSEDXML=False $(BIN)/pytest --numprocesses 3 --dist loadfile --no-loadscope-reorder

.PHONY: book test test-slow test-install lint refresh lab bundle mutants

# Build the site in _build/html. Every notebook runs, and a warning is an error.
book: $(READY)
	$(BUILD)

# The browser tests read the built site. This build displays the stored outputs, so that each notebook runs
# only once: nbval runs it and compares every output.
test: $(READY)
	$(BIN)/python -m compileall -q wasteguide
	WASTEGUIDE_STORED_OUTPUTS=1 $(BUILD)
	$(PYTEST) -m "not slow"

# The longest tests, such as every country and the accessibility of every page. They read the published build.
test-slow: book
	$(PYTEST) -m slow

# Follow the page "Installing" elsewhere, with uv, with pip and from a git URL. This downloads.
test-install: $(READY)
	$(BIN)/pytest --numprocesses 2 tests/install/test_install.py

# The site and the notebooks as zip files, and the book as a PDF, in _build/bundle.
bundle: book
	$(BIN)/python -m tools.bundle

lab: $(READY)
	$(BIN)/jupyter lab book/index.ipynb --ServerApp.root_dir=.

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml

# Insert errors into PATHS, and show those that TESTS do not detect. This takes minutes, so CI omits it.
PATHS ?= wasteguide/methods
TESTS ?= tests/methods tests/test_conversions.py
mutants: $(READY)
	$(BIN)/python -m pip install --quiet "mutmut~=3.10.0"
	$(BIN)/python tools/mutants.py $(PATHS) --tests $(TESTS)

# Run every notebook and store its outputs.
refresh: $(READY)
	$(BIN)/python tools/refresh.py

$(READY): requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --requirement requirements.txt --editable ".[dev]"
	touch $@
