import { InputError } from "../base/input-error.js";
import { relax } from "../bounds/falling/falling-lp.js";
import type { TwoPinNet, Wire } from "../bounds/falling/falling-wires.js";
import type { LpPeaks } from "../bounds/falling/peaks.js";
import { round } from "../bounds/falling/rounding.js";
import { HORIZONTAL, planarEdgeCount, VERTICAL } from "../design/grid.js";
import { netName } from "../design/netlist.js";
import type { GraphFacts } from "../router/graph/grid-graph.js";
import type { Node } from "../router/tree.js";
import { Tree } from "../router/tree.js";
import { cutRoundShort, stopReason } from "../runtime/stop-flag.js";
import { NO_NODE } from "../wasm/generated/constants.js";
import type { Attempt } from "./attempt.js";
import type { JournalledRouter } from "./journalled-router.js";

const MOST_NETS = 20_000;
const MOST_TILES = 128 * 128;
/** A journal holds whole numbers. */
const MILLIONTHS = 1e6;

/** Turns the route store's links into falling wires. The router's graph is the planar one, open and empty. */
export async function routeByLp(router: JournalledRouter, attempt: Attempt): Promise<LpPeaks> {
  const [value, rounded] = Array.from(
    await router.noteLater(() => solve(router.graph, attempt)),
    (peak) => peak / MILLIONTHS,
  );
  return { value, rounded, ratio: value > 0 ? Number((rounded / value).toFixed(4)) : 1 };
}

async function solve(
  graph: GraphFacts,
  { state: { design }, kernels, viaCost, run: { stop } }: Attempt,
): Promise<Int32Array> {
  const { calls } = kernels;
  const linkOf = (net: number): Tree => new Tree(kernels, calls.loadTree(net));
  const nets: (TwoPinNet & { index: number })[] = [];
  for (let index = 0; index < design.nets.count; index++) {
    const link = linkOf(index);
    if (link.size > 2)
      throw new InputError(
        `--method lp is for two-pin nets, and net ${netName(design.nets, index)} has pins in more than two GCells`,
      );
    if (link.size < 2) continue;
    const [low, high] = endsOf(link);
    nets.push({ index, x: low.x, y: low.y, endX: high.x, endY: high.y, tracks: calls.demandOf(index, 0) });
  }
  if (nets.length > MOST_NETS || graph.width * graph.height > MOST_TILES)
    throw new InputError(`--method lp takes at most ${MOST_NETS} nets on ${MOST_TILES} GCells`);

  const tracks = kernels.values(calls.listFreeCapacity(0, planarEdgeCount(graph))).slice();
  const problem = { width: graph.width, height: graph.height, tracks, nets };
  const isStopped = (): boolean => stop !== undefined && stopReason(stop) !== undefined;
  const relaxation = await relax(problem, isStopped);
  // How far the solving came then depends on timing, so no checkpoint may follow.
  if (stop && isStopped()) cutRoundShort(stop);
  const wiring = round(problem, relaxation, viaCost);
  const [draft, tree] = [new Tree(kernels), new Tree(kernels)];
  for (const [at, { index }] of nets.entries()) {
    trace(linkOf(index), wiring.wires[at], graph, draft);
    tree.tidyFrom(draft);
    calls.keepPlanarTree(index, tree.address);
  }
  return Int32Array.from([relaxation.value, wiring.peak()], (ratio) =>
    Math.min(2 ** 31 - 1, Math.round(MILLIONTHS * ratio)),
  );
}

/** The lower first. */
function endsOf(link: Tree): Node[] {
  return [link.at(0), link.at(1)].sort((one, other) => one.y - other.y);
}

function trace(link: Tree, wire: Wire, { slotLayers }: GraphFacts, draft: Tree): void {
  const [low, high] = endsOf(link);
  const [across, up] = [slotLayers[HORIZONTAL][0], slotLayers[VERTICAL][0]];
  draft.clear();
  let node = draft.addLike(low, NO_NODE, 0);
  for (const column of wire) {
    if (column !== draft.at(node).x) node = draft.add(column, draft.at(node).y, node, across);
    node = draft.add(column, draft.at(node).y + 1, node, up);
  }
  draft.addLike(high, node, across);
}
