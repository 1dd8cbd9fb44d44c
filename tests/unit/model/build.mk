# SPDX-License-Identifier: MIT
# The models link with nothing of the controller's, and this keeps it so.

CPPFLAGS_tests/unit/model := -Irtl/sim -Iuserlib
MODEL_SOURCES := $(call sources,rtl/sim/device)
MODEL_SOURCES += $(addprefix rtl/sim/cable/,cable.c damage.c place.c rack.c line/conditions.c)
MODEL_SOURCES += $(addprefix rtl/sim/cable/,pins_codec.c settings.c)
MODEL_SOURCES += userlib/charset/utf8.c $(addprefix userlib/emulation/,glyphs.c keyboard.c typewriter.c)

$(eval $(call c_tests,tests/unit/model,$(call objects,$(MODEL_SOURCES))))
