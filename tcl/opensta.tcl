# Times a SPEF with OpenSTA and writes the slacks. `viaduct opensta` runs it, and names the files in the environment.

source [file join $::env(VIADUCT_SCRIPTS) slacks.tcl]

namespace eval viaduct {
  # VIADUCT_LIBERTY_0, VIADUCT_LIBERTY_1 and so on.
  proc files_of {kind} {
    set paths {}
    for {set at 0} {[info exists ::env(VIADUCT_${kind}_$at)]} {incr at} {
      lappend paths $::env(VIADUCT_${kind}_$at)
    }
    return $paths
  }

  # Old versions answer 0 where new ones raise an error.
  proc require {command path} {
    if {[uplevel #0 [list $command $path]] eq "0"} {
      error "$command has failed for $path"
    }
  }

  proc time_routes {} {
    foreach path [files_of LIBERTY] {
      require read_liberty $path
    }
    foreach path [files_of VERILOG] {
      require read_verilog $path
    }
    require link_design $::env(VIADUCT_TOP)
    # Not `source`, which in OpenSTA goes on after an error.
    foreach path [files_of SDC] {
      set file [open $path r]
      set commands [read $file]
      close $file
      info script $path
      if {[catch {uplevel #0 $commands} message]} {
        error "$path: $message"
      }
    }
    require read_spef $::env(VIADUCT_SPEF)
    write_slacks $::env(VIADUCT_SLACKS)
  }
}

if {[catch viaduct::time_routes message]} {
  puts stderr "Error: $message"
  exit 1
}
