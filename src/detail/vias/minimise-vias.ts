// Constrained via minimisation: every wire stays where it is, and only its layer may change.
import type { Highs } from "highs";
import { leastBy } from "../../base/least-by.js";
import { proofOf } from "../exact/proof.js";
import { anneal } from "../layering/annealing.js";
import { type CrossingGraph, crossingGraphOf } from "../layering/crossing-graph.js";
import { givenSpans, viaCount, wiresOf } from "../layering/spans.js";
import { layerCount, type Region } from "../model/region.js";
import type { Routing } from "../model/routing.js";
import { Unsolvable } from "../model/unsolvable.js";
import type { CrosstalkGoal, Effort, Search, Solution, ViaMethod } from "../run/settings.js";
import { shouldStop } from "../run/stop.js";
import type { ViaFigures } from "../summary.js";
import { Coupling } from "./coupling.js";
import { solveLayers } from "./exact-layers.js";
import { cutClusters } from "./max-cut.js";
import { byBreadthFirst, byColouring } from "./published-layers.js";

export interface ViasTask extends Search {
  readonly region: Region;
  readonly routing: Routing;
  readonly method: ViaMethod;
  readonly crosstalk?: CrosstalkGoal;
}

export type ViasResult = Solution<Omit<ViaFigures, "viasBefore">>;

interface Layers {
  readonly graph: CrossingGraph;
  readonly spans: Int32Array;
}

const COOLING: Record<Effort, { moves: number; work: number }> = {
  fast: { moves: 50, work: 3e5 },
  default: { moves: 1500, work: 4e6 },
  high: { moves: 10_000, work: 1e8 },
};

export function minimiseVias(task: ViasTask): ViasResult {
  const { region, routing, method, seed, stop } = task;
  if (method === "max-cut") {
    if (layerCount(region) !== 2) throw new Unsolvable(`it takes two layers, not ${layerCount(region)}`);
    const graph = crossingGraphOf(region, routing.wires);
    return { routing: routingOf({ graph, spans: cutClusters(graph, seed, () => shouldStop(stop)) }) };
  }
  const { wires, ...steps } = (method === "colouring" ? byColouring : byBreadthFirst)(region, routing.wires, task);
  const published = asGiven(crossingGraphOf(region, wires));
  const { layers, ...polishSteps } = task.polish ? polished(published, task) : { layers: published };
  const noise = method === "breadth-first" ? new Coupling(layers.graph).measure(layers.spans) : undefined;
  const coupling = noise && { total: noise.total, worstNet: noise["worst-net"] };
  return { routing: routingOf(layers), figures: { ...steps, ...polishSteps, coupling } };
}

export function minimiseViasExactly(highs: Highs, task: ViasTask): ViasResult {
  const graph = crossingGraphOf(task.region, task.routing.wires, true);
  const { spans, bound } = solveLayers(highs, graph, annealed(asGiven(graph), task).spans, task.stop);
  return { routing: routingOf({ graph, spans }), proof: proofOf(viaCount(graph, spans), bound) };
}

/** Annealing cannot undo a poor choice for a whole cluster of crossing wires, so it also tries the input. */
function polished(published: Layers, task: ViasTask): { layers: Layers; annealedVias: number; start?: "input" } {
  const { region, routing, crosstalk: goal, seed } = task;
  const [own, other] = [published, asGiven(crossingGraphOf(region, routing.wires))].map((start) => {
    const { graph, spans } = annealed(start, task);
    if (!goal) return { graph, spans, vias: viaCount(graph, spans), noise: 0 };
    const coupling = new Coupling(graph);
    const quiet = coupling.minimise(goal, spans, seed);
    return { graph, spans: quiet, vias: viaCount(graph, quiet), noise: coupling.measure(quiet)[goal] };
  });
  const layers = leastBy([own, other], [({ vias }) => vias, ({ noise }) => noise]);
  return { layers, annealedVias: own.vias, ...(layers === other && { start: "input" }) };
}

function annealed({ graph, spans }: Layers, { effort, seed, stop }: Search): Layers {
  // In a large routing nearly all wires are hemmed in, and the first moves gain all that there is.
  const work = COOLING[effort].work / (graph.isComplete ? 1 : 8);
  return { graph, spans: anneal(graph, spans, { ...COOLING[effort], work, seed, isStopped: () => shouldStop(stop) }) };
}

function asGiven(graph: CrossingGraph): Layers {
  return { graph, spans: givenSpans(graph) };
}

function routingOf({ graph, spans }: Layers): Routing {
  return { height: graph.region.height, wires: wiresOf(graph, spans) };
}
