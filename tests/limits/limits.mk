# `make test-limits` runs the tests that need the release build, because they cap its address space
# or its processor time tightly, and that take some minutes.

.PHONY: test-limits

test-limits:
	@$(SETUP) build test
	@$(MAKE) $(MAKE_FLAGS_PARALLEL) --silent all
	@MVDLS=$(abspath build/mvdls) MVDLS_SCALE=40000 python3 tests/run.py \
		tests/limits/test_shapes.py tests/limits/scarce_memory.py tests/limits/large_inputs.py
