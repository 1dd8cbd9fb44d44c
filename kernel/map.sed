# SPDX-License-Identifier: GPL-2.0-only OR MIT
# Turns rtl/coax_map.vh into a C header. Run with sed -E.
s/^`/#/
s/ [0-9]+'h([0-9a-f]+)$/ 0x\1/
s/ [0-9]+'d([0-9]+)$/ \1/
