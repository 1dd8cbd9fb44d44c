// SPDX-License-Identifier: MIT
//
// One frame out and its reply back. It ends only when the line is quiet again,
// so the next frame never runs into the tail of a damaged reply; a line that
// babbles on is given up after longer than any legal reply. In loopback the frame
// is its own reply, so the two overlap.
`default_nettype none
`include "coax_map.vh"

module coax_exchange (
  input  wire        clk_i,
  input  wire        rst_i,
  input  wire        tick_i,
  input  wire [31:0] now_i,
  input  wire [15:0] deadline_i,
  input  wire        loopback_i,

  input  wire        start_i,       // taken while idle_o
  input  wire        one_word_i,    // a longer reply is an overrun
  input  wire        word_ready_i,  // the frame's next word is there
  input  wire        word_last_i,
  output wire        idle_o,
  output wire        done_o,
  // These hold until the next start.
  output wire [3:0]  result_o,
  output wire [5:0]  count_o,
  output wire [15:0] turnaround_o,
  output wire [31:0] time_o,
  input  wire [4:0]  reply_index_i,
  output wire [9:0]  reply_word_o,  // one clock after its index

  output wire        tx_start_o,
  output wire        tx_more_o,
  input  wire        tx_word_taken_i,
  input  wire        tx_done_i,

  output wire        rx_listen_o,
  input  wire        rx_start_i,
  input  wire        rx_word_valid_i,
  input  wire [9:0]  rx_word_i,
  input  wire        rx_done_i,
  input  wire [3:0]  rx_result_i,
  input  wire        rx_quiet_i
);
  localparam [2:0] Idle = 3'd0, Send = 3'd1, Await = 3'd2, Receive = 3'd3, Drain = 3'd4;
  localparam [1:0] DrainTicks = 2'd3;

  reg [2:0] state_q, state_d;
  reg [3:0] result_q, result_d;
  reg [5:0] count_q;
  reg [15:0] timer_q;
  reg [31:0] time_q;
  reg [1:0] drain_q;
  reg sending_q, sent_all_q;
  reg [9:0] reply[0:31];
  reg [9:0] reply_word_q;

  wire full = count_q[5] || (one_word_i && count_q[0]);
  wire store = state_q == Receive && rx_word_valid_i && !full;

  always @(*) begin
    state_d = state_q;
    result_d = result_q;
    case (state_q)
      Idle: if (start_i) state_d = Send;
      Send: if (tx_done_i || loopback_i) state_d = Await;
      Await: begin
        result_d = `COAX_END_TIMEOUT;
        if (rx_start_i) state_d = Receive;
        else if (timer_q == deadline_i) state_d = Drain;
      end
      Receive: begin
        result_d = rx_done_i ? rx_result_i : `COAX_END_OVERRUN;
        if (rx_done_i || (rx_word_valid_i && full)) state_d = Drain;
      end
      default: begin
        if ((rx_quiet_i || drain_q == DrainTicks) && !sending_q) state_d = Idle;
      end
    endcase
  end

  always @(posedge clk_i) begin
    state_q <= rst_i ? Idle : state_d;
    result_q <= result_d;
    sending_q <= !rst_i && (state_q == Idle ? start_i : sending_q && !tx_done_i);
    if (sending_q) time_q <= now_i;
    if (tx_word_taken_i) sent_all_q <= word_last_i;
    if (state_q == Send) begin
      count_q <= 6'd0;
      timer_q <= 16'd0;
      drain_q <= 2'd0;
    end else begin
      if (state_q == Await && !sending_q) timer_q <= timer_q + 16'd1;
      if (state_q == Drain && tick_i) drain_q <= drain_q + 2'd1;
      if (store) count_q <= count_q + 6'd1;
    end
    if (rst_i) time_q <= 32'd0;
  end

  always @(posedge clk_i) begin
    if (store) reply[count_q[4:0]] <= rx_word_i;
    reply_word_q <= reply[reply_index_i];
  end

  assign idle_o = state_q == Idle;
  assign done_o = state_q == Drain && state_d == Idle;
  assign result_o = sent_all_q ? result_q : `COAX_END_UNDERRUN;
  assign count_o = count_q;
  assign turnaround_o = timer_q;
  assign time_o = time_q;
  assign reply_word_o = reply_word_q;
  assign tx_start_o = sending_q;
  assign tx_more_o = word_ready_i && !sent_all_q;
  assign rx_listen_o = state_q == Await || state_q == Receive;

`ifdef FORMAL
  always @(*) if (!rst_i) assert (!store || count_q < 6'd32);
`endif
endmodule

`default_nettype wire
