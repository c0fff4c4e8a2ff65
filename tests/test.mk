# `make test` installs what is missing, then runs the cmocka suites and the Python modules that
# drive the program and the editors, all under ASan and UBSan. ONLY=text runs those whose path holds
# that text.

MODULES = $(sort $(shell find tests -name node_modules -prune -o -name 'test_*.py' -print))
MODULES_CHOSEN = $(foreach module,$(MODULES),$(if $(findstring $(or $(ONLY),.),$(module)),$(module)))
UNIT_PROGRAMS = $(UNIT_CHOSEN:%.c=build/asan/%)

.PHONY: test

test:
	@$(SETUP) build demo test
	@$(MAKE) $(MAKE_FLAGS_PARALLEL) --silent VARIANT=asan all $(UNIT_PROGRAMS)
	@MVDLS=$(abspath build/asan/mvdls) python3 tests/run.py $(MODULES_CHOSEN) $(UNIT_PROGRAMS)
