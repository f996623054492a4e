// What a wire pays for eating into the share of an edge's tracks that is to stay free for the detailed router.

import { LAYERS_OVER_PIN, PIN_PITCHES, VIA_PITCHES } from "../../common/access-track";
import { NetSlice, SKIPPED } from "../../common/netlist";
import { tileX, tileY } from "../../common/tiles";
import { loadTree } from "../tree/store";
import { Tree } from "../tree/tree";
import { DEEPEST_HEADROOM } from "../tuning";
import { UNIT } from "../units";
import { graph, layers, slots } from "./graph";
import { rule } from "./rule";
import { edgeBeside, edgesBeside, NO_EDGE } from "./via-congestion";

const PARTS_PER_TRACK: f64 = 256;

/** For each track of a wire that leaves an edge `left` of its capacity. */
export function headroomCost(edge: i32, layer: i32, capacity: f64, left: f64): f64 {
  const forAccess = f64(graph.accessDemand.parts[edge]) / PARTS_PER_TRACK;
  const setAside = capacity * graph.accessDemand.cutPerTrack[layer];
  const depth = 1 - (left + setAside - forAccess) / (rule.headroomShare * max(1, capacity + setAside));
  if (depth <= 0) return 0;
  // By the power of 1.5: a square costs a crowded chip too many vias, and a line leaves it full edges.
  const counted = min(depth, DEEPEST_HEADROOM);
  return UNIT * rule.headroomCostWhenFull * counted * sqrt(counted);
}

export function clearAccessDemand(from: i32, to: i32): void {
  graph.accessDemand.parts.from(from * slots).clear((to - from) * slots);
}

/** Threads may add at once. */
export function addAccessDemand(nets: NetSlice, from: i32, to: i32): void {
  for (let net = from; net < to; net++) {
    if ((nets.traits[net] & SKIPPED) === 0) addForPins(nets, net);
    addForVias(loadTree(net));
  }
}

function addForPins(nets: NetSlice, net: i32): void {
  for (let pin = nets.pinStart[net]; pin < nets.pinStart[net + 1]; pin++) {
    const tile = nets.accessTile[nets.accessStart[pin]];
    const own = i32(nets.accessLayer[nets.accessStart[pin]]);
    for (let layer = own + 1; layer <= own + LAYERS_OVER_PIN && layer < layers; layer++)
      addBeside(tileX(tile), tileY(tile), layer, PIN_PITCHES);
  }
}

function addForVias(tree: Tree): void {
  if (tree.size > 0) tree.measureStacks(false);
  for (let index = 0; index < tree.size; index++) {
    const node = tree.at(index);
    for (let layer = node.low; layer <= node.high && node.low < node.high; layer++)
      addBeside(node.x, node.y, layer, layer > node.low && layer < node.high ? 2 * VIA_PITCHES : VIA_PITCHES);
  }
}

function addBeside(x: i32, y: i32, layer: i32, pitches: i32): void {
  const first = edgeBeside(x, y, layer);
  if (first === NO_EDGE) return;
  const half = i32((f64(pitches) * PARTS_PER_TRACK * graph.accessDemand.sidePerPitch[layer]) / 2 + 0.5);
  for (let side = 0; side < edgesBeside(x, y, layer); side++) addParts(first + side * slots, half);
}

/** The sum stops at what 16 bits hold, which is far beyond any edge's headroom. */
function addParts(edge: i32, more: i32): void {
  const address = graph.accessDemand.parts.addressOf(edge);
  let before: u16;
  do before = atomic.load<u16>(address);
  while (atomic.cmpxchg<u16>(address, before, u16(min(0xffff, i32(before) + more))) !== before);
}
