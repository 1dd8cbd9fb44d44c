# SPDX-License-Identifier: MIT
# coaxd.

CPPFLAGS_daemon := -Idaemon
DAEMON_LIBS := -luv -linih -ljansson -lssl -lcrypto $(LIBCOAX_LIBS)

# All but main(), for the tests too.
DAEMON_OBJECTS := $(call objects,$(filter-out daemon/main.c,$(call sources,daemon)))

# coaxd finds its data in ../share/coax3270/, wherever its bin/ is.
KEYMAPS := $(patsubst daemon/device/%,$(OUT)/share/coax3270/%,\
	$(shell find daemon/device/keymaps -name '*.keymap'))

programs: $(OUT)/bin/coaxd
$(OUT)/bin/coaxd: | $(KEYMAPS)

$(KEYMAPS): $(OUT)/share/coax3270/%: daemon/device/%
	$(call say,COPY,$@)
	$(Q)cp $< $@

$(OUT)/bin/coaxd: $(call objects,daemon/main.c) $(DAEMON_OBJECTS) $(LIBCOAX)
	$(call say,LD,$@)
	$(Q)$(LINK) -o $@ $^ $(DAEMON_LIBS)
