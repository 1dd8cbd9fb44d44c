// SPDX-License-Identifier: MIT
#include "receiver.h"

#include "Vreceiver.h"

receiver_outputs receiver_clock(bool line, bool listen)
{
	static VerilatedContext context;
	static Vreceiver model{ (context.threads(1), &context) };

	model.line_i = line;
	model.listen_i = listen;
	model.clk_i = 0;
	model.eval_step();
	model.clk_i = 1;
	model.eval_step();
	return { model.start_o != 0, model.word_valid_o != 0, model.word_o, model.done_o != 0,
		 model.result_o };
}
