/* SPDX-License-Identifier: MIT */
/* The operator's information area, below the screen. No I/O. */
#ifndef COAXD_DEVICE_STATUS_LINE_H
#define COAXD_DEVICE_STATUS_LINE_H

#include "screen/screen.h"

/* Draws on a blank line. Every sign lies within the 64 columns that model 1 has. */
void status_line_draw(uint8_t *line, const struct screen *screen, bool shifted);

#endif /* COAXD_DEVICE_STATUS_LINE_H */
