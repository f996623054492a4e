// The segment-crossing graphs of the two papers on three layers. They allow a via in far fewer places than the full
// graph does, and their long segments are what lets a greedy colouring succeed.
import { itemsOf } from "../../base/lists.js";
import { type CrossingGraph, crossingGraphWith } from "../layering/crossing-graph.js";
import { CLEAR, canViasSlide, chooseJunctions, kindsOfSites, neededJunctions, SPECIAL } from "../layering/junctions.js";
import { givenSpans, viasIn } from "../layering/spans.js";
import { WireGraph } from "../layering/wire-graph.js";
import type { Region } from "../model/region.js";
import type { Wire } from "../model/routing.js";

const OUTER_OF_THREE = 0b101;

/** Ma and Yan: a via may stand at each present one, and if `onStretches` on each stretch that nothing crosses. */
export function graphOfCandidates(region: Region, wires: readonly Wire[], onStretches: boolean): CrossingGraph {
  const wireGraph = withViasEscaped(region, wires);
  const isJunction = onStretches
    ? chooseJunctions(region, wireGraph, false)
    : neededJunctions(wireGraph, kindsOfSites(region, wireGraph));
  const graph = crossingGraphWith(region, wireGraph, isJunction, false);
  if (graph.layers !== 3) return graph;
  // What passes over a via keeps off the middle layer, which every via needs.
  const given = givenSpans(graph);
  for (let junction = graph.segmentCount; junction < graph.partCount; junction++)
    if (viasIn(given[junction]) > 0)
      for (const passing of itemsOf(graph.crossings, junction)) graph.allowed[passing] &= OUTER_OF_THREE;
  return graph;
}

/** Takahashi and Watanabe: a via may stand only at a bend or a fork, or next to a bend that another net passes. */
export function graphOfBends(region: Region, wires: readonly Wire[]): CrossingGraph {
  const wireGraph = withViasEscaped(region, wires);
  const kinds = kindsOfSites(region, wireGraph);
  const isJunction = neededJunctions(wireGraph, kinds);
  const canSlide = canViasSlide(region);
  for (let site = 0; site < wireGraph.siteCount; site++) {
    if (kinds[site] === SPECIAL || isJunction[site]) continue;
    const [one, other] = itemsOf(wireGraph.endsAt, site);
    if (wireGraph.isHorizontal(one >> 1) === wireGraph.isHorizontal(other >> 1)) continue;
    const places = canSlide ? [site, wireGraph.ends[one ^ 1], wireGraph.ends[other ^ 1]] : [];
    const clear = places.filter((place) => kinds[place] === CLEAR);
    if (kinds[site] === CLEAR || !clear.some((place) => isJunction[place])) isJunction[clear[0] ?? site] = 1;
  }
  return crossingGraphWith(region, wireGraph, isJunction, false);
}

/** In both papers, a via that another net passes moves one step along its wire, if that site is clear. */
function withViasEscaped(region: Region, wires: readonly Wire[]): WireGraph {
  const wireGraph = new WireGraph(region, wires);
  if (!canViasSlide(region)) return wireGraph;
  const { layer, ends, pinned } = wireGraph;
  const kinds = kindsOfSites(region, wireGraph);
  for (let site = 0; site < wireGraph.siteCount; site++) {
    if (pinned[site] !== 0 || wireGraph.sitesWith(site) === 1) continue;
    const own = [...itemsOf(wireGraph.endsAt, site)];
    for (const end of own) {
      const others = new Set(own.filter((other) => other !== end).map((other) => layer[other >> 1]));
      if (others.size === 1 && kinds[ends[end ^ 1]] === CLEAR) [layer[end >> 1]] = others;
    }
  }
  return wireGraph;
}
