// SPDX-License-Identifier: MIT
//
// Sends one frame: the start sequence, a 3299's address word if there is one, at
// least one word, and the end sequence. Nothing is stored here. word_i and damage_i
// must hold still from start_i, or from more_i at the end of the word before,
// until word_taken_o.
`default_nettype none
`include "coax_map.vh"

module coax_tx (
  input  wire       clk_i,
  input  wire       rst_i,
  input  wire       half_bit_i,
  input  wire       quarter_bit_i,
  input  wire       start_i,       // hold until done_o
  input  wire       more_i,        // another word follows
  input  wire [3:0] address_i,     // 0, or the multiplexer's output plus 1
  input  wire [9:0] word_i,
  input  wire [2:0] damage_i,
  output wire       word_taken_o,
  output wire       done_o,        // the line is released at the next clock edge
  output wire       line_o,        // all three are 0 between frames
  output wire       line_delay_o,  // the level a quarter bit ago, for predistortion
  output wire       line_enable_o
);
  localparam [2:0] Idle = 3'd0, Start = 3'd1, Address = 3'd2, Word = 3'd3, End = 3'd4;

  // Levels by half-bit, first on the right. Real transmitters put one high
  // half-bit before the five quiesce bits and the code violation.
  localparam [31:0] StartLevels = {15'd0, 6'b111000, 10'b1010101010, 1'b1};
  localparam [7:0] EndLevels = 8'b00111101, BadEndLevels = 8'b00101001;
  localparam [4:0] LastOfStart = 5'd16, LastOfData = 5'd21, LastOfWord = 5'd23, LastOfEnd = 5'd5;
  localparam [4:0] LastOfAddress = 5'd15, ShortStart = 5'd8, DamagedHalf = 5'd11;

  reg [2:0] state_q, state_d;
  reg [4:0] count_q;
  reg parity_q, bad_end_q, line_q, delay_q, enable_q;
  reg level;

  // Bits in order of sending, from index 0: sync, the word from its top, parity.
  wire [15:0] bits = {4'd0, parity_q, word_i[0], word_i[1], word_i[2], word_i[3], word_i[4],
                      word_i[5], word_i[6], word_i[7], word_i[8], word_i[9], 1'b1};
  // The address word: sync, the output's number from its lowest bit, three zeros, parity.
  wire [2:0] mux_output = address_i[2:0] - 3'd1;
  wire [7:0] address_bits = {parity_q, 3'd0, mux_output, 1'b1};
  wire this_bit = state_q == Address ? address_bits[count_q[3:1]] : bits[count_q[4:1]];
  reg part_ends;

  always @(*) begin
    state_d = state_q;
    case (state_q)
      Idle: begin
        level = 1'b0;
        part_ends = 1'b1;
        if (start_i && !enable_q) state_d = Start;
      end
      Start: begin
        level = StartLevels[count_q];
        part_ends = count_q == LastOfStart;
        if (part_ends) state_d = address_i == 4'd0 ? Word : Address;
      end
      Address: begin
        level = this_bit == count_q[0];
        part_ends = count_q == LastOfAddress;
        if (part_ends) state_d = Word;
      end
      Word: begin
        level = damage_i == `COAX_DAMAGE_EDGE && count_q == DamagedHalf ? line_q :
                this_bit == count_q[0];
        part_ends = count_q == LastOfWord;
        if (part_ends && !more_i) state_d = End;
      end
      default: begin
        level = bad_end_q ? BadEndLevels[count_q[2:0]] : EndLevels[count_q[2:0]];
        part_ends = count_q == LastOfEnd;
        if (part_ends) state_d = Idle;
      end
    endcase
  end

  always @(posedge clk_i) begin
    if (quarter_bit_i) delay_q <= line_q;
    if (half_bit_i) begin
      state_q <= state_d;
      count_q <= part_ends ? 5'd0 : count_q + 5'd1;
      parity_q <= !part_ends && (parity_q ^ (count_q[0] && this_bit) ^
                                 (word_taken_o && damage_i == `COAX_DAMAGE_PARITY));
      if (state_q == Idle && damage_i == `COAX_DAMAGE_PREAMBLE) count_q <= ShortStart;
      if (word_taken_o) bad_end_q <= damage_i == `COAX_DAMAGE_ENDING;
      line_q <= level;
      enable_q <= state_q != Idle;
      // The delayed copy starts high, so the leading half-bit gets no boost.
      if (!enable_q || state_q == Idle) delay_q <= level;
    end
    if (rst_i) begin
      state_q <= Idle;
      {line_q, delay_q, enable_q} <= 3'b000;
    end
  end

  assign word_taken_o = half_bit_i && state_q == Word && count_q == LastOfData;
  assign done_o = half_bit_i && state_q == Idle && enable_q;
  assign line_o = line_q;
  assign line_delay_o = delay_q;
  assign line_enable_o = enable_q;
endmodule

`default_nettype wire
