# SPDX-License-Identifier: MIT
# coaxd.

CPPFLAGS_daemon := -Idaemon
DAEMON_LIBS := -luv -linih -ljansson $(LIBCOAX_LIBS)

# All but main(), for the tests too.
DAEMON_OBJECTS := $(call objects,$(filter-out daemon/main.c,$(call sources,daemon)))

programs: $(OUT)/bin/coaxd

$(OUT)/bin/coaxd: $(call objects,daemon/main.c) $(DAEMON_OBJECTS) $(LIBCOAX)
	$(call say,LD,$@)
	$(Q)$(LINK) -o $@ $^ $(DAEMON_LIBS)
