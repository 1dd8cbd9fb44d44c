// SPDX-License-Identifier: MIT
#include "rack/terminal.h"

#include <stdlib.h>

#include "base/base.h"
#include "rack/port.h"

/* A failed batch is made up for at once. Only a terminal that keeps failing gets a rest. */
#define FAILURES_BEFORE_REST 8
#define REST_MS 50

struct terminal *terminal_new(uv_loop_t *loop, struct port *port, const struct config *config,
			      struct port_name name)
{
	struct terminal *terminal = allocate(sizeof(*terminal));

	terminal->port = port;
	terminal->config = config;
	terminal->name = name;
	port_name_format(name, terminal->name_text);
	uv_timer_init(loop, &terminal->rest);
	terminal->rest.data = terminal;
	return terminal;
}

static void on_closed(uv_handle_t *timer)
{
	free(timer->data);
}

void terminal_free(struct terminal *terminal)
{
	desk_close(terminal->desk);
	uv_close((uv_handle_t *)&terminal->rest, on_closed);
}

bool terminal_is_multiplexer(const struct terminal *terminal)
{
	return terminal->name.address == COAX_ADDRESS_DIRECT &&
	       port_has_multiplexer(terminal->port);
}

static void on_session_changed(void *data)
{
	struct terminal *terminal = data;

	terminal->generation++;
	port_send(terminal->port);
}

/* A session belongs to one size of glass, which its host has been told. */
static void provide_desk(struct terminal *terminal, const struct model *model)
{
	const struct session_owner owner = {
		.loop = terminal->rest.loop,
		.port_name = terminal->name_text,
		.device_name = model->name,
		.abilities = { .glass = model->size },
		.changed = on_session_changed,
		.data = terminal,
	};

	if (terminal->desk) {
		struct screen_size glass = terminal_session(terminal)->owner.abilities.glass;

		if (glass.rows == model->size.rows && glass.columns == model->size.columns)
			return;
		desk_close(terminal->desk);
	}
	terminal->desk = desk_open(&owner, terminal->config, terminal->name, &terminal->facts);
}

static void attach(struct terminal *terminal)
{
	const struct identity *identity = &terminal->identity;

	if (identity->kind != DEVICE_DISPLAY) {
		log_line("port %s: %s: not supported", terminal->name_text, identity->name);
		terminal->state = TERMINAL_UNSUPPORTED;
		return;
	}
	log_line("port %s: %s attached%s", terminal->name_text, identity->name,
		 identity->has_typewriter_keys ? "" :
						 "; its keys are read as a typewriter keyboard's");
	display_init(&terminal->display, identity->model, &keymap_3278_us);
	terminal->facts.device = identity->model->name;
	provide_desk(terminal, identity->model);
	terminal->state = TERMINAL_READY;
	terminal->generation++;
}

static void start_afresh(struct terminal *terminal, enum terminal_state state, bool just_reset)
{
	terminal->state = state;
	terminal->flight_outdated = true;
	terminal->failures = 0;
	uv_timer_stop(&terminal->rest);
	identify_start(&terminal->identity, just_reset);
	terminal->early_key_count = 0;
}

void terminal_port_lost(struct terminal *terminal)
{
	start_afresh(terminal, TERMINAL_ABSENT, false);
	terminal->in_flight = false;
}

bool terminal_press(struct terminal *terminal, uint32_t key)
{
	terminal->generation++;
	return desk_press(terminal->desk, key);
}

static void take_scan_code(struct terminal *terminal, uint8_t code)
{
	uint32_t key = keyboard_scan(&terminal->display.keyboard, code);

	desk_note_scan_code(terminal->desk, code);
	if (key == KEY_NONE)
		terminal->generation++;
	else
		terminal_press(terminal, key);
}

static void take_status(struct terminal *terminal, uint16_t word)
{
	enum coax_status_kind kind = coax_status_classify(word);

	if (kind == COAX_STATUS_POWER_ON) {
		terminal->facts.power_ons++;
		start_afresh(terminal, TERMINAL_IDENTIFYING, true);
	}

	/* Keys pressed while the cable was out come before the terminal is known again. */
	if (kind == COAX_STATUS_KEY && terminal->state == TERMINAL_IDENTIFYING &&
	    terminal->early_key_count < sizeof(terminal->early_keys))
		terminal->early_keys[terminal->early_key_count++] = coax_word_to_byte(word);
	if (terminal->state != TERMINAL_READY)
		return;

	if (kind == COAX_STATUS_KEY) {
		take_scan_code(terminal, coax_word_to_byte(word));
	} else if (kind == COAX_STATUS_KEY_OVERRUN) {
		terminal->facts.key_overruns++;
		keyboard_release_all(&terminal->display.keyboard);
		terminal_session(terminal)->screen.alarm = true;
		terminal->generation++;
	} else if (kind == COAX_STATUS_BASE && word & COAX_BASE_PARITY_ERROR) {
		terminal->facts.parity_errors++;
		display_forget_glass(&terminal->display);
		terminal->generation++;
	}
}

static void take_identity(struct terminal *terminal, uint16_t answer)
{
	identify_answer(&terminal->identity, coax_word_to_byte(answer));
	if (terminal->identity.step != IDENTIFY_DONE)
		return;
	attach(terminal);
	for (size_t i = 0; terminal->state == TERMINAL_READY && i < terminal->early_key_count; i++)
		take_scan_code(terminal, terminal->early_keys[i]);
}

static void on_rested(uv_timer_t *timer)
{
	const struct terminal *terminal = timer->data;

	port_send(terminal->port);
}

static void end_batch(struct terminal *terminal, const struct coax_record *last)
{
	if (terminal->flight_failed) {
		terminal->sent_generation = terminal->shown_generation;
		if (++terminal->failures == FAILURES_BEFORE_REST)
			log_line("port %s: frames keep failing", terminal->name_text);
		if (terminal->failures >= FAILURES_BEFORE_REST)
			uv_timer_start(&terminal->rest, on_rested, REST_MS, 0);
		return;
	}
	terminal->failures = 0;
	durations_add(&terminal->facts.batches, uv_hrtime() - terminal->flight_started_ns);
	if (terminal->state == TERMINAL_IDENTIFYING)
		take_identity(terminal, last->words[0]);
	else
		terminal->shown_generation = terminal->sent_generation;
}

static void take_completion(struct terminal *terminal, const struct coax_record *record)
{
	facts_count_completion(&terminal->facts, record);
	if (record->flags & COAX_RECORD_LAST)
		terminal->in_flight = false;
	if (terminal->flight_outdated)
		return;
	if (record->result != COAX_RESULT_OK) {
		terminal->flight_failed = true;
		if (terminal->state == TERMINAL_READY)
			display_frame_lost(&terminal->display, record->frame);
	}
	if (!terminal->in_flight)
		end_batch(terminal, record);
}

void terminal_take_record(struct terminal *terminal, const struct coax_record *record)
{
	switch (record->kind) {
	case COAX_RECORD_COMPLETION:
		take_completion(terminal, record);
		break;
	case COAX_RECORD_STATUS:
		take_status(terminal, record->words[0]);
		break;
	case COAX_RECORD_LINK_UP:
		if (terminal->state == TERMINAL_ABSENT)
			start_afresh(terminal, TERMINAL_IDENTIFYING, false);
		break;
	case COAX_RECORD_LINK_DOWN:
		terminal->facts.links_lost++;
		log_line("port %s: the terminal is gone: %s", terminal->name_text,
			 coax_result_text(record->result));
		start_afresh(terminal, TERMINAL_ABSENT, false);
		break;
	default:
		break;
	}
}

static void paint(struct terminal *terminal, struct batch *batch)
{
	if (terminal->sent_generation == terminal->generation)
		return;
	if (display_show(&terminal->display, &terminal_session(terminal)->screen, batch))
		terminal->sent_generation = terminal->generation;
	if (!batch->frame_count)
		terminal->shown_generation = terminal->sent_generation;
}

bool terminal_next_batch(struct terminal *terminal, struct batch *batch)
{
	if (terminal->in_flight || uv_is_active((uv_handle_t *)&terminal->rest))
		return false;
	batch_init(batch);
	if (terminal->state == TERMINAL_IDENTIFYING)
		identify_ask(&terminal->identity, batch);
	else if (terminal->state == TERMINAL_READY)
		paint(terminal, batch);
	if (!batch->frame_count)
		return false;
	batch_address(batch, terminal->name.address);
	terminal->in_flight = true;
	terminal->flight_started_ns = uv_hrtime();
	terminal->flight_failed = false;
	terminal->flight_outdated = false;
	return true;
}
