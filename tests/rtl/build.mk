# SPDX-License-Identifier: MIT
# Benches of the Verilated card, at its pins and its TLP streams.

CPPFLAGS_tests/rtl := -Irtl/sim -Irtl/sim/server -Ikernel -I$(GEN)
BENCH_SOURCES := $(addprefix rtl/sim/engine/rtl/,board.c root.c tlp.c) \
	$(call sources,rtl/sim/cable) $(call sources,rtl/sim/device) \
	$(wildcard kernel/ring*.c)

$(eval $(call c_tests,tests/rtl,$(call objects,$(BENCH_SOURCES)) $(RTL_ENGINE),$(RTL_ENGINE_LIBS)))
