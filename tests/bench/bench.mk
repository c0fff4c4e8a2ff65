# `make bench` prints each figure beside its yardstick; `make bench ONLY=view` runs one module.
# A module that needs more than the program adds a prerequisite to `bench`.

.PHONY: bench

bench:
	@$(SETUP) build test
	@$(MAKE) $(MAKE_FLAGS_PARALLEL) --silent all
	@MVDLS=$(abspath build/mvdls) python3 -m tests.bench.run $(ONLY)
