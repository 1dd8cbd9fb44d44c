// SPDX-License-Identifier: MIT
//
// Says when a port's own polls are due, and takes them through its addresses.
// Most sweeps pass over the addresses that do not answer, since each of those
// costs a whole reply deadline.
`default_nettype none
`include "coax_map.vh"

module coax_sweep (
  input  wire        clk_i,
  input  wire [15:0] beat_i,
  input  wire        configured_i,
  input  wire [3:0]  poll_shift_i,
  input  wire [3:0]  absent_shift_i,
  input  wire [8:0]  addresses_i,

  output wire        due_o,
  input  wire        start_i,    // hold until done_o
  output wire        done_o,

  output wire [3:0]  address_o,
  input  wire        link_i,
  output wire        round_o,
  input  wire        round_done_i
);
  localparam [1:0] Idle = 2'd0, Look = 2'd1, Round = 2'd2, Step = 2'd3;
  localparam [3:0] LastAddress = `COAX_PORT_ADDRESSES_BITS - 1;

  reg [1:0] state_q, state_d;
  reg [3:0] address_q;
  reg due_q, absent_due_q, with_absent_q;

  always @(*) begin
    state_d = state_q;
    case (state_q)
      Idle: state_d = Look;
      Look: state_d = addresses_i[address_q] && (link_i || with_absent_q) ? Round : Step;
      Round: if (round_done_i) state_d = Step;
      default: state_d = address_q == LastAddress ? Idle : Look;
    endcase
    if (!start_i) state_d = Idle;
  end

  always @(posedge clk_i) begin
    state_q <= state_d;
    if (state_q == Step) address_q <= address_q + 4'd1;
    if (state_q == Idle) begin
      address_q <= 4'd0;
      with_absent_q <= absent_due_q;
      if (start_i) {due_q, absent_due_q} <= 2'b00;
    end
    // A beat that comes during a sweep asks for another.
    if (configured_i || beat_i[poll_shift_i]) due_q <= 1'b1;
    if (configured_i || beat_i[absent_shift_i]) absent_due_q <= 1'b1;
  end

  assign due_o = due_q;
  assign done_o = state_q == Step && address_q == LastAddress;
  assign address_o = address_q;
  assign round_o = state_q == Round;
endmodule

`default_nettype wire
