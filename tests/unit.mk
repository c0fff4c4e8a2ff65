# The cmocka suites: each tests/**/*_test.c is one program, run under ASan and UBSan.
# `make unit ONLY=syntax` runs those whose path holds that text.

# Real files by other people, read in place. Tests that need them skip when it is empty.
export MVDLS_CORPUS ?= $(abspath $(wildcard ../shared/corpus))

UNIT_SOURCES := $(sort $(shell find tests -name node_modules -prune -o -name '*_test.c' -print))
UNIT_CHOSEN := $(foreach source,$(UNIT_SOURCES),$(if $(findstring $(ONLY),$(source))$(if $(ONLY),,all),$(source)))
UNIT_RUNS := $(UNIT_CHOSEN:%.c=$(OUT)/%.run)
SUPPORT_OBJECTS := $(patsubst %.c,$(OUT)/%.o,$(wildcard tests/support/*.c))
SUPPORT_LIBRARY := $(OUT)/libsupport.a

.PHONY: unit unit-variant

unit:
	@$(MAKE) --no-print-directory --keep-going --output-sync=target VARIANT=asan unit-variant

unit-variant: $(UNIT_RUNS)

$(SUPPORT_LIBRARY): $(SUPPORT_OBJECTS)
	@rm -f $@
	@$(AR) rcsT $@ $^

$(OUT)/tests/%_test: $(OUT)/tests/%_test.o $(SUPPORT_LIBRARY) $(LIBRARY)
	@$(LINK) -o $@ $^ $(LIBRARY_LIBS) -lcmocka

$(OUT)/tests/%_test.run: $(OUT)/tests/%_test FORCE
	@echo "== tests/$*_test.c"
	@$< 2>&1
