# SPDX-License-Identifier: MIT
# make demo [PROGRAM=zzsa|echo]

.PHONY: demo demo-programs

demo-programs: $(OUT)/bin/coaxsim $(OUT)/bin/coaxd
	@:

demo:
	@$(ENSURE) build host
	@$(SUBMAKE) demo-programs
	@rtl/sim/demo/run --bin $(OUT)/bin $(if $(PROGRAM),--program $(PROGRAM))
