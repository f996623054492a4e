# Moves routes between files of segments and OpenROAD's global router.

namespace eval viaduct {
  # By net, the segments as OpenROAD had them right after the last load.
  variable loaded [dict create]

  # If OpenROAD refuses them, it gets back the routes that it had. Returns whether it has left them all as they are.
  proc load_routes {block segments allows_congestion folder} {
    variable loaded
    set earlier [file join $folder earlier.segs]
    set had_routes [expr {[dict size $loaded] > 0 || [grt::have_routes]}]
    if {$had_routes} {
      grt::write_segments $earlier
    }
    grt::set_verbose 0
    if {[catch {grt::read_segments $segments} message]} {
      # Any other error comes before it has read a route.
      if {[string match GRT-026? $message] && (!$had_routes || [catch {grt::read_segments $earlier}])} {
        forget_routes $block $folder
      }
      error "viaduct: OpenROAD could not load the routes: $message"
    }
    set loaded [present_routes $folder]
    make_guides $allows_congestion
    return [expr {[present_routes $folder] eq $loaded}]
  }

  # OpenROAD makes guides from its routes at the end of an incremental routing, here of no net.
  proc make_guides {allows_congestion} {
    grt::set_use_cugr 0
    grt::set_allow_congestion $allows_congestion
    grt::start_incremental
    grt::end_incremental
  }

  # A read sets the router up and empties it. One that ends at a bad number does so without a message or a change to the design.
  # Returns why it ended.
  proc forget_routes {block folder} {
    set layer [[[$block getTech] findRoutingLayer 1] getName]
    set path [file join $folder bad.segs]
    write_file $path "x x $layer x x $layer\n"
    catch {grt::read_segments $path} failure
    return $failure
  }

  proc present_routes {folder} {
    set path [file join $folder present.segs]
    grt::write_segments $path
    set routes [dict create]
    foreach {whole name segments} [regexp -all -inline {([^\n]+)\n\(\n((?:[^)\n][^\n]*\n)*)\)\n} [read_file $path]] {
      dict set routes $name $segments
    }
    return $routes
  }

  # What OpenROAD has rerouted since the last load, it routed as on an empty chip. So that is left out, but for antenna jumpers.
  proc keep_flags {block folder} {
    variable loaded
    set path [file join $folder kept]
    if {![grt::have_routes]} {
      $block writeGuides $path
    } else {
      set text ""
      dict for {name segments} [present_routes $folder] {
        set is_ours [expr {[dict size $loaded] == 0 || [dict exists $loaded $name] && [dict get $loaded $name] eq $segments}]
        if {$is_ours || [has_jumper [$block findNet $name]]} {
          append text "$name\n(\n$segments)\n"
        }
      }
      write_file $path $text
    }
    if {[file size $path] == 0} {
      puts "viaduct: warning: there are no routes to keep, so -incremental routes all nets"
      return {}
    }
    return [list --keep $path --release-kept]
  }

  proc has_jumper {net} {
    foreach guide [$net getGuides] {
      if {[$guide isJumper]} {
        return 1
      }
    }
    return 0
  }
}
