// Chooses the sites where a via may stand, and cuts the wires into segments there.
import { covers, layerCount, type Region } from "../model/region.js";
import type { WireGraph } from "./wire-graph.js";

/** A site inside a wire is crossed, by another net or an obstacle, or clear. Pins, ends and forks are special. */
export const [CROSSED, CLEAR, SPECIAL] = [0, 1, 2];

export function kindsOfSites({ obstacles }: Region, wireGraph: WireGraph): Uint8Array {
  const { siteCount, pinned, x, y } = wireGraph;
  return new Uint8Array(siteCount).map((_, site) => {
    if (wireGraph.degreeOf(site) !== 2 || pinned[site] !== 0) return SPECIAL;
    const isBlocked = obstacles.some((obstacle) => covers(obstacle, x[site], y[site], obstacle.layer ?? 1));
    return wireGraph.sitesWith(site) > 1 || isBlocked ? CROSSED : CLEAR;
  });
}

/** Marks the sites that any graph needs as junctions: pins on a layer, forks, and the present vias. */
export function neededJunctions(wireGraph: WireGraph, kinds: Uint8Array): Uint8Array {
  const { layer, pinned } = wireGraph;
  const { start, items } = wireGraph.endsAt;
  return kinds.map((kind, site) =>
    kind === SPECIAL
      ? Number(wireGraph.degreeOf(site) !== 1 || pinned[site] !== 0)
      : Number(layer[items[start[site]] >> 1] !== layer[items[start[site] + 1] >> 1]),
  );
}

/** Whether a via may move along its wire to any clear site, which then changes layers there. */
export function canViasSlide(region: Region): boolean {
  return !/[HV]/.test(region.directions) && !(region.adjacentVias && layerCount(region) > 2);
}

/**
 * Marks those sites. It leaves out those that some optimum does not need: on a stretch that nothing crosses one site is
 * as good as another, and a via next to such a stretch can slide onto it. Unless `isComplete`, it also puts no new via
 * where another net passes, which makes a large graph several times smaller.
 */
export function chooseJunctions(region: Region, wireGraph: WireGraph, isComplete: boolean): Uint8Array {
  const { siteCount, ends } = wireGraph;
  const { start, items } = wireGraph.endsAt;
  const layers = layerCount(region);
  const canSlide = canViasSlide(region);
  const kinds = kindsOfSites(region, wireGraph);
  const isJunction = neededJunctions(wireGraph, kinds);
  const beside = (site: number, side: number): number => ends[items[start[site] + side] ^ 1];
  const isServed = new Uint8Array(siteCount);
  const serveStretch = (site: number): void => {
    for (const open = [site]; open.length > 0; ) {
      const next = open.pop() ?? site;
      if (kinds[next] !== CLEAR || isServed[next]) continue;
      isServed[next] = 1;
      open.push(beside(next, 0), beside(next, 1));
    }
  };
  for (let site = 0; site < siteCount; site++) if (canSlide && isJunction[site]) serveStretch(site);
  for (let site = 0; site < siteCount; site++) {
    if (kinds[site] === CLEAR && !isServed[site]) {
      isJunction[site] = 1;
      if (canSlide) serveStretch(site);
    } else if (kinds[site] === CROSSED && isComplete && wireGraph.sitesWith(site) < layers) {
      if (!canSlide || (kinds[beside(site, 0)] !== CLEAR && kinds[beside(site, 1)] !== CLEAR)) isJunction[site] = 1;
    }
  }
  return isJunction;
}

/** Numbers the runs of steps between junctions. Returns each step's segment, and each segment's layer. */
export function cutIntoSegments(
  wireGraph: WireGraph,
  isJunction: Uint8Array,
): { segmentOf: Int32Array; given: Int32Array } {
  const { stepCount, ends } = wireGraph;
  const { start, items } = wireGraph.endsAt;
  const segmentOf = new Int32Array(stepCount).fill(-1);
  const given: number[] = [];
  for (let step = 0; step < stepCount; step++) {
    if (segmentOf[step] >= 0) continue;
    const segment = given.push(wireGraph.layer[step]) - 1;
    segmentOf[step] = segment;
    for (let side = 0; side < 2; side++) {
      for (let end = 2 * step + side; !isJunction[ends[end]] && wireGraph.degreeOf(ends[end]) === 2; ) {
        const onward = items[start[ends[end]]] ^ items[start[ends[end]] + 1] ^ end;
        if (segmentOf[onward >> 1] >= 0) break;
        segmentOf[onward >> 1] = segment;
        end = onward ^ 1;
      }
    }
  }
  return { segmentOf, given: Int32Array.from(given) };
}
