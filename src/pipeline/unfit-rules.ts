// Takes non-default rules away from nets where they leave overflow.
import { Box } from "../design/box.js";
import { type Design, wireDemand } from "../design/design.js";
import { MAX_SIDE } from "../design/limits.js";
import { NetRecords } from "../design/net-records.js";
import { USUAL_RULE } from "../formats/lefdef/technology.js";
import { GridGraph } from "../router/graph/grid-graph.js";
import { mayOverflow } from "../router/graph/overflow-map.js";
import { Tree } from "../router/tree/tree.js";
import type { RoutingState } from "../runtime/net-router.js";
import type { Attempt } from "./attempt.js";

const ON_OVERFLOW = -1;
/** In tiles. A wide net may fit its own edges, and have pushed others onto an edge nearby. */
const REACHES = [ON_OVERFLOW, 4, MAX_SIDE];

/** Returns the last attempt, and the nets that have no rule in it. Those whose loss lowers no overflow get theirs back. */
export async function dropUnfitRules(
  first: Attempt,
  routeAgain: () => Promise<Attempt>,
): Promise<{ attempt: Attempt; dropped: number[] }> {
  const { runState, problem } = first;
  const { rule } = problem.design.nets;
  const given = rule.slice();
  let attempt = first;
  let least = await overflowOf(attempt);
  let onTrial: number[] = [];
  for (const reach of REACHES) {
    if (least === 0 || runState.stopped) break;
    const { state } = attempt;
    const nets = (await attempt.routerOn("layered")).note(() => wideNetsNear(state, reach));
    if (nets.length === 0) continue;
    for (const net of nets) rule[net] = USUAL_RULE;
    attempt = await routeAgain();
    const overflow = await overflowOf(attempt);
    onTrial = overflow < least ? [] : onTrial.concat(Array.from(nets));
    least = Math.min(least, overflow);
  }
  if (onTrial.length > 0 && !runState.stopped) {
    for (const net of onTrial) rule[net] = given[net];
    attempt = await routeAgain();
  }
  const dropped: number[] = [];
  for (let net = 0; net < problem.design.nets.count; net++) if (rule[net] !== given[net]) dropped.push(net);
  return { attempt, dropped };
}

async function overflowOf(attempt: Attempt): Promise<number> {
  return (await (await attempt.routerOn("layered")).measure()).realOverflow;
}

function wideNetsNear({ design, store, graph }: RoutingState, reach: number): Int32Array {
  const view = new GridGraph(graph, design);
  const trees = new NetRecords(store.trees);
  const [tree, box] = [new Tree(), new Box()];
  const isNear = (node: number): boolean => {
    if (reach === ON_OVERFLOW) {
      const first = view.firstEdge(tree, node);
      for (let step = 0; step < tree.length(node); step++) if (graph.slack[first + step * graph.slots] < 0) return true;
      return false;
    }
    box.startAt(tree.x[node], tree.y[node]);
    box.include(tree.x[tree.parent[node]], tree.y[tree.parent[node]]);
    box.grow(reach, graph);
    return mayOverflow(graph.overflowMap, box);
  };
  const nets: number[] = [];
  for (let net = 0; net < design.nets.count; net++) {
    if (!isWide(design, net)) continue;
    tree.load(trees, net);
    let node = 1;
    while (node < tree.size && !isNear(node)) node++;
    if (node < tree.size) nets.push(net);
  }
  return Int32Array.from(nets);
}

function isWide(design: Design, net: number): boolean {
  for (let layer = 0; layer < design.grid.layers; layer++) if (wireDemand(design, net, layer) > 1) return true;
  return false;
}
