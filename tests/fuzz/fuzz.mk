# libFuzzer targets, under ASan and UBSan: each tests/fuzz/NAME_fuzz.c starts from seeds/NAME.
# `make fuzz FUZZ_SECONDS=600 ONLY=step` runs one for longer. What a run learns stays in
# build/fuzz/corpus, and an input that fails is written to build/fuzz/findings.

FUZZ_SECONDS ?= 15
FUZZ_NAMES := $(patsubst tests/fuzz/%_fuzz.c,%,$(wildcard tests/fuzz/$(ONLY)*_fuzz.c))

.PHONY: fuzz fuzz-variant

fuzz:
	@$(SETUP) build test fuzz
	@$(MAKE) $(MAKE_FLAGS_PARALLEL) --output-sync=target VARIANT=fuzz CC=clang fuzz-variant

fuzz-variant: $(FUZZ_NAMES:%=$(OUT)/tests/fuzz/%_fuzz.run)

$(OUT)/tests/fuzz/%_fuzz: $(OUT)/tests/fuzz/%_fuzz.o $(OUT)/tests/support/dump.o \
		$(OUT)/tests/support/step_dump.o $(LIBRARY)
	@$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBRARY_LIBS)

# The entropic schedule of clang 14 takes more time than the targets do.
$(OUT)/tests/fuzz/%_fuzz.run: $(OUT)/tests/fuzz/%_fuzz FORCE
	@mkdir -p $(OUT)/corpus/$* $(OUT)/findings
	@$< -max_total_time=$(FUZZ_SECONDS) -timeout=20 -max_len=8192 -entropic=0 \
		-artifact_prefix=$(OUT)/findings/$*- $(OUT)/corpus/$* tests/fuzz/seeds/$* \
		>$(OUT)/$*.log 2>&1 || { tail -n 60 $(OUT)/$*.log; exit 1; }
	@echo "fuzz $*: no finding. $$(grep '^Done' $(OUT)/$*.log)"
