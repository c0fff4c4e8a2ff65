# `make test-browser` runs tests/browser/*.test.mjs in Chromium, from the top folder, with the
# program's path in MVDLS. ONLY=text runs those whose path holds that text.

BROWSER_TESTS := $(strip $(foreach test,$(wildcard tests/browser/*.test.mjs), \
	$(if $(findstring $(or $(ONLY),.),$(test)),$(test))))

.PHONY: test-browser

test-browser: tests/browser/node_modules/.ready
	$(if $(BROWSER_TESTS),,$(error no browser test matches))
	@$(SETUP) build browser
	@$(MAKE) $(MAKE_FLAGS_PARALLEL) all
	MVDLS=$(abspath $(BINARY)) node --test --test-reporter=spec --test-concurrency=1 $(BROWSER_TESTS)
