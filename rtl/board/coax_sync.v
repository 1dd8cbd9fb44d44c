// SPDX-License-Identifier: MIT
//
// Brings bits from another clock domain. Each crosses alone, so a value must be
// Gray-coded, or hold still long before it is used.
`default_nettype none

module coax_sync #(
  parameter integer Width = 1
) (
  input  wire             clk_i,
  input  wire [Width-1:0] bits_i,
  output wire [Width-1:0] bits_o
);
  (* ASYNC_REG = "TRUE" *) reg [Width-1:0] first_q, second_q;

  always @(posedge clk_i) {second_q, first_q} <= {first_q, bits_i};

  assign bits_o = second_q;
endmodule

`default_nettype wire
