# `make` leaves the program at build/mvdls. Further targets come from the *.mk files that this one
# includes, each beside the code that it serves.

VERSION := 0.1.0
# release, asan (with UBSan), tsan or fuzz. Each builds into a folder of its own.
VARIANT ?= release
OUT := build/$(VARIANT)
BINARY := $(if $(filter release,$(VARIANT)),build,$(OUT))/mvdls

LIBRARIES := libuv libxml-2.0 libcjson libpcre2-8 minizip zlib
# Deferred, so that targets which install the libraries work before they are there.
LIBRARY_CFLAGS = $(eval LIBRARY_CFLAGS := \
	$$(patsubst -I%,-isystem %,$$(shell pkg-config --cflags $(LIBRARIES))))$(LIBRARY_CFLAGS)
LIBRARY_LIBS = $(shell pkg-config --libs $(LIBRARIES)) -lm -pthread

SANITIZE := -O1 -g -fno-omit-frame-pointer -fno-sanitize-recover=all -DMVD_SANITIZED
FLAGS_release := -O2 -g
FLAGS_asan := $(SANITIZE) -fsanitize=address,undefined
FLAGS_tsan := $(SANITIZE) -fsanitize=thread
FLAGS_fuzz := $(SANITIZE) -fsanitize=address,undefined,fuzzer-no-link
WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla $(if $(WERROR),-Werror)
SOURCE_FLAGS = -std=c11 -D_DEFAULT_SOURCE -D_FILE_OFFSET_BITS=64 -DMVD_VERSION='"$(VERSION)"' -I. \
	$(LIBRARY_CFLAGS) $(WARNINGS)
COMPILE = $(CC) $(SOURCE_FLAGS) $(FLAGS_$(VARIANT)) $(CPPFLAGS) $(CFLAGS) -MMD -MP
LINK = $(CC) $(FLAGS_$(VARIANT)) $(CFLAGS) $(LDFLAGS)

SOURCES := $(sort $(shell find core protocol daemon -name '*.c'))
EMBEDDED := $(sort $(shell find schemas -type f ! -name '*.md'; \
	find core protocol daemon -type f -path '*/assets/*'))
# Everything but main(), so that tests link what the program links.
LIBRARY := $(OUT)/libmvdls.a
LIBRARY_OBJECTS := $(patsubst %.c,$(OUT)/%.o,$(filter-out daemon/main.c,$(SOURCES))) $(OUT)/embedded.o

.PHONY: all clean FORCE
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BINARY)

$(BINARY): $(OUT)/daemon/main.o $(LIBRARY)
	$(LINK) -o $@ $^ $(LIBRARY_LIBS)

$(LIBRARY): $(LIBRARY_OBJECTS) build/inputs.txt
	@rm -f $@
	@$(AR) rcsT $@ $(LIBRARY_OBJECTS)

$(OUT)/%.o: %.c
	@mkdir -p $(@D)
	@echo "  CC $<"
	@$(COMPILE) -c -o $@ $<

$(OUT)/embedded.o: build/embedded.c
	@mkdir -p $(@D)
	@$(COMPILE) -c -o $@ $<

build/embedded.c: core/base/embed.sh $(EMBEDDED) build/inputs.txt
	@sh $< $(EMBEDDED) >$@

# Changes when a file is added or removed, which no time stamp would show.
build/inputs.txt: FORCE
	@mkdir -p $(@D)
	@echo $(SOURCES) $(EMBEDDED) | cmp -s - $@ || echo $(SOURCES) $(EMBEDDED) >$@

clean:
	rm -rf build

include $(sort $(wildcard tests/*.mk tests/*/*.mk editors/*/*.mk daemon/*/*.mk))
-include $(shell find $(OUT) -name '*.d' 2>/dev/null)
