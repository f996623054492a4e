create_clock -name clk -period 560 [get_ports clk]
set_input_delay 100 -clock clk [get_ports in*]
set_output_delay 100 -clock clk [get_ports out*]
