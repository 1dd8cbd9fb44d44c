// SPDX-License-Identifier: MIT
//
// Sorts a controller's words into polls, commands and data, as a display with no
// features does. A write command stays in force for later data until the next
// command. A busy display heeds only polls and RESET, and does not answer data.
// Every output is a pulse, one clock after its word.
`default_nettype none
`include "line/coax_words.vh"

module coax_device_decode (
  input  wire       clk_i,
  input  wire       rst_i,
  input  wire       word_valid_i,
  input  wire [9:0] word_i,
  input  wire       busy_i,

  output wire       poll_o,         // one that is to be answered with status
  output wire       acknowledge_o,
  output wire [1:0] action_o,
  output wire       execute_o,      // a read or RESET, or a write command with its byte
  output wire [9:0] command_o,      // holds until the next word
  output wire       feature_error_o,
  output wire       withhold_o
);
  // Any feature's write command is stored as this one.
  localparam [9:0] FeatureWrite = 10'h081, NoCommand = 10'h000;

  reg [9:0] command_q;
  reg [1:0] action_q;
  reg poll_q, acknowledge_q, execute_q, feature_error_q, withhold_q, inserted_q;

  wire [9:0] command = word_i & ~`COAX_WORD_BYTE_PARITY;
  wire is_poll = (word_i & `COAX_WORD_POLL_MASK) == `COAX_WORD_POLL;
  wire is_feature = (word_i & `COAX_WORD_FEATURE_MASK) != 10'd0;
  wire is_reset = command == `COAX_WORD_RESET;
  wire awaits_data = command_q[`COAX_WORD_COMMAND_BIT] && !command_q[`COAX_WORD_READ_BIT] &&
                     command_q != `COAX_WORD_RESET && !inserted_q;

  always @(posedge clk_i) begin
    {poll_q, acknowledge_q, action_q, execute_q, feature_error_q, withhold_q} <= 7'd0;
    if (word_valid_i) begin
      if (is_poll) begin
        acknowledge_q <= word_i[`COAX_WORD_ACK_BIT];
        poll_q <= !word_i[`COAX_WORD_ACK_BIT] && !busy_i;
        if (!word_i[`COAX_WORD_ACK_BIT]) action_q <= word_i[9:8];
        if (!busy_i) command_q <= NoCommand;
      end else if (!word_i[`COAX_WORD_COMMAND_BIT]) begin
        withhold_q <= busy_i;
        execute_q <= !busy_i && awaits_data;
        feature_error_q <= !busy_i && command_q == FeatureWrite;
        // INSERT BYTE takes one byte only.
        if (command_q == `COAX_WORD_INSERT_BYTE) inserted_q <= 1'b1;
      end else if (!busy_i || is_reset) begin
        inserted_q <= 1'b0;
        feature_error_q <= is_feature;
        execute_q <= !is_feature && (word_i[`COAX_WORD_READ_BIT] || is_reset);
        command_q <= !is_feature ? command : word_i[`COAX_WORD_READ_BIT] ? NoCommand : FeatureWrite;
      end
    end
    if (rst_i) {command_q, inserted_q} <= {NoCommand, 1'b0};
  end

  assign poll_o = poll_q;
  assign acknowledge_o = acknowledge_q;
  assign action_o = action_q;
  assign execute_o = execute_q;
  assign command_o = command_q;
  assign feature_error_o = feature_error_q;
  assign withhold_o = withhold_q;
endmodule

`default_nettype wire
