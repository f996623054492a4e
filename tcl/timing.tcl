# Makes OpenROAD's own timer the router's. The router's timer command leaves a link to its SPEF in the folder, and waits for the slacks.

namespace eval viaduct {
  variable TIMER {ln -s {spef} "$VIADUCT_FOLDER/routes.spef" &&
    until [ -e "$VIADUCT_FOLDER/slacks" ]; do sleep 0.1; done && mv "$VIADUCT_FOLDER/slacks" {slacks}}
  # In seconds. OpenROAD cannot be stopped while it times, so a limit would gain nothing.
  variable TIMER_LIMIT 1000000

  proc timing_flags {block folder} {
    variable TIMER
    variable TIMER_LIMIT
    if {[llength [get_libs -quiet *]] == 0 || [llength [all_clocks]] == 0} {
      error "viaduct: -timing_driven needs Liberty files and a clock; see read_liberty and read_sdc"
    }
    set rc [file join $folder rc.tcl]
    write_file $rc [layer_rc_lines [$block getTech]]
    return [list --rc $rc --timer $TIMER --timer-limit $TIMER_LIMIT --spef-hierarchy]
  }

  # What set_layer_rc has set for the present corner, or else the LEF's. OpenROAD has them per metre, and in farads.
  proc layer_rc_lines {technology} {
    set text "set_cmd_units -resistance ohm -capacitance fF -distance um\n"
    foreach layer [$technology getLayers] {
      set resistance [est::layer_resistance $layer [sta::cmd_scene]]
      set capacitance [est::layer_capacitance $layer [sta::cmd_scene]]
      if {[$layer getRoutingLevel] > 0} {
        lassign [est::dblayer_wire_rc $layer] own_resistance own_capacitance
        set resistance [expr {1e-6 * ($resistance > 0 ? $resistance : $own_resistance)}]
        set capacitance [expr {1e9 * ($capacitance > 0 ? $capacitance : $own_capacitance)}]
        if {$resistance > 0 && $capacitance > 0} {
          append text "set_layer_rc -layer [$layer getName] -resistance $resistance -capacitance $capacitance\n"
        }
      } elseif {[$layer getType] eq "CUT" && [$layer getLowerLayer] ne "NULL" && [[$layer getLowerLayer] getRoutingLevel] > 0} {
        append text "set_layer_rc -via [$layer getName] -resistance [expr {$resistance > 0 ? $resistance : [$layer getResistance]}]\n"
      }
    }
    return $text
  }

  # Answers the router, which is waiting. If the timer fails, the slacks stay empty, which ends the router with an error.
  proc serve_timer {folder} {
    set spef [file join $folder routes.spef]
    set draft [file join $folder slacks.draft]
    if {[catch {read_spef $spef; write_slacks $draft} message]} {
      puts "viaduct: warning: OpenROAD's timer has failed: $message"
      write_file $draft ""
    }
    file delete $spef
    file rename $draft [file join $folder slacks]
  }
}
