// Layers first, geometry afterwards: fix which wires cross, anneal their layers for few vias, and only then compact.
import { Random } from "../../base/random.js";
import { acyclicPlan } from "../channel/doglegs.js";
import { CORNERS, fillTracks } from "../channel/left-edge.js";
import { heightFor, reservedLayers, routingOf as routingOfPlan } from "../channel/plan.js";
import { anneal } from "../layering/annealing.js";
import { crossingGraphOf } from "../layering/crossing-graph.js";
import { givenSpans, wiresOf } from "../layering/spans.js";
import { layerCount, type Region, withHeight } from "../model/region.js";
import type { Effort, Settings, Solution } from "../run/settings.js";
import { shouldStop } from "../run/stop.js";
import { followContours, straighten } from "./compaction.js";
import { constraintGraphOf, routingOf } from "./constraint-graph.js";
import { annealSegments } from "./segment-annealing.js";
import { virtualTracks } from "./virtual-tracks.js";

const COOLING: Record<Effort, { moves: number; work: number }> = {
  fast: { moves: 30, work: 5e6 },
  default: { moves: 600, work: 6e7 },
  high: { moves: 4000, work: 5e8 },
};
/** At each temperature the paper makes as many moves as the square of the two-pin nets. */
const MOST_SEGMENT_MOVES: Record<Effort, number> = { fast: 2e3, default: 6e4, high: 1e6 };

export function routeTopologically(channel: Region, settings: Settings): Solution {
  const { effort, seed, overhang, tracks, polish, stop } = settings;
  const layers = reservedLayers(channel);
  const plan = acyclicPlan(channel, overhang);
  const start = fillTracks(plan, 1, CORNERS[0]);
  if (!start) throw new Error("a plan with doglegs still has a cycle");
  const placement = virtualTracks(plan, start, channel.adjacentVias ? layerCount(channel) : 2, new Random(seed));
  const { height: virtualHeight, wires } = routingOfPlan(plan, placement, layers);
  const graph = crossingGraphOf(withHeight(channel, virtualHeight), wires);
  const spans = polish
    ? anneal(graph, givenSpans(graph), { ...COOLING[effort], seed, isStopped: () => shouldStop(stop) })
    : annealSegments(graph, Math.min(plan.trunks.length ** 2, MOST_SEGMENT_MOVES[effort]), settings);
  const constraints = constraintGraphOf(channel, { height: virtualHeight, wires: wiresOf(graph, spans) });
  const height = heightFor(followContours(constraints), tracks);
  if (polish) straighten(constraints, height);
  return { routing: routingOf(constraints, height) };
}
