// SPDX-License-Identifier: MIT
//
// A display's one answer to a frame, and its timing. The answer is whatever was
// pushed since the frame's last word, or else the clean word. Nothing here waits
// for the buffer or the host, so the delay is the only thing that decides when it starts.
`default_nettype none
`include "coax_map.vh"

module coax_device_answer (
  input  wire        clk_i,
  input  wire        rst_i,
  input  wire [15:0] delay_i,
  input  wire        listen_i,
  output wire        on_line_o,   // an answer is due or is being sent

  input  wire        push_i,      // at most four, within 30 clocks of the word
  input  wire [9:0]  word_i,
  input  wire        withhold_i,  // this frame gets no answer

  output wire        rx_listen_o,
  input  wire        rx_start_i,
  input  wire        rx_word_valid_i,
  input  wire        rx_done_i,
  input  wire [3:0]  rx_result_i,

  output wire        tx_start_o,
  output wire        tx_more_o,
  output wire [9:0]  tx_word_o,
  input  wire        tx_word_taken_i,
  input  wire        tx_done_i
);
  localparam [1:0] Listen = 2'd0, Delay = 2'd1, Send = 2'd2;

  reg [1:0] state_q, state_d;
  reg [15:0] timer_q;
  reg [9:0] words[0:3];
  reg [2:0] count_q, sent_q;
  reg withheld_q;

  always @(*) begin
    state_d = state_q;
    case (state_q)
      Listen: if (rx_done_i && rx_result_i == `COAX_END_OK && !withheld_q) state_d = Delay;
      Delay: if (timer_q == 16'd0) state_d = Send;
      default: if (tx_done_i) state_d = Listen;
    endcase
  end

  always @(posedge clk_i) begin
    state_q <= rst_i ? Listen : state_d;
    timer_q <= state_q == Delay ? timer_q - 16'd1 : delay_i;
    if (state_q != Send) sent_q <= 3'd0;
    else if (tx_word_taken_i) sent_q <= sent_q + 3'd1;
    if (rx_word_valid_i) count_q <= 3'd0;
    else if (push_i) count_q <= count_q + 3'd1;
    if (push_i) words[count_q[1:0]] <= word_i;
    if (rx_start_i) withheld_q <= 1'b0;
    else if (withhold_i) withheld_q <= 1'b1;
  end

  assign on_line_o = state_q != Listen;
  assign rx_listen_o = listen_i && state_q == Listen;
  assign tx_start_o = state_q == Send;
  assign tx_more_o = sent_q < count_q;
  assign tx_word_o = count_q == 3'd0 ? 10'd0 : words[sent_q[1:0]];
endmodule

`default_nettype wire
