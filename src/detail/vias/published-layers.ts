// The two papers on three layers, from a routing to their result: a global stage that colours from nothing, and then
// local passes.
import { sizeOf } from "../../base/lists.js";
import { Random, shuffled } from "../../base/random.js";
import type { CrossingGraph } from "../layering/crossing-graph.js";
import { givenSpans, viaCount, wiresOf } from "../layering/spans.js";
import type { Region } from "../model/region.js";
import type { Wire } from "../model/routing.js";
import type { CrosstalkGoal, Search } from "../run/settings.js";
import { shouldStop } from "../run/stop.js";
import { BreadthFirstColouring } from "./breadth-first.js";
import { colourGlobally } from "./global-colouring.js";
import { followNeighbours, removeVias } from "./local-pass.js";
import { PartialColouring } from "./partial-colouring.js";
import { segmentEdgesOf } from "./segment-edges.js";
import { graphOfBends, graphOfCandidates } from "./via-candidates.js";

/** Takahashi and Watanabe start again from other segments "a fixed number of times". */
const MOST_STARTS = 8;

export interface PublishedLayers {
  readonly wires: Wire[];
  /** What the local passes began with. The input serves where the construction ends with more vias than it has. */
  readonly start: "construction" | "input";
  readonly constructedVias: number;
  readonly localPassVias: number;
}

interface Attempt {
  readonly constructedVias: number;
  readonly state: PartialColouring;
}

/**
 * In a large routing the new via candidates cut wires into so many pieces that their greedy colouring can have more
 * vias than the input. It is then repeated with the present vias as the only candidates.
 */
export function byColouring(region: Region, wires: readonly Wire[], { seed }: Search): PublishedLayers {
  const passLocally = (state: PartialColouring): void => followNeighbours(state, new Random(seed));
  const attempt = (onStretches: boolean): Attempt =>
    attemptOf(colourGlobally(graphOfCandidates(region, wires, onStretches)), passLocally);
  const first = attempt(true);
  return noWorseThanInput(hasGained(first) ? first : attempt(false), passLocally);
}

/**
 * The paper starts again if it needed a fourth layer. Here it does so if it needed an anchor, or gained nothing, and
 * the fewest vias are kept.
 */
export function byBreadthFirst(
  region: Region,
  wires: readonly Wire[],
  { seed, stop, crosstalk }: Search & { readonly crosstalk?: CrosstalkGoal },
): PublishedLayers {
  const graph = graphOfBends(region, wires);
  const edges = segmentEdgesOf(graph);
  const random = new Random(seed);
  const roots = [...graph.given.keys()].sort((one, other) => sizeOf(edges.crossed, other) - sizeOf(edges.crossed, one));
  let best: Attempt | undefined;
  for (let start = 1; ; start++) {
    const colouring = new BreadthFirstColouring(graph, edges, crosstalk);
    colouring.run(start === 1 ? roots : shuffled(roots, random));
    const attempt = attemptOf(colouring.state, removeVias);
    if (!best || viasOf(attempt.state) < viasOf(best.state)) best = attempt;
    const isGood = colouring.backtracking.anchoredCount === 0 && hasGained(best);
    if (isGood || start === MOST_STARTS || shouldStop(stop)) return noWorseThanInput(best, removeVias);
  }
}

type LocalPass = (state: PartialColouring) => void;

function attemptOf(state: PartialColouring, passLocally: LocalPass): Attempt {
  const constructedVias = viasOf(state);
  passLocally(state);
  return { constructedVias, state };
}

function noWorseThanInput({ constructedVias, state: constructed }: Attempt, passLocally: LocalPass): PublishedLayers {
  const { graph } = constructed;
  const start = viasOf(constructed) <= givenVias(graph) ? "construction" : "input";
  const state = start === "input" ? new PartialColouring(graph) : constructed;
  if (start === "input") {
    for (const [segment, colour] of graph.given.entries()) state.set(segment, colour);
    passLocally(state);
  }
  return { wires: wiresOf(graph, state.spans), start, constructedVias, localPassVias: viasOf(state) };
}

function hasGained({ state }: Attempt): boolean {
  return viasOf(state) < givenVias(state.graph);
}

function viasOf({ graph, spans }: PartialColouring): number {
  return viaCount(graph, spans);
}

function givenVias(graph: CrossingGraph): number {
  return viaCount(graph, givenSpans(graph));
}
