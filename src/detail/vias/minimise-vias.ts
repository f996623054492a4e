// Constrained via minimisation: every wire stays where it is, and only its layer may change.
import type { Highs } from "highs";
import { proofOf } from "../exact/proof.js";
import { anneal } from "../layering/annealing.js";
import { type CrossingGraph, crossingGraphOf } from "../layering/crossing-graph.js";
import { spansOf, viaCount, wiresOf } from "../layering/spans.js";
import { layerCount, type Region } from "../model/region.js";
import type { Routing } from "../model/routing.js";
import { Unsolvable } from "../model/unsolvable.js";
import type { CrosstalkGoal, Effort, Search, Solution, ViaMethod } from "../run/settings.js";
import { shouldStop } from "../run/stop.js";
import type { ViaFigures } from "../summary.js";
import { colourBreadthFirst } from "./breadth-first.js";
import { Coupling } from "./coupling.js";
import { solveLayers } from "./exact-layers.js";
import { colourGlobally } from "./global-colouring.js";
import { cutClusters } from "./max-cut.js";

export interface ViasTask extends Search {
  readonly region: Region;
  readonly routing: Routing;
  readonly method: ViaMethod;
  readonly crosstalk?: CrosstalkGoal;
}

export type ViasResult = Solution & Omit<ViaFigures, "viasBefore">;

const COOLING: Record<Effort, { moves: number; work: number }> = {
  fast: { moves: 50, work: 3e5 },
  default: { moves: 1500, work: 4e6 },
  high: { moves: 10_000, work: 1e8 },
};

export function minimiseVias(task: ViasTask): ViasResult {
  const { region, routing, method, crosstalk: goal, seed } = task;
  if (method === "max-cut" && layerCount(region) !== 2)
    throw new Unsolvable(`it takes two layers, not ${layerCount(region)}`);
  const graph = crossingGraphOf(region, routing.wires);
  if (method === "max-cut")
    return {
      routing: routingOf(
        graph,
        cutClusters(graph, seed, () => shouldStop(task.stop)),
      ),
    };
  const coupling = method === "breadth-first" ? new Coupling(graph) : undefined;
  if (goal) coupling?.reweightFor(goal, spansOf(graph, graph.given));
  const constructed = coupling ? colourBreadthFirst(graph, goal && coupling) : colourGlobally(graph);
  const passed = afterLocalPasses(graph, constructed, task);
  const spans = goal && coupling ? coupling.minimise(goal, passed, seed) : passed;
  const noise = coupling?.measure(spans);
  return {
    routing: routingOf(graph, spans),
    constructedVias: constructed && viaCount(graph, constructed),
    coupling: noise && { total: noise.total, worstNet: noise["worst-net"] },
  };
}

export function minimiseViasExactly(highs: Highs, task: ViasTask): ViasResult {
  const graph = crossingGraphOf(task.region, task.routing.wires, true);
  const { spans, bound } = solveLayers(highs, graph, afterLocalPasses(graph, undefined, task), task.stop);
  return { routing: routingOf(graph, spans), proof: proofOf(viaCount(graph, spans), bound) };
}

/** They start from the given layers where those are better, so the result never has more vias. */
function afterLocalPasses(
  graph: CrossingGraph,
  constructed: Int32Array | undefined,
  { effort, seed, stop }: Search,
): Int32Array {
  const given = spansOf(graph, graph.given);
  const start = constructed && viaCount(graph, constructed) <= viaCount(graph, given) ? constructed : given;
  // In a large routing nearly all wires are hemmed in, and the first moves gain all that there is.
  const work = COOLING[effort].work / (graph.isComplete ? 1 : 8);
  return anneal(graph, start, { ...COOLING[effort], work, seed, isStopped: () => shouldStop(stop) });
}

function routingOf(graph: CrossingGraph, spans: Int32Array): Routing {
  return { height: graph.region.height, wires: wiresOf(graph, spans) };
}
