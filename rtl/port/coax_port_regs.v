// SPDX-License-Identifier: MIT
//
// The registers that say how one port behaves, and when its next poll is due.
`default_nettype none
`include "coax_map.vh"

module coax_port_regs (
  input  wire        clk_i,
  input  wire        stop_i,  // the whole card is reset, disabled or faulty
  input  wire        write_i,
  input  wire [5:0]  offset_i,
  input  wire [15:0] data_i,
  input  wire [15:0] beat_i,
  input  wire        polling_i,
  output wire        enable_o,
  output wire        poll_due_o,
  output wire [15:0] deadline_o,
  output wire [9:0]  epoch_o
);
  reg enable_q, poll_q, poll_due_q, was_polling_q;
  reg [3:0] poll_shift_q;
  reg [15:0] deadline_q;
  reg [9:0] epoch_q;

  always @(posedge clk_i) begin
    // A beat that comes during a round asks for another.
    was_polling_q <= polling_i;
    if (polling_i && !was_polling_q) poll_due_q <= 1'b0;
    if (beat_i[poll_shift_q]) poll_due_q <= 1'b1;
    if (write_i) begin
      if (offset_i == `COAX_PORT_CONTROL) begin
        enable_q <= data_i[`COAX_PORT_ENABLE_BIT];
        poll_q <= data_i[`COAX_PORT_POLL_BIT];
        poll_shift_q <= data_i[`COAX_PORT_POLL_SHIFT_LSB+:`COAX_PORT_POLL_SHIFT_BITS];
        poll_due_q <= 1'b1;
      end
      if (offset_i == `COAX_PORT_DEADLINE) deadline_q <= data_i[`COAX_DEADLINE_BITS-1:0];
      if (offset_i == `COAX_PORT_EPOCH) epoch_q <= data_i[`COAX_EPOCH_BITS-1:0];
    end
    if (stop_i) enable_q <= 1'b0;
  end

  assign enable_o = enable_q;
  assign poll_due_o = enable_q && poll_q && poll_due_q;
  assign deadline_o = deadline_q;
  assign epoch_o = epoch_q;
endmodule

`default_nettype wire
