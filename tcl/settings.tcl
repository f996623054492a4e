# Turns what the script has set for OpenROAD's global router into Viaduct's flags. The database has the layer ranges and the
# layers' own adjustments. The rest cannot be asked for, so it is noted as it is set.

namespace eval viaduct {
  proc note_setting {call args} {
    variable noted
    set values [lassign $call command]
    switch -- [namespace tail $command] {
      set_capacity_adjustment { set noted(adjustment) [lindex $values 0] }
      set_macro_extension { set noted(macro_extension) [lindex $values 0] }
      add_region_adjustment { lappend noted(regions) $values }
      add_net_to_route { lappend noted(nets) [[lindex $values 0] getName] }
      start_incremental { set noted(is_incremental) 1 }
      end_incremental { set noted(is_incremental) 0 }
    }
  }

  proc start_noting {} {
    variable noted
    if {[array exists noted]} {
      return
    }
    array set noted {macro_extension 0 regions {} nets {} is_incremental 0}
    set noted(is_late) [expr {[ord::get_db_block] ne "NULL"}]
    foreach command {
      set_capacity_adjustment set_macro_extension add_region_adjustment add_net_to_route start_incremental end_incremental
    } {
      trace add execution ::grt::$command enter ::viaduct::note_setting
    }
  }

  proc require_no_incremental_routing {} {
    variable noted
    if {$noted(is_incremental)} {
      error "viaduct: call global_route -end_incremental first"
    }
  }

  proc setting_flags {block folder} {
    variable noted
    set technology [$block getTech]
    require_tracks $block [expr {max([top_routing_level $block], [$block getMaxLayerForClock])}]
    if {$noted(is_late)} {
      catch_up $block $folder
    }
    set signal_layers [layers_between $technology [$block getMinRoutingLayer] [top_routing_level $block]]
    set clock_layers [layers_between $technology [$block getMinLayerForClock] [$block getMaxLayerForClock]]
    set flags [list --threads [ord::thread_count] --layer-range [range_of $signal_layers]]
    if {[llength $clock_layers] > 0} {
      lappend flags {*}[clock_flags $clock_layers]
    }
    lappend flags {*}[cut_flags $technology [lsort -unique [concat $signal_layers $clock_layers]]]
    if {$noted(macro_extension) > 0 && [has_macros]} {
      lappend flags --macro-halo $noted(macro_extension)
    }
    foreach net $noted(nets) {
      lappend flags --nets $net
    }
    return $flags
  }

  # A `*` adjustment from before this was sourced shows only once OpenROAD has set up its router, and put it on the layers.
  proc catch_up {block folder} {
    variable noted
    set noted(is_late) 0
    puts "viaduct: note: source viaduct.tcl before set_global_routing_region_adjustment, set_macro_extension and\
      set_nets_to_route, or they are not seen"
    if {[info exists noted(adjustment)] || [grt::have_routes]} {
      return
    }
    set before [dict create]
    foreach layer [[$block getTech] getLayers] {
      dict set before $layer [$layer getLayerAdjustment]
    }
    set top [$block getMaxRoutingLayer]
    set failure [forget_routes $block $folder]
    $block setMaxRoutingLayer $top
    dict for {layer adjustment} $before {
      if {[$layer getLayerAdjustment] != $adjustment} {
        set noted(adjustment) [$layer getLayerAdjustment]
        $layer setLayerAdjustment $adjustment
      }
    }
    if {[regexp {^[A-Z]{3}-\d+$} $failure]} {
      error "viaduct: OpenROAD's global router cannot take this design: $failure"
    }
  }

  # Without a range, OpenROAD takes the layers up to the first that has no tracks.
  proc top_routing_level {block} {
    set top [$block getMaxRoutingLayer]
    if {$top > 0} {
      return $top
    }
    set technology [$block getTech]
    for {set top 0} {$top < [$technology getRoutingLayerCount]} {incr top} {
      if {[$block findTrackGrid [$technology findRoutingLayer [expr {$top + 1}]]] eq "NULL"} {
        break
      }
    }
    return [expr {max($top, [$block getMinRoutingLayer])}]
  }

  # OpenROAD's router needs them on each layer up to the top. Once it has failed for that, it crashes at its next use.
  proc require_tracks {block top} {
    foreach layer [layers_between [$block getTech] 1 $top] {
      if {[$block findTrackGrid $layer] eq "NULL"} {
        error "viaduct: layer [$layer getName] has no tracks; see make_tracks"
      }
    }
  }

  proc layers_between {technology low high} {
    set layers {}
    for {set level $low} {$level > 0 && $level <= $high} {incr level} {
      lappend layers [$technology findRoutingLayer $level]
    }
    return $layers
  }

  proc range_of {layers} {
    return "[[lindex $layers 0] getName]-[[lindex $layers end] getName]"
  }

  # OpenROAD's `*` fills only the layers that have no adjustment of their own, whichever was set first.
  proc cut_flags {technology layers} {
    variable noted
    set flags {}
    foreach layer $layers {
      set share [$layer getLayerAdjustment]
      if {$share == 0 && [info exists noted(adjustment)]} {
        set share $noted(adjustment)
      }
      if {$share != 0} {
        # The database holds it in single precision.
        lappend flags --cut "[$layer getName]=[format %.6g $share]"
      }
    }
    foreach region $noted(regions) {
      lassign $region left bottom right top level share
      lappend flags --cut "[[$technology findRoutingLayer $level] getName]=$share@$left,$bottom,$right,$top"
    }
    return $flags
  }

  # As in OpenROAD, the clock layers are for the clock nets that feed no register.
  proc clock_flags {layers} {
    set flags [list --clock-layer-range [range_of $layers] --clock-leaves-as-signals]
    if {[llength [get_libs -quiet *]] == 0} {
      return $flags
    }
    set leaves [dict create]
    foreach pin [all_registers -clock_pins] {
      dict set leaves [odb::dbITerm_getNet [sta::sta_to_db_pin $pin]] 1
    }
    foreach net [sta::find_all_clk_nets] {
      if {![dict exists $leaves $net]} {
        lappend flags --clock-nets [$net getName]
      }
    }
    return $flags
  }

  proc has_macros {} {
    foreach instance [[loaded_block] getInsts] {
      if {[odb::dbInst_isBlock $instance]} {
        return 1
      }
    }
    return 0
  }

  start_noting
}
