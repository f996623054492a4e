# Gives OpenROAD the commands viaduct_route and viaduct_write_access_points. docs/openroad.md describes them.

namespace eval viaduct {
  variable scripts [file dirname [file normalize [info script]]]
}
foreach viaduct::part {settings design run routes slacks timing} {
  source [file join $viaduct::scripts $viaduct::part.tcl]
}

sta::define_cmd_args viaduct_route {[-incremental] [-timing_driven] [-allow_congestion] [-guide_file file]\
  [-congestion_report_file file] [-verbose] [--flag-of-viaduct ...]}

proc viaduct_route {args} {
  set options [viaduct::parse_options $args]
  set block [viaduct::loaded_block]
  viaduct::with_folder folder {
    viaduct::route $block $options $folder
  }
  return
}

sta::define_cmd_args viaduct_write_access_points {file}

proc viaduct_write_access_points {file} {
  viaduct::with_folder folder {
    viaduct::write_access_points [viaduct::loaded_block] $file $folder
  }
  return
}

namespace eval viaduct {
  proc route {block options folder} {
    require_no_incremental_routing
    if {[dict exists $options guide_file]} {
      require_writable [dict get $options guide_file]
    }
    # In making guides, OpenROAD renews the access points of cells that have changed, and reroutes those nets itself.
    if {![route_and_load $block $options $folder]} {
      if {[catch {route_and_load $block [dict replace $options incremental 1] $folder} message]} {
        puts "viaduct: warning: OpenROAD's own routes stay for the nets whose access points it has renewed; $message"
      }
    }
    # The timer still has the parasitics of the last pass, which need not be the one that was kept.
    if {[dict get $options timing_driven]} {
      estimate_parasitics -global_routing
    }
    if {[dict exists $options guide_file]} {
      $block writeGuides [dict get $options guide_file]
    }
  }

  # Nothing in the database changes until the routes are there.
  proc route_and_load {block options folder} {
    set segments [file join $folder routes.segs]
    set words [list route {*}[write_design $block $folder] {*}[setting_flags $block $folder]]
    lappend words --output [file join $folder routes.guide] --segments $segments
    if {[dict get $options incremental]} {
      lappend words {*}[keep_flags $block $folder]
    }
    if {[dict get $options timing_driven]} {
      lappend words {*}[timing_flags $block $folder]
    }
    run [list {*}$words {*}[dict get $options passed_on]] $options $folder
    return [load_routes $block $segments [dict get $options allow_congestion] $folder]
  }

  proc parse_options {words} {
    set options [dict create incremental 0 timing_driven 0 allow_congestion 0 verbose 0 passed_on {}]
    while {[llength $words] > 0} {
      set words [lassign $words word]
      switch -glob -- $word {
        -incremental - -timing_driven - -verbose {
          dict set options [string range $word 1 end] 1
        }
        -allow_congestion - --allow-congestion {
          dict set options allow_congestion 1
          dict lappend options passed_on --allow-congestion
        }
        -guide_file {
          dict set options guide_file [file nativename [take_value words $word]]
        }
        -congestion_report_file {
          dict lappend options passed_on --congestion-report [file normalize [take_value words $word]]
        }
        -congestion_iterations - -congestion_report_iter_step {
          take_value words $word
          puts "viaduct: warning: $word is for OpenROAD's own routers, and changes nothing here"
        }
        --segments - --segments=* - --tile - --tile=* {
          error "viaduct: $word cannot be given, since OpenROAD takes routes only as segments on its own GCells"
        }
        default {
          dict lappend options passed_on $word
        }
      }
    }
    return $options
  }

  proc take_value {words_name flag} {
    upvar $words_name words
    if {[llength $words] == 0} {
      error "viaduct: $flag needs a value"
    }
    set words [lassign $words value]
    return $value
  }

  proc loaded_block {} {
    set block [ord::get_db_block]
    if {$block eq "NULL"} {
      error "viaduct: no design is loaded"
    }
    return $block
  }

  proc require_writable {path} {
    set existing [expr {[file exists $path] ? $path : [file dirname $path]}]
    if {[file isdirectory $path] || ![file writable $existing]} {
      error "viaduct: $path cannot be written"
    }
  }

  # Runs a script with a new folder for its files, which is then removed.
  proc with_folder {variable script} {
    upvar $variable folder
    # The file holds the name, since Tcl 8.6 cannot make a temporary folder.
    close [file tempfile holder viaduct]
    set folder $holder.d
    try {
      file mkdir $folder
      file attributes $folder -permissions 0700
      uplevel 1 $script
    } finally {
      file delete -force $folder $holder
    }
  }

  proc read_file {path} {
    set file [open $path r]
    try {
      return [read $file]
    } finally {
      close $file
    }
  }

  proc write_file {path text} {
    set file [open $path w]
    try {
      puts -nonewline $file $text
    } finally {
      close $file
    }
  }
}
