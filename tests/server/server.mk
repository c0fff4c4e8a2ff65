# `make tsan` runs the tests that use threads under ThreadSanitizer; the storm in them edits,
# cancels, closes and reloads at once. `make soak` shows that memory stays flat over a long session.

THREADED_MODULES := $(addprefix tests/server/test_,storm.py live.py workspace.py) tests/cli/test_lint.py

.PHONY: tsan soak

tsan:
	@$(SETUP) build test
	@$(MAKE) $(MAKE_FLAGS_PARALLEL) --silent VARIANT=tsan all
	@MVDLS=$(abspath build/tsan/mvdls) MVDLS_THREADS=4 MVDLS_STORM_STEPS=3000 \
		TSAN_OPTIONS=halt_on_error=1 python3 tests/run.py $(THREADED_MODULES)

soak:
	@$(SETUP) build test
	@$(MAKE) $(MAKE_FLAGS_PARALLEL) --silent all
	@MVDLS=$(abspath build/mvdls) python3 -m tests.server.soak
