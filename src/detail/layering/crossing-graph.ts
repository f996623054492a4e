// The segment-crossing graph. Its parts are segments, which take one layer each, and junctions, where a via may stand
// and which take every layer between their segments and their pin. Parts that share a point may share no layer. Layers
// are bits throughout.
import { groupedBy, type Lists } from "../../base/lists.js";
import { covers, isInside, layerCount, layersFor, type Region } from "../model/region.js";
import type { Wire } from "../model/routing.js";
import { chooseJunctions, cutIntoSegments } from "./junctions.js";
import { bitOf, NO_SITE, WireGraph } from "./wire-graph.js";

export interface CrossingGraph {
  readonly region: Region;
  /** Whether every choice of layers, or one as good, is a colouring of it. */
  readonly isComplete: boolean;
  readonly wireGraph: WireGraph;
  /** For each of its steps and sites. */
  readonly segmentOf: Int32Array;
  readonly partOf: Int32Array;
  readonly layers: number;
  /** The parts below this are segments, and the others junctions. */
  readonly segmentCount: number;
  readonly partCount: number;
  /** For each part: its net's place in the region, the layers that it may take, and those that its pin needs. */
  readonly net: Int32Array;
  readonly allowed: Int32Array;
  readonly pinned: Int32Array;
  /** A junction's segments, and a segment's junctions. */
  readonly links: Lists;
  readonly crossings: Lists;
  /** Each segment's layer in the given routing. */
  readonly given: Int32Array;
}

/** Above this, heuristics do better on the smaller graph, in the time that they have. */
const MOST_STEPS_IN_FULL = 12_000;

/** Unless `mustBeComplete`, a large routing gets a graph that lacks some places for vias. */
export function crossingGraphOf(
  region: Region,
  wires: readonly Wire[],
  mustBeComplete: boolean = false,
): CrossingGraph {
  const wireGraph = new WireGraph(region, wires);
  const isComplete = mustBeComplete || wireGraph.stepCount <= MOST_STEPS_IN_FULL;
  return crossingGraphWith(region, wireGraph, chooseJunctions(region, wireGraph, isComplete), isComplete);
}

/** `isJunction` marks the sites where a via may stand, which must include all pins, forks and present vias. */
export function crossingGraphWith(
  region: Region,
  wireGraph: WireGraph,
  isJunction: Uint8Array,
  isComplete: boolean,
): CrossingGraph {
  const { siteCount, endsAt } = wireGraph;
  const { segmentOf, given } = cutIntoSegments(wireGraph, isJunction);
  const partOf = new Int32Array(siteCount);
  let partCount = given.length;
  for (let site = 0; site < siteCount; site++)
    partOf[site] = isJunction[site] ? partCount++ : segmentOf[endsAt.items[endsAt.start[site]] >> 1];
  const [links, crossings] = [new Pairs(), new Pairs()];
  for (let site = 0; site < siteCount; site++) {
    for (let other = wireGraph.next[site]; other !== NO_SITE; other = wireGraph.next[other])
      crossings.add(partOf[site], partOf[other]);
    for (let at = endsAt.start[site]; isJunction[site] && at < endsAt.start[site + 1]; at++)
      links.add(partOf[site], segmentOf[endsAt.items[at] >> 1]);
  }
  const shape = {
    region,
    isComplete,
    wireGraph,
    segmentOf,
    partOf,
    layers: layerCount(region),
    segmentCount: given.length,
    partCount,
    given,
  };
  return { ...shape, ...rulesOf(shape), links: links.lists(partCount), crossings: crossings.lists(partCount) };
}

type PartRules = Pick<CrossingGraph, "net" | "allowed" | "pinned">;

function rulesOf(shape: Omit<CrossingGraph, keyof PartRules | "links" | "crossings">): PartRules {
  const { region, wireGraph, segmentOf, partOf, layers, partCount } = shape;
  const placeOf = new Map(region.nets.map(({ id }, place) => [id, place]));
  const [net, pinned] = [new Int32Array(partCount), new Int32Array(partCount)];
  const allowed = new Int32Array(partCount).fill(2 ** layers - 1);
  const bitsFor = (way: "H" | "V"): number => layersFor(region, way).reduce((bits, layer) => bits | bitOf(layer), 0);
  const [alongRows, alongColumns] = [bitsFor("H"), bitsFor("V")];
  for (let step = 0; step < wireGraph.stepCount; step++) {
    net[segmentOf[step]] = placeOf.get(wireGraph.net[wireGraph.ends[2 * step]]) ?? 0;
    allowed[segmentOf[step]] &= wireGraph.isHorizontal(step) ? alongRows : alongColumns;
  }
  for (let site = 0; site < wireGraph.siteCount; site++) {
    const [part, x, y] = [partOf[site], wireGraph.x[site], wireGraph.y[site]];
    if (part >= shape.segmentCount) net[part] = placeOf.get(wireGraph.net[site]) ?? 0;
    pinned[part] |= wireGraph.pinned[site];
    // No via may stand outside the grid.
    if (!isInside(region, x, y)) allowed[part] &= wireGraph.pinned[site] || -1;
    else
      for (const obstacle of region.obstacles)
        for (let layer = 1; layer <= layers; layer++) if (covers(obstacle, x, y, layer)) allowed[part] &= ~bitOf(layer);
  }
  return { net, allowed, pinned };
}

/** The edges of a graph. */
export class Pairs {
  private readonly owners: number[] = [];
  private readonly others: number[] = [];

  add(one: number, other: number): void {
    if (one === other) return;
    this.owners.push(one, other);
    this.others.push(other, one);
  }

  /** Without repeats. */
  lists(count: number): Lists {
    const { start, items } = groupedBy(this.owners, count, this.others);
    const listedFor = new Int32Array(count).fill(-1);
    let kept = 0;
    for (let owner = 0, at = 0; owner < count; owner++) {
      for (; at < start[owner + 1]; at++) {
        if (listedFor[items[at]] === owner) continue;
        listedFor[items[at]] = owner;
        items[kept++] = items[at];
      }
      start[owner + 1] = kept;
    }
    return { start, items };
  }
}
