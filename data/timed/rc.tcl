# In kiloohms and femtofarads, per micron or per via.
set_layer_rc -layer M1 -resistance 0.02 -capacitance 0.17
set_layer_rc -layer M2 -resistance 0.012 -capacitance 0.17
set_layer_rc -layer M3 -resistance 0.012 -capacitance 0.17
set_layer_rc -layer M4 -resistance 0.002 -capacitance 0.17
set_layer_rc -layer M5 -resistance 0.002 -capacitance 0.17
set_layer_rc -via V1 -resistance 0.01
set_layer_rc -via V2 -resistance 0.01
set_layer_rc -via V3 -resistance 0.01
set_layer_rc -via V4 -resistance 0.01
