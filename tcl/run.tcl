# Runs the command line of Viaduct, and turns its failures into Tcl errors.

namespace eval viaduct {
  variable EXIT_TIME_LIMIT 4

  proc run {words options folder} {
    variable scripts
    set command [list env VIADUCT_FOLDER=$folder node [file join $scripts .. dist cli main-for-tcl.js]]
    foreach word $words {
      lappend command :$word
    }
    if {[auto_execok node] eq ""} {
      error "viaduct: node is not on the path"
    }
    set output [open |[list {*}$command < /dev/null 2>@1] r]
    set last "it ended without a word"
    set failure ""
    while {[next_line $output line $folder]} {
      set line [string map [list $folder/ ""] $line]
      if {[regexp {^(?:viaduct|error): (.*)} $line -> cause]} {
        set failure $cause
      } elseif {[string match "warning: *" $line]} {
        puts "viaduct: $line"
      } elseif {[dict get $options verbose]} {
        puts $line
      }
      if {$line ne ""} {
        set last $line
      }
    }
    if {[catch {close $output} message details]} {
      judge_failure [dict get $details -errorcode] $failure $last [dict get $options allow_congestion]
    }
  }

  # False at the end. While there is no line, the router may be waiting for the timer.
  proc next_line {output line_name folder} {
    upvar $line_name line
    fconfigure $output -blocking 0
    while {[set length [gets $output line]] < 0 && ![eof $output]} {
      if {[file exists [file join $folder routes.spef]]} {
        serve_timer $folder
      }
      after 10
    }
    # Only then does `close` tell how the router has ended.
    fconfigure $output -blocking 1
    return [expr {$length >= 0}]
  }

  # `verdict` is the summary's last line. A run that its time limit has stopped may still have routes that will do.
  proc judge_failure {code failure verdict allows_congestion} {
    variable EXIT_TIME_LIMIT
    lassign $code kind pid status
    if {$kind eq "CHILDKILLED"} {
      error "viaduct: the router was ended by $status"
    }
    if {$failure ne ""} {
      error "viaduct: $failure"
    }
    set overflows [string match "*not legal: overflow*" $verdict]
    set will_do [expr {![string match "*not legal*" $verdict] || $overflows && $allows_congestion}]
    if {$status == $EXIT_TIME_LIMIT && $will_do} {
      puts "viaduct: warning: $verdict"
    } elseif {$overflows} {
      error "viaduct: $verdict; -allow_congestion takes such routes, and -congestion_report_file shows where"
    } else {
      error "viaduct: $verdict"
    }
  }
}
