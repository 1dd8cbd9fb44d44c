// SPDX-License-Identifier: MIT
//
// The FIFO of the clock crossing, from its reset state, under any two clocks: it
// never holds more than it has room for, and never gives what it does not hold.
// It has 8 entries here and 32 on the board, which the solver cannot finish.
`default_nettype none

module async_fifo_proof (
  input wire       in_clk_i,
  input wire       out_clk_i,
  input wire [2:0] free_i
);
  wire out_valid;

  /* verilator lint_off PINMISSING */  // the other outputs do not matter
  coax_async_fifo #(.IndexBits(3)) u_fifo (
    .in_clk_i,
    .in_rst_i   (1'b0),
    .in_data_i  (free_i[0]),
    .in_valid_i (free_i[1]),
    .out_clk_i,
    .out_rst_i  (1'b0),
    .out_valid_o(out_valid),
    .out_ready_i(free_i[2])
  );
  /* verilator lint_on PINMISSING */

  /* verilator lint_off UNDRIVEN */  // yosys connects these as it flattens
  (* hierconn *) wire [3:0] \u_fifo.write_q ;
  (* hierconn *) wire [3:0] \u_fifo.read_q ;
  (* hierconn *) wire [3:0] \u_fifo.write_gray_q ;
  (* hierconn *) wire [3:0] \u_fifo.read_gray_q ;
  (* hierconn *) wire [3:0] \u_fifo.u_write_sync.first_q ;
  (* hierconn *) wire [3:0] \u_fifo.u_write_sync.second_q ;
  (* hierconn *) wire [3:0] \u_fifo.u_read_sync.first_q ;
  (* hierconn *) wire [3:0] \u_fifo.u_read_sync.second_q ;

  wire [3:0] write = \u_fifo.write_q ;
  wire [3:0] read = \u_fifo.read_q ;
  wire [3:0] write_gray = \u_fifo.write_gray_q ;
  wire [3:0] read_gray = \u_fifo.read_gray_q ;
  wire [3:0] write_first = \u_fifo.u_write_sync.first_q ;
  wire [3:0] write_second = \u_fifo.u_write_sync.second_q ;
  wire [3:0] read_first = \u_fifo.u_read_sync.first_q ;
  wire [3:0] read_second = \u_fifo.u_read_sync.second_q ;
  /* verilator lint_on UNDRIVEN */

  function [3:0] from_gray(input [3:0] gray);
    from_gray = gray ^ (gray >> 1) ^ (gray >> 2) ^ (gray >> 3);
  endfunction

  // Each index, counted from the oldest: the read index as the writer sees it.
  wire [3:0] oldest = from_gray(read_second);
  wire [3:0] read_crossing = from_gray(read_first) - oldest;
  wire [3:0] read_here = read - oldest;
  wire [3:0] write_seen = from_gray(write_second) - oldest;
  wire [3:0] write_crossing = from_gray(write_first) - oldest;
  wire [3:0] write_here = write - oldest;
  wire [3:0] level = write - read;

  always @(*) begin
    assert (level <= 4'd8);
    assert (!out_valid || level != 4'd0);

    // Lemmas
    assert (from_gray(write_gray) == write && from_gray(read_gray) == read);
    assert (read_crossing <= read_here && read_here <= write_seen && write_seen <= write_crossing &&
            write_crossing <= write_here && write_here <= 4'd8);
  end
endmodule

`default_nettype wire
