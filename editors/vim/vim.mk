# `make demo` opens a copy of the examples in Vim with the server attached. Without a terminal it
# drives the same editor and prints what it shows.

DEMO_VIM = PATH="$(abspath build):$$PATH" vim -Nu examples/demo/vimrc -i NONE -n

.PHONY: demo

demo:
	@$(SETUP) build demo
	@$(MAKE) $(MAKE_FLAGS_PARALLEL) --silent all
	@rm -rf build/demo && mkdir build/demo
	@cp examples/handover.mvdxml examples/cabin.ifc examples/.mvdls.json build/demo
	@if [ -t 0 ] && [ -t 1 ]; then \
		$(DEMO_VIM) build/demo/handover.mvdxml; \
	else \
		$(DEMO_VIM) -es -S examples/demo/headless.vim build/demo/handover.mvdxml </dev/null; \
	fi
