import { InputError } from "../base/input-error.js";
import { relax } from "../bounds/falling/falling-lp.js";
import type { TwoPinNet, Wire } from "../bounds/falling/falling-wires.js";
import type { LpPeaks } from "../bounds/falling/peaks.js";
import { round } from "../bounds/falling/rounding.js";
import { HORIZONTAL, VERTICAL } from "../design/grid.js";
import { netName } from "../design/netlist.js";
import type { GridGraphData } from "../router/graph/grid-graph-data.js";
import { NetProfiles } from "../router/graph/net-profile.js";
import { RouteStore } from "../router/tree/route-store.js";
import { NO_NODE, Tree } from "../router/tree/tree.js";
import { TreeTidier } from "../router/tree/tree-tidier.js";
import type { RoutingState } from "../runtime/net-router.js";
import { cutRoundShort, type StopFlag, stopReason } from "../runtime/stop-flag.js";
import type { JournalledRouter } from "./journalled-router.js";

const MOST_NETS = 20_000;
const MOST_TILES = 128 * 128;
/** A journal holds whole numbers. */
const MILLIONTHS = 1e6;

/** Turns the route store's links into falling wires. The routing state's graph is the planar one, open and empty. */
export async function routeByLp(
  router: JournalledRouter,
  state: RoutingState,
  via: number,
  stop?: StopFlag,
): Promise<LpPeaks> {
  const [value, rounded] = Array.from(
    await router.noteLater(() => solve(state, via, stop)),
    (peak) => peak / MILLIONTHS,
  );
  return { value, rounded, ratio: value > 0 ? Number((rounded / value).toFixed(4)) : 1 };
}

async function solve(state: RoutingState, via: number, stop?: StopFlag): Promise<Int32Array> {
  const { design, graph } = state;
  const store = new RouteStore(state.store);
  const profiles = new NetProfiles(design, graph);
  const link = new Tree();
  const nets: (TwoPinNet & { index: number })[] = [];
  for (let index = 0; index < design.nets.count; index++) {
    link.load(store.trees, index);
    if (link.size > 2)
      throw new InputError(
        `--method lp is for two-pin nets, and net ${netName(design.nets, index)} has pins in more than two tiles`,
      );
    if (link.size < 2) continue;
    const [low, high] = endsOf(link);
    nets.push({
      index,
      x: link.x[low],
      y: link.y[low],
      endX: link.x[high],
      endY: link.y[high],
      tracks: profiles.of(index).demand[0],
    });
  }
  if (nets.length > MOST_NETS || graph.width * graph.height > MOST_TILES)
    throw new InputError(`--method lp takes at most ${MOST_NETS} nets on ${MOST_TILES} tiles`);

  const problem = { width: graph.width, height: graph.height, tracks: graph.capacity, nets };
  const isStopped = (): boolean => stop !== undefined && stopReason(stop) !== undefined;
  const relaxation = await relax(problem, isStopped);
  // How far the solving came then depends on timing, so no checkpoint may follow.
  if (stop && isStopped()) cutRoundShort(stop);
  const wiring = round(problem, relaxation, via);
  const [draft, tree, tidier] = [new Tree(), new Tree(), new TreeTidier()];
  for (const [at, { index }] of nets.entries()) {
    link.load(store.trees, index);
    trace(link, wiring.wires[at], graph, draft);
    tidier.tidy(draft, tree);
    store.replace(index, tree, tree.measureStacks(true));
  }
  return Int32Array.from([relaxation.value, wiring.peak()], (ratio) =>
    Math.min(2 ** 31 - 1, Math.round(MILLIONTHS * ratio)),
  );
}

/** The lower first. */
function endsOf(link: Tree): number[] {
  return link.y[0] <= link.y[1] ? [0, 1] : [1, 0];
}

function trace(link: Tree, wire: Wire, { slotLayers }: GridGraphData, draft: Tree): void {
  const [low, high] = endsOf(link);
  const [across, up] = [slotLayers[HORIZONTAL][0], slotLayers[VERTICAL][0]];
  draft.size = 0;
  let node = draft.addLike(link, low, NO_NODE, 0);
  for (const column of wire) {
    if (column !== draft.x[node]) node = draft.add(column, draft.y[node], node, across);
    node = draft.add(column, draft.y[node] + 1, node, up);
  }
  draft.addLike(link, high, node, across);
}
