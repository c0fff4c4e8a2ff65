# `make lint` runs every formatter check and linter; each is also a target of its own.

# The project's files with the given name patterns.
project_files = $(sort $(shell find .ci core protocol daemon editors tests docs examples \
	-name node_modules -prune -o -type f \( $(foreach name,$(1),-name '$(name)' -o) -false \) -print))
C_FILES = $(call project_files,*.c *.h)
PYTHON_FILES = $(call project_files,*.py)
TYPED_PYTHON_FILES = $(foreach file,$(PYTHON_FILES),$(if $(filter test_% %_cases.py,$(notdir $(file))),,$(file)))
SCRIPT_FILES = $(call project_files,*.js *.mjs *.ts)
NODE_TOOLS := editors/vscode/node_modules/.bin
LINTERS := lint-format lint-python lint-shell lint-scripts lint-warnings lint-tidy

.PHONY: lint $(LINTERS)

lint:
	@$(SETUP) build test lint python node
	@$(MAKE) $(MAKE_FLAGS_PARALLEL) --keep-going $(LINTERS)

lint-format:
	@clang-format --dry-run --Werror $(C_FILES)

lint-python: build/venv/.ready
	@$(VENV)/bin/ruff check --quiet $(PYTHON_FILES)
	@$(VENV)/bin/ruff format --quiet --check $(PYTHON_FILES)
	@$(VENV)/bin/mypy --no-error-summary $(TYPED_PYTHON_FILES)

lint-shell:
	@shellcheck .ci/run $(call project_files,*.sh *.bash)

lint-scripts: editors/vscode/node_modules/.ready
	@$(NODE_TOOLS)/tsc --project editors/vscode
	@$(NODE_TOOLS)/eslint --config editors/vscode/eslint.config.mjs --max-warnings 0 $(SCRIPT_FILES)
	@$(NODE_TOOLS)/prettier --log-level warn --print-width 100 --check $(SCRIPT_FILES)

# In a folder of its own, since an object that is up to date would hide its warnings.
lint-warnings:
	@$(MAKE) --no-print-directory --silent WERROR=1 OUT=build/werror CFLAGS=-g0 \
		$(patsubst %.c,build/werror/%.o,$(filter %.c,$(C_FILES))) >/dev/null

lint-tidy:
	@$(MAKE) --no-print-directory --silent --output-sync=target \
		$(patsubst %,tidy/%,$(filter %.c,$(C_FILES)))

# How many states the static analyser explores in each function. Its own default, 225000, takes a
# quarter of an hour on two cores.
TIDY_NODES ?= 10000

tidy/%: FORCE
	@output=$$(clang-tidy --quiet $* -- $(SOURCE_FLAGS) \
		-Xclang -analyzer-config -Xclang max-nodes=$(TIDY_NODES) 2>&1) || { echo "$$output"; false; }
