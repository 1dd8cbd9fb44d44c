/* SPDX-License-Identifier: MIT */
/* Writing to a libuv stream from memory that does not last. */
#ifndef COAXD_BASE_STREAM_H
#define COAXD_BASE_STREAM_H

#include <uv.h>

typedef void (*stream_sent_fn)(uv_stream_t *stream, int error);

/* Returns a libuv error, or 0; `sent` is then called later, before the stream has closed. */
int stream_send_copy(uv_stream_t *stream, const void *bytes, size_t size, stream_sent_fn sent);

#endif /* COAXD_BASE_STREAM_H */
