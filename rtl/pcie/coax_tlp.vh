// SPDX-License-Identifier: MIT
//
// Fields of PCI Express transaction layer packets.
`ifndef COAX_TLP_VH
`define COAX_TLP_VH

`define COAX_TLP_TYPE_MEMORY 5'b00000
`define COAX_TLP_TYPE_LOCKED_READ 5'b00001
`define COAX_TLP_TYPE_COMPLETION 5'b01010
`define COAX_TLP_TYPE_LOCKED_COMPLETION 5'b01011
// The top two bits of a message's type; the rest is its routing.
`define COAX_TLP_TYPE_MESSAGE 2'b10

`define COAX_TLP_SUCCESS 3'b000
`define COAX_TLP_UNSUPPORTED 3'b001

// A DW's first byte is its top one on the stream, and its lowest in the host.
`define COAX_TLP_SWAP(dw) {dw[7:0], dw[15:8], dw[23:16], dw[31:24]}

`endif
