/* SPDX-License-Identifier: MIT */
/* Cutting a piece into print orders, each of whole lines and at most a page. No I/O. */
#ifndef COAXD_DEVICE_PRINTER_ORDER_H
#define COAXD_DEVICE_PRINTER_ORDER_H

#include "device/printer/piece.h"
#include "device/printer/registers.h"

#define SCS_FORMAT_BYTES 80

struct order {
	uint8_t mode; /* with the origin, as in the register */
	uint8_t parameter;
	uint8_t line_width;
	size_t size;
	uint8_t bytes[PRINTER_LARGE_BUFFER];
};

enum order_end {
	ORDER_PRINTED,
	ORDER_DATA_CHECK,
	ORDER_ABORTED,
	ORDER_CANCEL_KEY,
	ORDER_BAD_PARAMETER,
	ORDER_REJECTED,
	ORDER_NOT_BEGUN,

	/* Nobody knows how much of these was printed. */
	ORDER_INTERVENTION,
	ORDER_EQUIPMENT_CHECK,
	ORDER_PRINTER_LOST,
};

enum scs_format {
	SCS_HORIZONTAL,
	SCS_DENSITY,
	SCS_VERTICAL,
	SCS_FORMAT_COUNT,
};

/* The latest SHF, SLD and SVF controls, or zeros. A reset makes the printer forget them. */
struct scs_formats {
	uint8_t controls[SCS_FORMAT_COUNT][SCS_FORMAT_BYTES];
};

struct cut {
	const struct print_piece *piece;
	size_t from; /* where in the piece the order begins */
	uint8_t mode;
	const struct printer_abilities *abilities;
	struct scs_formats formats; /* in force at `from`, and afterwards at the order's end */
	bool restore_formats;
	bool new_line; /* the head may stand in mid-line, which in SCS no order mends by itself */
};

/* Fills the order, and returns where in the piece the next one begins. */
size_t cut_order(struct cut *cut, struct order *order);

/* Its parts, by mode. */
size_t cut_codes(const struct cut *cut, size_t room, unsigned int lines, struct order *order);
size_t cut_scs(struct cut *cut, size_t room, unsigned int lines, struct order *order);

#endif /* COAXD_DEVICE_PRINTER_ORDER_H */
