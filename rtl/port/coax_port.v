// SPDX-License-Identifier: MIT
//
// One coax port: slots in, records out, and the pins between. A record's fields
// hold still from record_o until record_taken_i, and the port waits for that.
`default_nettype none
`include "coax_map.vh"

module coax_port (
  input  wire        clk_i,
  input  wire        rst_i,
  input  wire        stop_i,
  output wire        enable_o,
  output wire        on_line_o,   // an exchange is running
  output wire        idle_o,      // only the host or the clock can bring work

  input  wire [31:0] now_i,
  input  wire        half_bit_i,
  input  wire        quarter_bit_i,
  input  wire [15:0] beat_i,

  input  wire        reg_write_i,
  input  wire [5:0]  reg_offset_i,
  input  wire [15:0] reg_data_i,

  input  wire        slot_push_i,
  input  wire [15:0] slot_i,
  input  wire        fetching_i,  // more slots are on their way
  output wire        slot_room_o,

  output wire        record_o,
  output wire [2:0]  record_kind_o,
  output wire [3:0]  record_result_o,
  output wire [5:0]  record_count_o,
  output wire        record_urgent_o,
  output wire [15:0] record_turnaround_o,
  output wire [31:0] record_time_o,
  input  wire [4:0]  record_index_i,
  output wire [9:0]  record_word_o,
  input  wire        record_taken_i,

  output wire        tx_o,
  output wire        tx_delay_o,
  output wire        tx_enable_o,
  input  wire        rx_i
);
  wire poll_due, own_round, queue_idle;
  wire [15:0] deadline, slot;
  wire [9:0] epoch, poll_word, rx_word;
  wire slot_valid, slot_plenty, slot_pop;
  wire send, poll_exchange, exchange_idle, exchange_done;
  wire [3:0] exchange_result, round_result, frame_result, rx_result;
  wire [5:0] reply_count;
  wire round, round_done, round_failed, op_complete, power_on;
  wire [1:0] action;
  wire completion, frame_has_words, frame_last, poll_event;
  wire [2:0] event_kind;
  wire tx_start, tx_more, tx_word_taken, tx_done;
  wire rx_listen, rx_start, rx_word_valid, rx_done, rx_quiet;

  // A port that is disabled finishes its exchange first, so that the device
  // never sees half a word.
  wire clear = rst_i || (!enable_o && exchange_idle);

  coax_port_regs u_regs (
    .clk_i,
    .stop_i,
    .write_i   (reg_write_i),
    .offset_i  (reg_offset_i),
    .data_i    (reg_data_i),
    .beat_i,
    .polling_i (own_round),
    .enable_o,
    .poll_due_o(poll_due),
    .deadline_o(deadline),
    .epoch_o   (epoch)
  );

  coax_slot_fifo u_fifo (
    .clk_i,
    .rst_i   (clear),
    .push_i  (slot_push_i),
    .slot_i,
    .room_o  (slot_room_o),
    .plenty_o(slot_plenty),
    .valid_o (slot_valid),
    .slot_o  (slot),
    .pop_i   (slot_pop)
  );

  coax_queue u_queue (
    .clk_i,
    .rst_i            (clear),
    .epoch_i          (epoch),
    .poll_due_i       (poll_due),
    .wait_beat_i      (beat_i[`COAX_WAIT_SHIFT]),
    .own_round_o      (own_round),
    .idle_o           (queue_idle),
    .slot_valid_i     (slot_valid),
    .slot_i           (slot),
    .supplied_i       (slot_plenty || !fetching_i),
    .slot_pop_o       (slot_pop),
    .send_o           (send),
    .word_taken_i     (tx_word_taken),
    .exchange_done_i  (exchange_done),
    .exchange_result_i(exchange_result),
    .round_o          (round),
    .action_o         (action),
    .round_done_i     (round_done),
    .round_failed_i   (round_failed),
    .round_result_i   (round_result),
    .op_complete_i    (op_complete),
    .power_on_i       (power_on),
    .record_o         (completion),
    .result_o         (frame_result),
    .has_words_o      (frame_has_words),
    .last_o           (frame_last),
    .record_taken_i
  );

  coax_poller u_poller (
    .clk_i,
    .rst_i            (clear),
    .start_i          (round),
    .action_i         (action),
    .done_o           (round_done),
    .failed_o         (round_failed),
    .result_o         (round_result),
    .op_complete_o    (op_complete),
    .power_on_o       (power_on),
    .exchange_o       (poll_exchange),
    .word_o           (poll_word),
    .exchange_done_i  (exchange_done),
    .exchange_result_i(exchange_result),
    .answer_i         (rx_word),
    .record_o         (poll_event),
    .kind_o           (event_kind),
    .record_taken_i
  );

  coax_exchange u_exchange (
    .clk_i,
    .rst_i,
    .tick_i         (beat_i[0]),
    .now_i,
    .deadline_i     (deadline),
    .start_i        (enable_o && (poll_exchange || (send && slot_valid))),
    .one_word_i     (!send),
    .word_ready_i   (enable_o && slot_valid),
    .word_last_i    (!send || slot[`COAX_SLOT_LAST_BIT]),
    .idle_o         (exchange_idle),
    .done_o         (exchange_done),
    .result_o       (exchange_result),
    .count_o        (reply_count),
    .turnaround_o   (record_turnaround_o),
    .time_o         (record_time_o),
    .reply_index_i  (record_index_i),
    .reply_word_o   (record_word_o),
    .tx_start_o     (tx_start),
    .tx_more_o      (tx_more),
    .tx_word_taken_i(tx_word_taken),
    .tx_done_i      (tx_done),
    .rx_listen_o    (rx_listen),
    .rx_start_i     (rx_start),
    .rx_word_valid_i(rx_word_valid),
    .rx_word_i      (rx_word),
    .rx_done_i      (rx_done),
    .rx_result_i    (rx_result),
    .rx_quiet_i     (rx_quiet)
  );

  coax_tx u_tx (
    .clk_i,
    .rst_i,
    .half_bit_i,
    .quarter_bit_i,
    .start_i      (tx_start),
    .more_i       (tx_more),
    .word_i       (send ? slot[9:0] : poll_word),
    .word_taken_o (tx_word_taken),
    .done_o       (tx_done),
    .line_o       (tx_o),
    .line_delay_o (tx_delay_o),
    .line_enable_o(tx_enable_o)
  );

  coax_rx u_rx (
    .clk_i,
    .line_i      (rx_i),
    .listen_i    (rx_listen),
    .start_o     (rx_start),
    .word_valid_o(rx_word_valid),
    .word_o      (rx_word),
    .done_o      (rx_done),
    .result_o    (rx_result),
    .quiet_o     (rx_quiet)
  );

  wire has_words = completion ? frame_has_words : event_kind == `COAX_KIND_STATUS;

  assign on_line_o = !exchange_idle;
  assign idle_o = queue_idle || record_o;
  assign record_o = enable_o && (completion || poll_event);
  assign record_kind_o = completion ? `COAX_KIND_COMPLETION : event_kind;
  assign record_result_o = completion ? frame_result : exchange_result;
  assign record_count_o = has_words ? reply_count : 6'd0;
  assign record_urgent_o = !completion || frame_last;
endmodule

`default_nettype wire
