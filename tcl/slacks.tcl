# Writes a timer's slacks as `--slacks` reads them. It runs in OpenSTA, old and new, and in OpenROAD.

namespace eval viaduct {
  # Every driver, and so every net, gets a line. Sinks get one where they matter: on the nets that are late, or nearly.
  proc write_slacks {path} {
    variable picoseconds_per_unit [expr {1e12 * [sta::time_ui_sta 1]}]
    set worst [expr {1e12 * min(0, [sta::worst_slack_cmd max])}]
    variable clock_pins [dict create]
    foreach pin [all_registers -clock_pins] {
      dict set clock_pins $pin 1
    }
    set drivers [driver_pins]
    find_slack_properties [lindex $drivers 0]
    set file [open $path w]
    try {
      puts $file "*WNS [format %.2f $worst]"
      puts $file "*TNS [format %.2f [expr {1e12 * [sta::total_negative_slack_cmd max]}]]"
      foreach driver $drivers {
        write_net_slacks $file $driver [expr {-$worst / 2}]
      }
    } finally {
      close $file
    }
  }

  proc driver_pins {} {
    set owners [concat [list [sta::top_instance]] [items_of [sta::leaf_instance_iterator]]]
    set drivers {}
    foreach owner $owners {
      foreach pin [items_of [$owner pin_iterator]] {
        if {[$pin is_driver]} {
          lappend drivers $pin
        }
      }
    }
    return $drivers
  }

  # OpenSTA has renamed them.
  proc find_slack_properties {pin} {
    variable slack_properties {slack_max}
    if {$pin ne "" && [catch {sta::pin_property $pin slack_max}]} {
      set slack_properties {max_rise_slack max_fall_slack}
    }
  }

  proc write_net_slacks {file driver nearly_late} {
    variable clock_pins
    set slack [slack_of $driver]
    set lines "[get_full_name $driver] $slack\n"
    set pins [expr {$slack < $nearly_late ? [items_of [$driver connected_pin_iterator]] : {}}]
    foreach pin $pins {
      # What OpenSTA calls the slack of a clock's net is no path's.
      if {[dict exists $clock_pins $pin]} {
        return
      }
      if {$pin ne $driver && ![$pin is_hierarchical]} {
        append lines "[get_full_name $pin] [slack_of $pin]\n"
      }
    }
    puts -nonewline $file $lines
  }

  # In picoseconds. Inf if no path with a deadline passes the pin.
  proc slack_of {pin} {
    variable slack_properties
    variable picoseconds_per_unit
    set least Inf
    foreach property $slack_properties {
      set slack [sta::pin_property $pin $property]
      if {[string is double -strict $slack] && abs($slack) < 1e15} {
        set least [expr {min($least, $picoseconds_per_unit * $slack)}]
      }
    }
    return [format %.2f $least]
  }

  proc items_of {iterator} {
    set items {}
    while {[$iterator has_next]} {
      lappend items [$iterator next]
    }
    $iterator finish
    return $items
  }
}
