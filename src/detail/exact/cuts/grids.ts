// Grid inequalities. Two nets that enter a ladder of h by 2 points at its ends, and change rails, cannot pass each
// other within it. So one of them uses an edge outside that joins two of the ladder's points, by whatever way.
import { type GrownParts, growParts } from "./grown-parts.js";
import { type Inequality, ifBroken, type PlanarNet, type Plane } from "./plane.js";

const FEWEST_RUNGS = 3;
/** A net is taken to run along a ladder where it has more than this on the two rails. */
const PRESENT = 0.5;

/** Two neighbouring lines of the grid: their first points, the step along them, and their number of points. */
interface Rails {
  readonly starts: readonly [number, number];
  readonly step: number;
  readonly length: number;
}

export function brokenGrids(plane: Plane, nets: readonly PlanarNet[]): Inequality[] {
  const { width, height } = plane;
  const railsOf = (count: number, aside: number, step: number, length: number): Rails[] =>
    Array.from({ length: count - 1 }, (_, line) => ({ starts: [line * aside, (line + 1) * aside], step, length }));
  const fullestFirst = new Map(
    nets.map((net) => [net, plane.edges.toSorted((one, other) => net.use[other] - net.use[one])]),
  );
  const found: Inequality[] = [];
  for (const rails of [...railsOf(width, 1, width, height), ...railsOf(height, width, 1, width)]) {
    for (const { pair, points } of laddersOn(plane, rails, nets)) {
      const parts = pair.map((net) => partsAround(plane, points, fullestFirst.get(net) ?? []));
      const entersAt = (at: number, ends: readonly number[]): boolean =>
        ends.every((end) => pair[at].terminals.some((terminal) => parts[at].sets.find(terminal) === end));
      const diagonals = [
        [points[0], points[points.length - 1]],
        [points[1], points[points.length - 2]],
      ];
      if ([0, 1].some((at) => entersAt(at, diagonals[0]) && entersAt(1 - at, diagonals[1])))
        found.push(
          ...ifBroken(
            pair,
            parts.map(({ between }) => between),
            1,
          ),
        );
    }
  }
  return found;
}

/** The longest stretches along which two nets both run, with their points rung by rung. */
function* laddersOn(
  plane: Plane,
  { starts, step, length }: Rails,
  nets: readonly PlanarNet[],
): Iterable<{ pair: PlanarNet[]; points: number[] }> {
  const rungAt = (at: number): number[] => starts.map((start) => start + at * step);
  const present = Array.from({ length: length - 1 }, (_, at) => {
    const edges = rungAt(at).map((point) => plane.edgeBetween(point, point + step));
    return nets.filter((net) => net.useOf(edges) > PRESENT);
  });
  for (const [first, here] of present.entries()) {
    for (const pair of here.flatMap((one, at) => here.slice(0, at).map((other) => [one, other]))) {
      const runsAt = (at: number): boolean => pair.every((net) => present[at]?.includes(net));
      if (runsAt(first - 1) || !pair.some(({ isFractional }) => isFractional)) continue;
      let rungs = 2;
      while (runsAt(first + rungs - 1)) rungs++;
      if (rungs >= FEWEST_RUNGS)
        yield { pair, points: Array.from({ length: rungs }, (_, at) => rungAt(first + at)).flat() };
    }
  }
}

/** A part for each point of the ladder, grown along the edges outside it. */
function partsAround(plane: Plane, points: readonly number[], edges: readonly number[]): GrownParts<number> {
  const ladder = new Set(points);
  const outside = edges.filter((edge) => !ladder.has(edge >> 1) || !ladder.has(plane.headOf(edge)));
  return growParts(ladder, plane.pointCount, outside, (edge) => [edge >> 1, plane.headOf(edge)]);
}
