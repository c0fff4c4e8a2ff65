# `make test-largest-model` checks a model of 8 GiB. It needs that much memory, so `make test` leaves
# it out.

.PHONY: test-largest-model

test-largest-model:
	@$(SETUP) build
	@$(MAKE) $(MAKE_FLAGS_PARALLEL) all
	MVDLS=$(abspath $(BINARY)) python3 -m unittest tests.report.largest_model
