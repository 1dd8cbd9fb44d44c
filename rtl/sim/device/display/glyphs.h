/* SPDX-License-Identifier: MIT */
/* The display's character generator. */
#ifndef SIM_GLYPHS_H
#define SIM_GLYPHS_H

#include <stdbool.h>
#include <stdint.h>

/* The Unicode for a buffer code. From C0 up it is the symbol that the status line shows. */
uint32_t glyph_of(uint8_t code, bool mono_case);

#endif /* SIM_GLYPHS_H */
