# SPDX-License-Identifier: MIT
# What holds on every board. The generated PCIe core brings its own constraints.

create_clock -name clk200 -period 5.000 [get_ports clk200_p_i]
create_clock -name pcie_ref -period 10.000 [get_ports pcie_clk_p_i]

# Between the two domains pass only Gray codes, settled values and FIFO entries. A bound
# on the delay, unlike a false path, keeps a code's bits within one clock of each other.
set card_clock [get_clocks -of_objects [get_pins u_mmcm/CLKOUT0]]
set bus_clock [get_clocks -of_objects [get_pins u_resets/bus_rst_q_reg/C]]
set_max_delay -datapath_only -from $card_clock -to $bus_clock 8.000
set_max_delay -datapath_only -from $bus_clock -to $card_clock 8.000

set_false_path -to [get_pins {u_resets/card_q_reg[*]/PRE u_resets/bus_q_reg[*]/PRE}]
set_false_path -from [get_ports {pcie_rst_ni rx_i[*]}]
set_false_path -to [get_ports {tx_active_o[*] tx_no[*] tx_delay_o[*]}]

set_property IOSTANDARD LVCMOS33 [get_ports {tx_active_o[*] tx_no[*] tx_delay_o[*] rx_i[*]}]
