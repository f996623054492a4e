import type { Design } from "../../design/design.js";
import { gridEdge, HORIZONTAL, planarEdgeCount, VERTICAL } from "../../design/grid.js";
import { ABUTTED, HAS_STUBS, MOVED } from "../../design/netlist.js";
import type { Attempt } from "../../pipeline/attempt.js";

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
  const changes: [edge: number, before: number, after: number][] = [];
  for (let layer = 0; layer < grid.layers; layer++) {
    for (let planar = 0, edge = gridEdge(grid, layer, 0); planar < edges; planar++, edge++) {
      if (grid.capacity[edge] === old.grid.capacity[edge]) continue;
      const slot = graph.slotLayers[2 * planar < edges ? HORIZONTAL : VERTICAL].indexOf(layer);
      if (slot < 0) return false;
      changes.push([planar * graph.slots + slot, old.grid.capacity[edge], grid.capacity[edge]]);
    }
  }
  for (const change of changes) kernels.calls.changeCapacity(...change);
  old.grid.capacity.set(grid.capacity);
  for (const blocked of [old.grid.blockedLayers, store.blockedLayers]) blocked?.set(grid.blockedLayers ?? []);
  Object.assign(old.nets, nets);
  return true;
}
