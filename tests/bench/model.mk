# The peers that model.py runs.
ifneq ($(filter model,$(or $(ONLY),model)),)
bench: build/venv/.ready tests/bench/peers/node_modules/.ready
endif
