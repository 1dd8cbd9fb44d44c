// SPDX-License-Identifier: MIT
/* The tap's queue: what goes in comes out whole and in order, or is counted as lost. */
#include <stdlib.h>

#include "card.h"
#include "ring_tap.h"

static const struct raw_record answered = { .kind = COAX_KIND_COMPLETION,
					    .word_count = 1,
					    .turnaround = COAX_START_CLOCKS,
					    .words = { 0x390 } };

static struct {
	struct coax_tap_entry entry;
	u16 words[COAX_MAX_FRAME_WORDS];
} got;

static struct coax_tap_queue *attach(struct coax_bus *card, u32 buffer_bytes)
{
	const struct coax_tap_request request = { .port = PORT, .buffer_bytes = buffer_bytes };
	struct coax_tap_queue *tap = test_calloc(1, coax_tap_size(&request, PORT + 1));

	assert_int_equal(coax_ring_attach(&card->ring, tap, &request), 0);
	return tap;
}

static void detach(struct coax_bus *card, struct coax_tap_queue *tap)
{
	coax_ring_detach(&card->ring, tap);
	test_free(tap);
}

static bool take(struct coax_tap_queue *tap)
{
	bool readable = coax_tap_is_readable(tap);

	assert_int_equal(coax_tap_peek(tap, &got.entry), readable);
	if (readable)
		coax_tap_take(tap, &got.entry);
	return readable;
}

static void expect(struct coax_tap_queue *tap, unsigned int kind, u64 count)
{
	assert_true(take(tap));
	assert_int_equal(got.entry.kind, kind);
	assert_int_equal(got.entry.count, count);
}

static struct coax_record complete(struct coax_bus *card)
{
	struct coax_record record;

	post(card, answered);
	assert_int_equal(reap(card, &record), 0);
	return record;
}

/* A frame's length and words follow from its tag. */
static u16 length_of(u64 tag)
{
	return tag % 5 ? 1 + tag % 7 : 1 + tag * 193 % COAX_MAX_FRAME_WORDS;
}

static int submit_numbered(struct coax_bus *card, u64 tag)
{
	const struct coax_frame frame = { .word_count = length_of(tag) };
	const struct coax_batch batch = { .tag = tag,
					  .frame_count = 1,
					  .word_count = frame.word_count };
	u16 words[COAX_MAX_FRAME_WORDS];

	for (u32 i = 0; i < frame.word_count; i++)
		words[i] = (tag + i) & COAX_WORD_MASK;
	return coax_ring_submit(&card->ring, &batch, &frame, words);
}

static void assert_got_numbered(u64 tag)
{
	assert_int_equal(got.entry.kind, COAX_TAP_RECORD);
	assert_int_equal(got.entry.record.tag, tag);
	assert_int_equal(got.entry.frame.word_count, length_of(tag));
	assert_int_equal(got.entry.size, 128 + (length_of(tag) + 3) / 4 * 8);
	for (u32 i = 0; i < (got.entry.size - 128U) / 2; i++)
		assert_int_equal(got.words[i], i < length_of(tag) ? (tag + i) & COAX_WORD_MASK : 0);
}

static void the_card_cannot_change_the_words(void **state)
{
	struct coax_bus *card = *state;
	struct coax_tap_queue *tap = attach(card, 0);

	assert_int_equal(submit_numbered(card, 5), 0);
	assert_false(take(tap));
	memset(card->memory, 0xff, COAX_MEMORY_BYTES);
	struct coax_record record = complete(card);

	assert_true(take(tap));
	assert_got_numbered(5);
	assert_memory_equal(&got.entry.record, &record, sizeof(record));
	detach(card, tap);
}

static void a_tap_begins_with_the_next_frame_submitted(void **state)
{
	struct coax_bus *card = *state;

	assert_int_equal(submit_words(card, 1, 0x025, 2), 0);
	struct coax_tap_queue *tap = attach(card, 0);

	assert_int_equal(submit_words(card, 2, COAX_WORD_MASK + 1, 1), -EINVAL);
	assert_int_equal(submit_numbered(card, 3), 0);
	for (int i = 0; i < 3; i++)
		complete(card);
	assert_true(take(tap));
	assert_got_numbered(3);
	assert_false(take(tap));
	detach(card, tap);
}

static void a_close_drops_the_pending_frames_and_counts_them(void **state)
{
	struct coax_bus *card = *state;

	assert_int_equal(submit_words(card, 1, 0x025, 2), 0);
	struct coax_tap_queue *tap = attach(card, 0);

	assert_int_equal(submit_words(card, 2, 0x025, 3), 0);
	coax_ring_stop(&card->ring);
	coax_ring_stop(&card->ring);
	assert_int_equal(coax_ring_start(&card->ring), 0);
	assert_int_equal(submit_numbered(card, 4), 0);
	complete(card);

	expect(tap, COAX_TAP_CLOSED, 3);
	expect(tap, COAX_TAP_OPENED, 0);
	assert_true(take(tap));
	assert_got_numbered(4);
	detach(card, tap);
}

/* Returns the tag that must come next. */
static u64 read_some(struct coax_tap_queue *tap, u64 next, unsigned int count, u64 *lost)
{
	while (count-- && take(tap)) {
		if (got.entry.kind == COAX_TAP_LOST) {
			assert_true(got.entry.count > 0);
			next += got.entry.count;
			*lost += got.entry.count;
		} else {
			assert_got_numbered(next++);
		}
	}
	return next;
}

static void a_slow_reader_is_told_of_each_gap_and_harms_no_other(void **state)
{
	struct coax_bus *card = *state;
	struct coax_tap_queue *slow = attach(card, COAX_TAP_MIN_BUFFER_BYTES);
	struct coax_tap_queue *quick = attach(card, COAX_TAP_MIN_BUFFER_BYTES);
	u64 submitted = 0, slow_next = 0, quick_next = 0, slow_lost = 0, quick_lost = 0;
	unsigned int seed = 3270;

	/* The indexes pass 2^32 on the way. */
	slow->entries.written = slow->entries.taken = -100000;
	slow->pending.written = slow->pending.taken = -100000;
	for (u64 completed = 1; completed <= 20000; completed++) {
		while (submit_numbered(card, submitted) == 0)
			submitted++;
		complete(card);
		quick_next = read_some(quick, quick_next, 1, &quick_lost);
		assert_int_equal(quick_next, completed);
		if (rand_r(&seed) % 16 == 0)
			slow_next = read_some(slow, slow_next, rand_r(&seed) % 32, &slow_lost);
	}
	assert_int_equal(read_some(slow, slow_next, ~0U, &slow_lost), quick_next);
	assert_in_range(slow_lost, 1000, 19000);
	assert_int_equal(quick_lost, 0);
	detach(card, slow);
	detach(card, quick);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(the_card_cannot_change_the_words),
		TEST(a_tap_begins_with_the_next_frame_submitted),
		TEST(a_close_drops_the_pending_frames_and_counts_them),
		TEST(a_slow_reader_is_told_of_each_gap_and_harms_no_other),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
