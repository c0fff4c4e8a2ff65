# What other targets need from the machine.
#
#   $(SETUP) GROUP...     installs missing Debian packages; the groups are in packages.sh. Call it
#                         in a recipe and compile in a $(MAKE) after it, never beside it.
#   $(VENV_READY)         a prerequisite: $(VENV)/bin has everything in requirements.txt.
#   DIR/$(NPM_READY)      a prerequisite: the npm package in DIR has its locked dependencies.

SETUP := sh tests/setup/packages.sh
VENV := build/venv
VENV_READY := $(VENV)/.ready
NPM_READY := node_modules/.ready
CORES := $(shell getconf _NPROCESSORS_ONLN)
# A make that uses every core, unless the caller chose a number.
MAKE_FLAGS_PARALLEL = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(CORES))

.PHONY: setup

setup:
	@$(SETUP) build

$(VENV_READY): tests/setup/requirements.txt
	@$(SETUP) python
	python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --requirement $<
	@touch $@

%/$(NPM_READY): %/package-lock.json
	@$(SETUP) node
	@node -e 'process.exit(+(parseInt(process.versions.node) < 20))' || \
		{ echo "$* needs Node.js 20 or later, and this is $$(node --version)" >&2; exit 1; }
	cd $* && npm ci --ignore-scripts --no-audit --no-fund
	@touch $@
