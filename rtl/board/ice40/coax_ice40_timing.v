// SPDX-License-Identifier: MIT
//
// The card between registers, for place and route on an iCE40. No iCE40 has PCIe,
// and the registers break the handshakes: this only lets open tools time every path.
`default_nettype none

module coax_ice40_timing #(
  parameter integer PortCount = 2
) (
  input  wire                    clk_i,
  input  wire [94+PortCount:0]   inputs_i,
  output reg  [75+3*PortCount:0] outputs_o
);
  reg [94+PortCount:0] in_q;
  wire [75+3*PortCount:0] out;

  always @(posedge clk_i) begin
    in_q <= inputs_i;
    outputs_o <= out;
  end

  /* verilator lint_off PINCONNECTEMPTY */  // the simulator's ports
  coax_card #(.PortCount(PortCount)) u_card (
    .clk_i,
    .rx_tdata_i      (in_q[63:0]),
    .rx_tkeep_i      (in_q[71:64]),
    .rx_tlast_i      (in_q[72]),
    .rx_tvalid_i     (in_q[73]),
    .tx_tready_i     (in_q[74]),
    .cfg_id_i        (in_q[90:75]),
    .cfg_bus_master_i(in_q[91]),
    .cfg_msi_enable_i(in_q[92]),
    .msi_ready_i     (in_q[93]),
    .rst_i           (in_q[94]),
    .line_rx_i       (in_q[95+:PortCount]),
    .skip_i          (1'b0),
    .tx_tdata_o      (out[63:0]),
    .tx_tkeep_o      (out[71:64]),
    .tx_tlast_o      (out[72]),
    .tx_tvalid_o     (out[73]),
    .rx_tready_o     (out[74]),
    .msi_o           (out[75]),
    .line_tx_o       (out[76+:PortCount]),
    .line_tx_delay_o (out[76+PortCount+:PortCount]),
    .line_tx_enable_o(out[76+2*PortCount+:PortCount]),
    .idle_o          (),
    .now_o           ()
  );
  /* verilator lint_on PINCONNECTEMPTY */
endmodule

`default_nettype wire
