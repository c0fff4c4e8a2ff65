# Tests too slow for `make test`.
#   make test-vscode    installs the .vsix into code-server and uses it through Chromium.
#                       Screenshots are left in build/screenshots.
#   make test-install   installs from a fresh clone and from the .deb, and uses what was installed.

VSCODE_TESTS := tests/editors/vscode

.PHONY: test-vscode test-install

test-vscode: $(VSCODE_TESTS)/node_modules/.built tests/browser/node_modules/.ready vsix
	@$(SETUP) browser
	MVDLS_VSIX=$(abspath $(VSIX)) node --test --test-reporter=spec --test-concurrency=1 \
		$(wildcard $(VSCODE_TESTS)/$(ONLY)*.test.mjs)

$(VSCODE_TESTS)/node_modules/.built: $(VSCODE_TESTS)/node_modules/.ready
	@$(SETUP) vscode
	sh $(VSCODE_TESTS)/build-code-server.sh
	@touch $@

test-install:
	@$(SETUP) build demo test package
	python3 -S -B -m unittest --verbose tests/editors/installation.py
