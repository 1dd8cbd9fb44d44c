# SPDX-License-Identifier: MIT

$(eval $(call c_tests,tests/unit/charset,$(LIBCOAX),$(LIBCOAX_LIBS)))
