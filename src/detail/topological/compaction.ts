// Lays each wire on the contour of those below it on its layer, which gives the least height. That leaves them full of
// steps, so each trunk is then pulled as straight as its neighbours allow.
import { type ConstraintGraph, reachOf, type TrackElement } from "./constraint-graph.js";

const SWEEPS = 8;
/** Of equally short paths, a trunk takes the one that leaves room for those that come next. */
const DRIFT = 1e-4;

/** Returns the height. */
export function followContours({ elements }: ConstraintGraph): number {
  for (const element of elements) element.y = floorOf(element);
  return elements.reduce((top, { y, width }) => Math.max(top, y + width - 1), 1);
}

export function straighten({ elements }: ConstraintGraph, height: number): void {
  const chains: TrackElement[][] = [];
  for (const [at, element] of elements.entries()) {
    const before = elements[at - 1];
    if (
      before?.origin.y1 === element.origin.y1 &&
      before.verticals.some((verticalWire) => element.verticals.includes(verticalWire))
    )
      chains[chains.length - 1].push(element);
    else chains.push([element]);
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (const chain of chains.reverse()) straightenChain(chain, height, sweep % 2 === 0 ? -DRIFT : DRIFT);
}

function floorOf({ below }: TrackElement): number {
  return below.reduce((floor, { y, width }) => Math.max(floor, y + width), 1);
}

/** The shortest path for a chain of elements, by dynamic programming over their tracks. */
function straightenChain(chain: readonly TrackElement[], height: number, drift: number): void {
  const level = chain[0].origin.y1;
  const tables: Float64Array[] = [];
  for (const element of chain) {
    const table = reachable(tables.at(-1) ?? new Float64Array(height + 1));
    const floor = floorOf(element);
    const ceiling = element.above.reduce((least, { y }) => Math.min(least, y), height + 1) - element.width;
    const anchors = element.verticals
      .filter(({ origin }) => origin.y1 !== origin.y2)
      .map((verticalWire) => ({
        ...reachOf(
          verticalWire,
          verticalWire.elements.filter(({ origin }) => origin.y1 !== level),
          height,
        ),
        verticalWire,
      }))
      .map(({ low, high, verticalWire }) => ({
        low,
        high,
        share: 1 / verticalWire.elements.filter(({ origin }) => origin.y1 === level).length,
      }))
      .filter(({ low, high }) => low <= high);
    for (let y = 0; y <= height; y++) {
      table[y] += y < floor || y > ceiling ? Number.POSITIVE_INFINITY : drift * y;
      for (const { low, high, share } of anchors) table[y] += share * Math.max(0, low - y, y - high);
    }
    tables.push(table);
  }
  for (let at = chain.length - 1; at >= 0; at--) {
    const total = tables[at].map((cost, y) => cost + Math.abs(y - (chain[at + 1]?.y ?? y)));
    chain[at].y = total.reduce((best, cost, y) => (cost < total[best] ? y : best), 0);
  }
}

/** The least cost of being on each track, after a jog from wherever is best. */
function reachable(costs: Float64Array): Float64Array {
  const table = costs.slice();
  for (let y = 1; y < table.length; y++) table[y] = Math.min(table[y], table[y - 1] + 1);
  for (let y = table.length - 2; y >= 0; y--) table[y] = Math.min(table[y], table[y + 1] + 1);
  return table;
}
