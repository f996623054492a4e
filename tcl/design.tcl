# Writes the design in OpenROAD's memory as the files that Viaduct reads.

namespace eval viaduct {
  # Returns the words that name the files on the command line.
  proc write_design {block folder} {
    set def [file join $folder design.def]
    # Coarser units, from the DEF that was read, would round the places.
    set units [$block getDefUnits]
    $block setDefUnits [$block getDbUnitsPerMicron]
    try {
      write_def $def
    } finally {
      $block setDefUnits $units
    }
    set technology [file join $folder technology.lef]
    odb::write_tech_lef [$block getTech] $technology
    set words [list $def --lef $technology]
    foreach library [[ord::get_db] getLibs] {
      set cells [file join $folder cells[llength $words].lef]
      odb::write_macro_lef $library $cells
      lappend words --lef $cells
    }
    if {[llength [$block getAccessPoints]] > 0} {
      set points [file join $folder access-points]
      write_access_points $block $points $folder
      lappend words --access-points $points
    }
    return $words
  }

  # Those by which OpenROAD places a pin: a core cell's preferred ones, and all of any other pin's.
  proc write_access_points {block path folder} {
    set file [open [file nativename $path] w]
    try {
      puts $file "# component or PIN, pin, layer, x and y"
      set others [dict create]
      foreach instance [$block getInsts] {
        if {[odb::dbInst_isCore $instance]} {
          write_preferred_points $file $instance
        } elseif {[has_signal_pins $instance]} {
          dict set others [$instance getName] [$instance getLocation]
        }
      }
      if {[dict size $others] > 0} {
        write_all_points $file $block $others $folder
      }
      foreach port [$block getBTerms] {
        foreach piece [lreverse [$port getBPins]] {
          foreach point [$piece getAccessPoints] {
            puts $file "PIN [$port getName] [[$point getLayer] getName] [$point getPoint]"
          }
        }
      }
    } finally {
      close $file
    }
  }

  # It runs for every pin, and the functions are many times as fast as the objects' methods.
  proc write_preferred_points {file instance} {
    set name [odb::dbInst_getName $instance]
    lassign [odb::dbInst_getLocation $instance] left bottom
    foreach pin [odb::dbInst_getITerms $instance] {
      foreach point [odb::dbITerm_getPrefAccessPoints $pin] {
        lassign [odb::dbAccessPoint_getPoint $point] x y
        set layer [odb::dbTechLayer_getName [odb::dbAccessPoint_getLayer $point]]
        puts $file "$name [odb::dbMTerm_getName [odb::dbITerm_getMTerm $pin]] $layer [incr x $left] [incr y $bottom]"
      }
    }
  }

  proc has_signal_pins {instance} {
    foreach pin [odb::dbInst_getITerms $instance] {
      if {[odb::dbITerm_getSigType $pin] ni {POWER GROUND}} {
        return 1
      }
    }
    return 0
  }

  # Tcl can get at these only through a dump of all access points. `locations` are those of the instances, by name.
  proc write_all_points {file block locations folder} {
    set path [file join $folder all-access-points]
    odb::dumpAPs $block $path
    set dump [open $path r]
    set is_wanted 0
    while {[gets $dump line] >= 0} {
      if {[string equal -length 6 $line "Inst: "]} {
        set name [string range $line 6 end]
        set is_wanted [dict exists $locations $name]
      } elseif {$is_wanted && ![regexp {^  iterm: (.*)} $line -> pin]} {
        if {[regexp {^ +ap \((-?\d+), (-?\d+)\) layer=(\S+)} $line -> x y layer]} {
          lassign [dict get $locations $name] left bottom
          puts $file "$name $pin $layer [incr x $left] [incr y $bottom]"
        }
      }
    }
    close $dump
  }
}
