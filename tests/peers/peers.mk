# Checks against other programs, which come from PyPI.
#
#   make compare    the STEP reader against IfcOpenShell, on examples/, the corpus and MODELS
#   make test-bcf   BCF reports against bcf-client, and against the corpus's XSDs

.PHONY: compare test-bcf

$(OUT)/tests/peers/dump_model: $(OUT)/tests/peers/dump_model.o $(LIBRARY)
	@$(LINK) -o $@ $^ $(LIBRARY_LIBS)

compare: build/venv/.ready
	@$(SETUP) build
	@$(MAKE) $(MAKE_FLAGS_PARALLEL) $(OUT)/tests/peers/dump_model
	$(VENV)/bin/python tests/peers/compare_reader.py $(OUT)/tests/peers/dump_model \
		examples $(addsuffix /models,$(MVDLS_CORPUS)) $(MODELS)

test-bcf: build/venv/.ready
	@$(SETUP) build
	@$(MAKE) $(MAKE_FLAGS_PARALLEL) all
	MVDLS=$(abspath $(BINARY)) $(VENV)/bin/python -m unittest tests.peers.read_bcf
