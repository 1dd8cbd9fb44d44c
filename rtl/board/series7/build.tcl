# SPDX-License-Identifier: MIT
# Builds a bitstream in the current folder. It has never been run under Vivado.
#
#   vivado -mode batch -source build.tcl -tclargs PART PINS.xdc PORTS [DEVICE_ROLE]

if {$argc < 3 || $argc > 4} {
    puts stderr "usage: vivado -mode batch -source build.tcl -tclargs PART PINS.xdc PORTS \[0|1\]"
    exit 2
}
lassign [concat $argv 1] part pins port_count device_role
set here [file dirname [file normalize [info script]]]
set rtl [file dirname [file dirname $here]]

# The IDs and the BAR's size come from the register map, like the driver's.
proc map_value {rtl name} {
    set file [open $rtl/coax_map.vh]
    set text [read $file]
    close $file
    if {![regexp -line "^`define $name (?:\\d+'h)?(\\w+)\$" $text -> value]} {
        error "$name is not in coax_map.vh"
    }
    return [string toupper $value]
}

create_project -in_memory -part $part
create_ip -vendor xilinx.com -library ip -name pcie_7x -module_name pcie_7x_0
set_property -dict [list \
    CONFIG.mode_selection Advanced \
    CONFIG.Maximum_Link_Width X1 \
    CONFIG.Link_Speed 2.5_GT/s \
    CONFIG.Ref_Clk_Freq 100_MHz \
    CONFIG.Interface_Width 64_bit \
    CONFIG.User_Clk_Freq 62.5 \
    CONFIG.Vendor_ID [map_value $rtl COAX_PCI_VENDOR] \
    CONFIG.Device_ID [map_value $rtl COAX_PCI_DEVICE] \
    CONFIG.Class_Code_Base 07 \
    CONFIG.Class_Code_Sub 80 \
    CONFIG.Bar0_64bit false \
    CONFIG.Bar0_Prefetchable false \
    CONFIG.Bar0_Scale Kilobytes \
    CONFIG.Bar0_Size [expr {[map_value $rtl COAX_BAR_BYTES] / 1024}] \
    CONFIG.IntX_Generation false \
    CONFIG.MSI_Enabled true \
    CONFIG.Multiple_Message_Capable 1_vector \
    CONFIG.en_ext_clk false \
    CONFIG.cfg_mgmt_if false \
    CONFIG.cfg_fc_if false \
    CONFIG.err_reporting_if false \
    CONFIG.pl_interface false \
    CONFIG.rcv_msg_if false \
] [get_ips pcie_7x_0]
synth_ip [get_ips pcie_7x_0]

read_verilog -sv [glob $rtl/*.v $rtl/{line,port,pcie,board}/*.v $rtl/port/*/*.v $here/coax_*.v]
synth_design -top coax_series7 -include_dirs $rtl \
    -generic PortCount=$port_count -generic DeviceRole=$device_role

# The core picks a transceiver of its own, but the board's pins must decide.
reset_property LOC [get_cells -hierarchical -filter {REF_NAME =~ GT?E2_*}]
read_xdc [list $pins $here/timing.xdc]

opt_design
place_design
route_design
report_utilization -file utilization.txt
report_cdc -file crossings.txt
report_timing_summary -file timing.txt
foreach check {-setup -hold} {
    if {[get_property SLACK [get_timing_paths $check]] < 0} {
        puts stderr "timing is not met: see timing.txt"
        exit 1
    }
}
write_bitstream -force coax3270.bit
