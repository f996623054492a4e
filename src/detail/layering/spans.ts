// A choice of layers is one span for each part of the crossing graph: the layers that it takes, as bits.
import { merged, via, type Wire } from "../model/routing.js";
import type { CrossingGraph } from "./crossing-graph.js";

const layerOf = (bit: number): number => 32 - Math.clz32(bit);

/** All layers from the lowest of these to the highest. */
export function filled(bits: number): number {
  return bits === 0 ? 0 : (2 << (31 - Math.clz32(bits))) - (bits & -bits);
}

/** Every run of layers that a junction may take. */
export function runsOf({ layers, region }: CrossingGraph): number[] {
  const runs: number[] = [];
  for (let low = 0; low < layers; low++)
    for (let high = low; high < (region.adjacentVias ? Math.min(layers, low + 2) : layers); high++)
      runs.push(filled((1 << low) | (1 << high)));
  return runs;
}

export function viasIn(span: number): number {
  return span === 0 ? 0 : Math.clz32(span & -span) - Math.clz32(span);
}

export function spanOfJunction({ links, pinned }: CrossingGraph, junction: number, spans: ArrayLike<number>): number {
  let bits = pinned[junction];
  for (let at = links.start[junction]; at < links.start[junction + 1]; at++) bits |= spans[links.items[at]];
  return filled(bits);
}

/** The layers of all parts, from those of the segments. */
export function spansOf(graph: CrossingGraph, colours: ArrayLike<number>): Int32Array {
  return Int32Array.from({ length: graph.partCount }, (_, part) =>
    part < graph.segmentCount ? colours[part] : spanOfJunction(graph, part, colours),
  );
}

/** Those of the routing that the graph was made from. */
export function givenSpans(graph: CrossingGraph): Int32Array {
  return spansOf(graph, graph.given);
}

export function viaCount({ segmentCount }: CrossingGraph, spans: Int32Array): number {
  return spans.subarray(segmentCount).reduce((sum, span) => sum + viasIn(span), 0);
}

export function wiresOf({ wireGraph, segmentOf, partOf }: CrossingGraph, spans: Int32Array): Wire[] {
  const { net, x, y, ends, stepCount } = wireGraph;
  const wires: Wire[] = [];
  for (let first = 0, step = 0; step < stepCount; step++) {
    const span = spans[segmentOf[step]];
    const [from, to] = [ends[2 * first], ends[2 * step + 1]];
    const goesOn = step + 1 < stepCount && ends[2 * step + 2] === to && spans[segmentOf[step + 1]] === span;
    if (goesOn && wireGraph.isHorizontal(step + 1) === wireGraph.isHorizontal(step)) continue;
    wires.push({
      net: net[from],
      x1: x[from],
      y1: y[from],
      z1: layerOf(span),
      x2: x[to],
      y2: y[to],
      z2: layerOf(span),
    });
    first = step + 1;
  }
  for (let site = 0; site < wireGraph.siteCount; site++) {
    const span = spans[partOf[site]];
    if (viasIn(span) > 0) wires.push(via(net[site], x[site], y[site], layerOf(span & -span), layerOf(span)));
  }
  return merged(wires);
}
