# SPDX-License-Identifier: MIT
$(eval $(call c_tests,tests/unit/lib,$(LIBCOAX),$(LIBCOAX_LIBS)))

# This one needs a card, so the system and kernel tests run it.
test-programs: $(OUT)/tests/port_api
$(OUT)/tests/port_api: $(call objects,$(wildcard tests/unit/lib/port_api/*.c)) $(LIBCOAX)
	$(call say,LD,$@)
	$(Q)$(LINK) -o $@ $^ $(LIBCOAX_LIBS) -lcmocka
