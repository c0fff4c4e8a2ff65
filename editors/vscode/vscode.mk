# `make vsix` packs the VS Code extension together with a server built for this kind of machine.

VSIX := build/mvdls-$(VERSION).vsix

.PHONY: vsix

vsix: editors/vscode/node_modules/.ready
	@$(SETUP) build
	@$(MAKE) $(MAKE_FLAGS_PARALLEL) --silent build/vscode/mvdls
	@sh editors/vscode/package.sh build/vscode/mvdls $(VSIX)

# Finds its libraries in ../lib. The old kind of search path also holds for what those load.
build/vscode/mvdls: $(OUT)/daemon/main.o $(LIBRARY)
	@mkdir -p $(@D)
	@$(LINK) -o $@ $^ $(LIBRARY_LIBS) -Wl,--disable-new-dtags,-rpath,'$$ORIGIN/../lib'
