// Steiner partition inequalities for a net with all terminals on the border, Steiner cuts among them. The cheapest
// partition for each set of gaps is a Steiner tree over the faces, which Dreyfus and Wagner's recursion finds.
import { cheapestFace, type DualGraph, lower, NO_EDGE, type Reach, traceBack } from "./dual-graph.js";
import { type Inequality, type PlanarNet, VIOLATION } from "./plane.js";

/** The time triples with each. */
export const MOST_TERMINALS = 7;
/** Added to each edge's use, so that cuts of few edges are found, which are the stronger. Failing that, far less is. */
const BREVITIES = [1e-2, 1e-6];
/** After each find its edges count as used, so that the next cuts lie elsewhere. */
const REPEATS = 10;

export function brokenPartitions(dual: DualGraph, net: PlanarNet): Inequality[] {
  const places = net.terminals.map((point) => dual.placeOf(point)).sort((one, other) => one - other);
  const found: Inequality[] = [];
  for (const brevity of BREVITIES) {
    const use = net.use.slice();
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      const weights = use.map((each, edge) => (net.mayUse(edge) ? each + brevity : 0));
      const broken = cheapestPartitions(dual, places, weights).filter(
        ({ edges, parts }) => edges.reduce((sum, edge) => sum + use[edge], 0) < parts - 1 - VIOLATION,
      );
      if (broken.length === 0) break;
      for (const { edges, parts } of broken) {
        found.push({ variables: net.variablesOf(edges), least: parts - 1 });
        for (const edge of edges) if (net.mayUse(edge)) use[edge] = Math.max(1, use[edge]);
      }
    }
    if (found.length > 0) break;
  }
  return found;
}

/** One for each set of two gaps or more. */
function cheapestPartitions(
  dual: DualGraph,
  places: readonly number[],
  weights: Float64Array,
): { edges: number[]; parts: number }[] {
  // By set of gaps and face: the cheapest tree that joins them, and the part of the set that branches off there.
  const trees: Reach[] = [];
  const branches: Int32Array[] = [];
  const trace = (gaps: number, face: number, crossed: Set<number>): void => {
    const fork = traceBack(trees[gaps], face, crossed);
    if (!branches[gaps]) return;
    trace(branches[gaps][fork], fork, crossed);
    trace(gaps ^ branches[gaps][fork], fork, crossed);
  };
  for (const [gap, place] of places.entries())
    trees[1 << gap] = dual.fromGap(place, places[(gap + 1) % places.length], weights);
  const partitions = [];
  for (let gaps = 3; gaps < 1 << places.length; gaps++) {
    if (trees[gaps]) continue;
    [trees[gaps], branches[gaps]] = [dual.newReach(), new Int32Array(dual.faceCount)];
    for (let part = (gaps - 1) & gaps; part > (gaps ^ part); part = (part - 1) & gaps)
      for (let face = 0; face < dual.faceCount; face++)
        if (lower(trees[gaps], face, trees[part].cost[face] + trees[gaps ^ part].cost[face], NO_EDGE, -1))
          branches[gaps][face] = part;
    const { cost } = dual.spread(trees[gaps], weights);
    const crossed = new Set<number>();
    trace(
      gaps,
      cheapestFace(dual.faceCount, (face) => cost[face]),
      crossed,
    );
    partitions.push({ edges: [...crossed], parts: places.filter((_, gap) => gaps & (1 << gap)).length });
  }
  return partitions;
}
