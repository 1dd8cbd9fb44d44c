/* SPDX-License-Identifier: MIT */
/* What each key does to the logical screen. No I/O. */
#ifndef COAXD_SCREEN_EDITOR_H
#define COAXD_SCREEN_EDITOR_H

#include "screen/keys.h"
#include "screen/screen.h"

enum edit_result {
	EDIT_DONE,
	EDIT_REFUSED, /* the keyboard was locked, or now is; screen->lock says why */
	EDIT_ATTENTION, /* screen->aid is set: send the host the modified fields */
	EDIT_INTERRUPT, /* send the host the Attn signal */
};

/*
 * Takes the pen (KEY_PEN_AT) and the stripe reader (KEY_CARD) too. SysReq is a Test Request
 * here: a session that has a SYSREQ function takes that key first.
 */
enum edit_result editor_press(struct screen *screen, uint32_t key);

/* Reset and Attn do. */
bool editor_works_while_locked(uint32_t key);

#endif /* COAXD_SCREEN_EDITOR_H */
