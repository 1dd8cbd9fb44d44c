// SPDX-License-Identifier: MIT
//
// Takes TLPs from the PCIe block, a DW at a time. A write of one whole DW goes to
// the registers, and a read of one DW asks for a reply. Any other request that
// needs an answer gets Unsupported Request, and everything else is drained.
// Completions of the card's own reads leave as slots.
//
// It waits only for a reply to be sent, never for a read of the card's own.
`default_nettype none
`include "pcie/coax_tlp.vh"

module coax_tlp_rx (
  input  wire        clk_i,
  input  wire        rst_i,

  input  wire [63:0] tdata_i,
  input  wire        tkeep_high_i,  // the beat's upper DW counts
  input  wire        tlast_i,
  input  wire        tvalid_i,
  output wire        tready_o,
  output wire        idle_o,

  output wire [11:0] reg_offset_o,  // of a write, or of the reply's read
  output wire        reg_write_o,
  output wire [31:0] reg_data_o,

  // These hold from reply_o until reply_sent_i.
  output wire        reply_o,
  output wire        reply_supported_o,
  output wire        reply_locked_o,
  output wire [5:0]  reply_class_o,      // traffic class and attributes
  output wire [23:0] reply_requester_o,  // its ID and tag
  output wire [11:0] reply_bytes_o,
  output wire [6:0]  reply_address_o,
  input  wire        reply_sent_i,

  output wire [7:0]  read_tag_o,
  output wire        read_slot_valid_o,
  output wire [15:0] read_slot_o,
  output wire        read_done_o,    // with the read's last slot
  output wire        read_failed_o
);
  localparam [2:0] Header0 = 3'd0, Header1 = 3'd1, Header2 = 3'd2, Header3 = 3'd3, Payload = 3'd4,
                   Drain = 3'd5;

  reg [63:0] beat_q;
  reg beat_valid_q, beat_high_q, beat_last_q, upper_q, second_slot_q;

  reg [2:0] state_q, state_d;
  reg has_data_q, long_header_q, poisoned_q, reply_q, write_q, final_q;
  reg [4:0] type_q;
  reg [5:0] class_q;
  reg [9:0] length_q, offset_q;
  reg [31:0] header1_q, data_q;
  reg [7:0] tag_q;

  wire [31:0] dw = upper_q ? beat_q[63:32] : beat_q[31:0];
  wire [31:0] payload = `COAX_TLP_SWAP(dw);
  wire beat_ends = upper_q || !beat_high_q;

  wire is_completion = type_q == `COAX_TLP_TYPE_COMPLETION;
  wire is_memory = type_q == `COAX_TLP_TYPE_MEMORY;
  wire is_locked = type_q == `COAX_TLP_TYPE_LOCKED_READ;
  wire is_read = (is_memory || is_locked) && !has_data_q;
  wire needs_reply = !is_completion && type_q != `COAX_TLP_TYPE_LOCKED_COMPLETION &&
                     type_q[4:3] != `COAX_TLP_TYPE_MESSAGE && !(is_memory && has_data_q);
  wire one_dw = length_q == 10'd1;
  wire [3:0] first_enables = header1_q[3:0];
  wire [3:0] last_enables = one_dw ? first_enables : header1_q[7:4];
  wire completion_good = has_data_q && !poisoned_q && header1_q[15:13] == `COAX_TLP_SUCCESS;
  wire wants_payload = is_completion ? completion_good :
                       is_memory && has_data_q && !poisoned_q && one_dw && &first_enables;

  // A DW of a completion is two slots, so it takes two clocks.
  wire present = beat_valid_q && !reply_q;
  wire slot_valid = present && state_q == Payload && is_completion;
  wire step = present && (!slot_valid || second_slot_q);
  wire header_ends = step && (state_q == Header3 || (state_q == Header2 && !long_header_q));

  always @(*) begin
    state_d = state_q;
    if (step) begin
      case (state_q)
        Header0: state_d = Header1;
        Header1: state_d = Header2;
        Header2, Header3: state_d = !header_ends ? Header3 : wants_payload ? Payload : Drain;
        Payload: if (one_dw) state_d = Drain;  // a digest may follow
        default: ;
      endcase
      if (beat_ends && beat_last_q) state_d = Header0;
    end
  end

  always @(posedge clk_i) begin
    state_q <= state_d;
    second_slot_q <= slot_valid && !second_slot_q;
    write_q <= step && state_q == Payload && !is_completion;
    if (!beat_valid_q) begin
      beat_q <= tdata_i;
      beat_valid_q <= tvalid_i;
      beat_high_q <= tkeep_high_i || !tlast_i;
      beat_last_q <= tlast_i;
      upper_q <= 1'b0;
    end
    if (step) begin
      upper_q <= 1'b1;
      if (beat_ends) beat_valid_q <= 1'b0;
      case (state_q)
        Header0: begin
          {has_data_q, long_header_q, type_q} <= dw[30:24];
          class_q <= {dw[22:20], dw[18], dw[13:12]};
          poisoned_q <= dw[14];
          length_q <= dw[9:0];
        end
        Header1: begin
          header1_q <= dw;
          // The card reads whole DWs, so a completion is the last if it holds all that remains.
          final_q <= dw[11:2] <= length_q;
        end
        Header2, Header3: begin
          offset_q <= dw[11:2];
          tag_q <= dw[15:8];
        end
        Payload: begin
          length_q <= length_q - 10'd1;
          data_q <= payload;
        end
        default: ;
      endcase
    end
    if (header_ends && needs_reply) reply_q <= 1'b1;
    if (reply_sent_i) reply_q <= 1'b0;
    if (rst_i) begin
      state_q <= Header0;
      {beat_valid_q, reply_q, write_q} <= 3'b000;
    end
  end

  // The bytes that a read leaves out, before its first and after its last. One
  // with no byte enabled counts as its first byte alone.
  wire [1:0] before_first = first_enables[0] ? 2'd0 : first_enables[1] ? 2'd1 :
                            first_enables[2] ? 2'd2 : first_enables[3] ? 2'd3 : 2'd0;
  wire [1:0] after_last = last_enables >= 4'd8 ? 2'd0 : last_enables >= 4'd4 ? 2'd1 :
                          last_enables >= 4'd2 ? 2'd2 : 2'd3;
  wire [2:0] left_out = {1'b0, before_first} + {1'b0, after_last};

  assign tready_o = !beat_valid_q;
  assign idle_o = !beat_valid_q && !reply_q && !write_q;

  assign reg_offset_o = {offset_q, 2'b00};
  assign reg_write_o = write_q;
  assign reg_data_o = data_q;

  assign reply_o = reply_q;
  assign reply_supported_o = is_memory && one_dw;
  assign reply_locked_o = is_locked;
  assign reply_class_o = class_q;
  assign reply_requester_o = header1_q[31:8];
  assign reply_bytes_o = is_read ? {length_q, 2'b00} - {9'd0, left_out} : 12'd4;
  assign reply_address_o = is_read ? {offset_q[4:0], before_first} : 7'd0;

  // A failure is reported a clock after its header, when the tag has been stored.
  reg failed_q;
  always @(posedge clk_i) failed_q <= !rst_i && header_ends && is_completion && !completion_good;

  assign read_tag_o = tag_q;
  assign read_slot_valid_o = slot_valid;
  assign read_slot_o = second_slot_q ? payload[31:16] : payload[15:0];
  assign read_done_o = slot_valid && second_slot_q && one_dw && final_q;
  assign read_failed_o = failed_q;
endmodule

`default_nettype wire
