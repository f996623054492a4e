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
  proc require {command word} {
    if {[uplevel #0 [list $command $word]] eq "0"} {
      error "$command has failed"
    }
  }

  # Old versions mangle a name with a blank or a bracket, so they get the file's own name alone, or else its descriptor.
  proc read_with {command path} {
    set before [pwd]
    set file [open $path r]
    set name [string range $path [string last / $path]+1 end]
    try {
      cd [file dirname $path]
      require $command [expr {[regexp {^\w[\w.-]*$} $name] ? $name : "/dev/fd/[string range $file 4 end]"}]
    } on error message {
      error "$path: $message"
    } finally {
      cd $before
      close $file
    }
  }

  proc time_routes {} {
    foreach path [files_of LIBERTY] {
      read_with read_liberty $path
    }
    foreach path [files_of VERILOG] {
      read_with read_verilog $path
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
    read_with read_spef $::env(VIADUCT_SPEF)
    write_slacks $::env(VIADUCT_SLACKS)
  }
}

# Old versions exit with 0 whatever they are told, so a failure shows by there being no slacks.
if {[catch viaduct::time_routes message]} {
  if {[file exists $::env(VIADUCT_SLACKS)] && [file type $::env(VIADUCT_SLACKS)] eq "file"} {
    file delete $::env(VIADUCT_SLACKS)
  }
  puts stderr "Error: $message"
  exit 1
}
