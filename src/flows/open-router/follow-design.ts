import { bytesOf } from "../../base/arrays.js";
import type { Design } from "../../design/design.js";
import { type Capacities, HORIZONTAL, planarEdgeCount, VERTICAL } from "../../design/grid.js";
import { ABUTTED, HAS_STUBS, MOVED } from "../../design/netlist.js";
import type { Attempt } from "../../pipeline/attempt.js";

const EDGES_PER_COMPARISON = 4096;

/**
 * Makes the design that a graph was built for into one whose cells lie elsewhere, with the graph's capacities. The trees stay.
 * False, and nothing is changed, if the graph cannot hold that design.
 */
export function followDesign({ state, kernels }: Attempt, design: Design): boolean {
  const { design: old, graph, store } = state;
  const { grid, nets } = design;
  // Pins move in place.
  if (nets.accessTile === old.nets.accessTile) return true;
  if (Boolean(grid.blockedLayers) !== Boolean(old.grid.blockedLayers)) return false;
  for (let net = 0; net < nets.count; net++)
    if ((nets.traits[net] ^ old.nets.traits[net]) & ~(MOVED | ABUTTED | HAS_STUBS)) return false;
  const edges = planarEdgeCount(grid);
  const slotOf = (edge: number): number =>
    graph.slotLayers[2 * (edge % edges) < edges ? HORIZONTAL : VERTICAL].indexOf(Math.floor(edge / edges));
  const changed = differingEdges(old.grid.capacity, grid.capacity);
  if (changed.some((edge) => slotOf(edge) < 0)) return false;
  for (const edge of changed) {
    kernels.calls.changeCapacity(
      (edge % edges) * graph.slots + slotOf(edge),
      old.grid.capacity[edge],
      grid.capacity[edge],
    );
    old.grid.capacity[edge] = grid.capacity[edge];
  }
  for (const blocked of [old.grid.blockedLayers, store.blockedLayers]) blocked?.set(grid.blockedLayers ?? []);
  Object.assign(old.nets, nets);
  return true;
}

/** It compares bytes first, since most of a grid's millions of edges stay as they were. */
function differingEdges(one: Capacities, other: Capacities): number[] {
  const edges: number[] = [];
  for (let from = 0; from < one.length; from += EDGES_PER_COMPARISON) {
    const to = Math.min(one.length, from + EDGES_PER_COMPARISON);
    if (bytesOf(one.subarray(from, to)).equals(bytesOf(other.subarray(from, to)))) continue;
    for (let edge = from; edge < to; edge++) if (one[edge] !== other[edge]) edges.push(edge);
  }
  return edges;
}
