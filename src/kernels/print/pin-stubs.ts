// A stub leads from where a route meets a pin to where OpenROAD looks for it, in the few cases where those differ.
// It stands for the pin's own metal, so it takes no capacity, and only the printed files have it.

import { NetSlice, OPENROAD_ACCESS } from "../common/netlist";
import { VIA } from "../common/segments";
import { HORIZONTAL, highestLayer, lowestLayer, tileX, tileY, VERTICAL } from "../common/tiles";
import { covered } from "./guide-list";
import { grid, segments } from "./subject";

const NOT_REACHED = -1;

/** Adds the net's stubs up to a layer to its segments. Those must be `covered`, and so are the stubs afterwards. */
export function addPinStubs(nets: NetSlice, net: i32, highest: i32): void {
  const range = grid.rangeFor(nets.traits[net]);
  for (let pin = nets.pinStart[net]; pin < nets.pinStart[net + 1]; pin++) {
    if (nets.accessStart[pin + 1] - nets.accessStart[pin] < 2) continue;
    for (let access = nets.accessStart[pin]; access < nets.accessStart[pin + 1]; access++) {
      const isWanted = (nets.accessFlags[access] & OPENROAD_ACCESS) !== 0 && i32(nets.accessLayer[access]) <= highest;
      if (!isWanted || covered.get(pointOf(nets, access)) !== 0) continue;
      const reached = nearestReached(nets, pin, access);
      if (reached !== NOT_REACHED) walk(pointOf(nets, access), pointOf(nets, reached), range);
    }
  }
}

function nearestReached(nets: NetSlice, pin: i32, wanted: i32): i32 {
  let nearest = NOT_REACHED;
  let least = i32.MAX_VALUE;
  for (let access = nets.accessStart[pin]; access < nets.accessStart[pin + 1]; access++) {
    const across = abs(tileX(nets.accessTile[access]) - tileX(nets.accessTile[wanted]));
    const distance = across + abs(tileY(nets.accessTile[access]) - tileY(nets.accessTile[wanted]));
    if (distance >= least || covered.get(pointOf(nets, access)) === 0) continue;
    least = distance;
    nearest = access;
  }
  return nearest;
}

/** It ends where it first meets the route, so it closes no loop. */
function walk(from: i32, to: i32, range: i32): void {
  for (let point = from; covered.set(point, 1) === 0; ) {
    const across = grid.xOf(to) - grid.xOf(point);
    const up = grid.yOf(to) - grid.yOf(point);
    const direction = across !== 0 ? HORIZONTAL : VERTICAL;
    const layer = across === 0 && up === 0 ? grid.layerOf(to) : nearestLayer(grid.layerOf(from), direction, range);
    const rise = layer - grid.layerOf(point);
    const axis = rise !== 0 ? VIA : direction;
    const way = rise !== 0 ? rise : across !== 0 ? across : up;
    const next = point + (way > 0 ? 1 : -1) * grid.strideOf(axis);
    const lower = min(point, next);
    segments.add(grid.xOf(lower), grid.yOf(lower), grid.layerOf(lower), axis, 1);
    point = next;
  }
}

/** In the range, and with that direction: OpenROAD's detailed router cannot follow a guide across its layer. */
function nearestLayer(own: i32, direction: i32, range: i32): i32 {
  const fitting = range & (direction === VERTICAL ? grid.verticalLayers : ~grid.verticalLayers);
  const above = (fitting >> own) << own;
  return above !== 0 ? lowestLayer(above) : highestLayer(fitting);
}

function pointOf(nets: NetSlice, access: i32): i32 {
  return grid.pointIn(nets.accessTile[access], nets.accessLayer[access]);
}
