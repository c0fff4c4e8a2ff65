# Until core/check is implemented, live checking is linked without it; select no model meanwhile.
ifeq ($(wildcard core/check/reach.c),)
PENDING := plans_compile plans_retain plans_release plans_count plans_at plans_add_warnings plans_run \
	plan_rule_node result_release verdict_name reach_run reach_free reach_total reach_at
LDFLAGS += -no-pie $(PENDING:%=-Wl,--ignore-unresolved-symbol=mvd_%)
endif
