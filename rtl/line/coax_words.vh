// SPDX-License-Identifier: MIT
//
// The words of the attachment specification that the card itself sends or reads.
`ifndef COAX_WORDS_VH
`define COAX_WORDS_VH

`define COAX_WORD_POLL 10'h005
`define COAX_WORD_POLL_ACK 10'h045
`define COAX_WORD_READ_TERMINAL_ID 10'h025

// Answers to a poll. Base status has no feature address and is not a keystroke.
`define COAX_WORD_POWER_ON 10'h00a
`define COAX_WORD_FEATURE_ERROR_BIT 0
`define COAX_WORD_OP_COMPLETE_BIT 2
`define COAX_WORD_NOT_BASE_MASK 10'h3c2

`endif
