// SPDX-License-Identifier: MIT
//
// Builds the card's TLPs: replies to the host, which go first, and DMA requests.
// A packet is complete in the buffer before it starts, as the PCIe block wants
// no gap within one. There is one buffer, so packets keep their order.
`default_nettype none
`include "pcie/coax_tlp.vh"

module coax_tlp_tx (
  input  wire        clk_i,
  input  wire        rst_i,
  input  wire [15:0] own_id_i,

  input  wire        reply_i,
  input  wire        reply_supported_i,
  input  wire        reply_locked_i,
  input  wire [5:0]  reply_class_i,
  input  wire [23:0] reply_requester_i,
  input  wire [11:0] reply_bytes_i,
  input  wire [6:0]  reply_address_i,
  input  wire [31:0] reply_data_i,
  output wire        reply_sent_o,

  // These hold from request_i until request_sent_o.
  input  wire        request_i,
  input  wire        request_write_i,
  input  wire [63:2] request_address_i,
  input  wire [5:0]  request_length_i,  // in DWs; a write has at most 28
  input  wire [4:0]  request_tag_i,
  output wire        request_sent_o,

  input  wire        payload_valid_i,
  input  wire [31:0] payload_i,
  input  wire        payload_last_i,
  output wire        payload_taken_o,

  output wire [63:0] tdata_o,
  output wire [7:0]  tkeep_o,
  output wire        tlast_o,
  output wire        tvalid_o,
  input  wire        tready_i,
  output wire        empty_o
);
  localparam [2:0] Idle = 3'd0, Header0 = 3'd1, Header1 = 3'd2, AddressHigh = 3'd3, Header2 = 3'd4,
                   Payload = 3'd5, Load = 3'd6, Send = 3'd7;

  reg [2:0] state_q, state_d;
  reg is_reply_q;
  reg [4:0] filled_q, last_dw_q;
  reg [3:0] beat_q;
  reg [31:0] lower[0:15];
  reg [31:0] upper[0:15];
  reg [63:0] tdata_q;
  reg [31:0] dw;
  reg fill;

  // The short header is required below 4 GiB.
  wire long_header = !is_reply_q && request_address_i[63:32] != 32'd0;
  wire has_data = is_reply_q ? reply_supported_i : request_write_i;
  wire [31:0] payload = is_reply_q ? reply_data_i : payload_i;
  wire [4:0] reply_type = reply_locked_i ? `COAX_TLP_TYPE_LOCKED_COMPLETION :
                                           `COAX_TLP_TYPE_COMPLETION;
  wire [2:0] reply_status = reply_supported_i ? `COAX_TLP_SUCCESS : `COAX_TLP_UNSUPPORTED;
  wire [3:0] last_enables = request_length_i == 6'd1 ? 4'h0 : 4'hf;

  always @(*) begin
    state_d = state_q;
    fill = 1'b1;
    dw = `COAX_TLP_SWAP(payload);
    case (state_q)
      Idle: begin
        fill = 1'b0;
        if (reply_i || request_i) state_d = Header0;
      end
      Header0: begin
        dw = is_reply_q ? {1'b0, has_data, 1'b0, reply_type, 1'b0, reply_class_i[5:3], 1'b0,
                           reply_class_i[2], 4'd0, reply_class_i[1:0], 11'd0, has_data} :
                          {1'b0, has_data, long_header, `COAX_TLP_TYPE_MEMORY, 18'd0,
                           request_length_i};
        state_d = Header1;
      end
      Header1: begin
        dw = {own_id_i, is_reply_q ? {reply_status, 1'b0, reply_bytes_i} :
                                     {3'd0, request_tag_i, last_enables, 4'hf}};
        state_d = long_header ? AddressHigh : Header2;
      end
      AddressHigh: begin
        dw = request_address_i[63:32];
        state_d = Header2;
      end
      Header2: begin
        dw = is_reply_q ? {reply_requester_i, 1'b0, reply_address_i} :
                          {request_address_i[31:2], 2'b00};
        state_d = has_data ? Payload : Load;
      end
      Payload: begin
        fill = is_reply_q || payload_valid_i;
        if (is_reply_q || (payload_valid_i && payload_last_i)) state_d = Load;
      end
      Load: begin
        fill = 1'b0;
        state_d = Send;
      end
      default: begin
        fill = 1'b0;
        if (tready_i && tlast_o) state_d = Idle;
      end
    endcase
  end

  wire [3:0] beat_d = state_q == Send ? beat_q + 4'd1 : 4'd0;
  wire advance = state_q == Load || (state_q == Send && tready_i);

  always @(posedge clk_i) begin
    if (fill && !filled_q[0]) lower[filled_q[4:1]] <= dw;
    if (fill && filled_q[0]) upper[filled_q[4:1]] <= dw;
    if (advance) tdata_q <= {upper[beat_d], lower[beat_d]};
  end

  always @(posedge clk_i) begin
    state_q <= rst_i ? Idle : state_d;
    if (advance) beat_q <= beat_d;
    if (state_q == Idle) begin
      is_reply_q <= reply_i;
      filled_q <= 5'd0;
    end
    if (fill) begin
      filled_q <= filled_q + 5'd1;
      last_dw_q <= filled_q;
    end
  end

  assign reply_sent_o = state_q == Load && is_reply_q;
  assign request_sent_o = state_q == Load && !is_reply_q;
  assign payload_taken_o = state_q == Payload && !is_reply_q && payload_valid_i;
  assign tdata_o = tdata_q;
  assign tlast_o = beat_q == last_dw_q[4:1];
  assign tkeep_o = tlast_o && !last_dw_q[0] ? 8'h0f : 8'hff;
  assign tvalid_o = state_q == Send;
  assign empty_o = state_q == Idle;
endmodule

`default_nettype wire
