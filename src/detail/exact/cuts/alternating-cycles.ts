// Alternating cycle inequalities. Cut the grid into 2k sectors that hold a terminal of two nets in turn, and pick one
// edge between each two neighbours. The nets cannot both be joined on that cycle, and need k - 1 edges more between
// sectors. A diagonal between two sectors of one net is of no use to the other, and does not count for it.
import { DisjointSets } from "../../../base/disjoint-sets.js";
import { leastBy } from "../../../base/least-by.js";
import { cheapestFace, type DualGraph, lower, NO_EDGE, type Reach, traceBack } from "./dual-graph.js";
import { type Inequality, ifBroken, type PlanarNet, type Plane } from "./plane.js";

const BREVITY = 1e-4;
const MOST_GAPS = 8;

/** Along the border, from a terminal of one net to the next terminal, which is of the other net. */
interface Gap {
  readonly reach: Reach;
  /** That next terminal, and which of the two nets it belongs to. */
  readonly point: number;
  readonly owner: number;
}

/** Both nets must have all their terminals on the border. */
export function brokenCycles(dual: DualGraph, nets: readonly [PlanarNet, PlanarNet]): Inequality[] {
  const around = nets
    .flatMap(({ terminals }, owner) => terminals.map((point) => ({ point, owner, place: dual.placeOf(point) })))
    .sort((one, other) => one.place - other.place);
  const changes = around
    .map((before, at) => [before, around[(at + 1) % around.length]])
    .filter(([before, after]) => before.owner !== after.owner && before.place !== after.place);
  if (changes.length < 4) return [];
  const weights = nets[0].use.map((use, edge) => use + nets[1].use[edge] + BREVITY);
  const gaps = changes
    .slice(0, MOST_GAPS)
    .map(([before, after]) => ({ ...after, reach: dual.fromGap(before.place, after.place, weights, true) }));
  const cuts = alternatingFours(gaps).flatMap((four) =>
    [four, [...four.slice(1), four[0]]].map((turned) => ({ gaps: turned, crossed: withDiagonal(dual, turned, nets) })),
  );
  if (gaps.length > 4 && alternates(gaps)) cuts.push({ gaps, crossed: star(dual, gaps) });
  return cuts.flatMap((cut) => cycleInequality(dual.plane, nets, cut.gaps, cut.crossed)).slice(0, 2);
}

function alternates(gaps: readonly Gap[]): boolean {
  return gaps.every(({ owner }, at) => owner !== gaps[(at + 1) % gaps.length].owner);
}

function alternatingFours(gaps: readonly Gap[]): Gap[][] {
  const subsets = Array.from({ length: 1 << gaps.length }, (_, bits) => gaps.filter((_gap, at) => bits & (1 << at)));
  return subsets.filter((subset) => subset.length === 4 && alternates(subset));
}

/** What the legs from these gaps to a face cost, each less its fullest edge. */
function legsTo({ faceCount }: DualGraph, gaps: readonly Gap[], face: number): number {
  return gaps.reduce((sum, { reach }) => sum + reach.cost[faceCount + face], 0);
}

function star(dual: DualGraph, gaps: readonly Gap[]): Set<number> {
  const centre = cheapestFace(dual.faceCount, (face) => legsTo(dual, gaps, face));
  const crossed = new Set<number>();
  for (const { reach } of gaps) traceBack(reach, dual.faceCount + centre, crossed);
  return crossed;
}

/** The first two legs meet at one face and the last two at another. Between those, the second and fourth sectors touch. */
function withDiagonal(dual: DualGraph, gaps: readonly Gap[], nets: readonly PlanarNet[]): Set<number> {
  const [near, far] = [gaps.slice(0, 2), gaps.slice(2)];
  const diagonal = dual.newReach();
  for (let face = 0; face < dual.faceCount; face++) lower(diagonal, face, legsTo(dual, near, face), NO_EDGE, -1);
  dual.spread(
    diagonal,
    nets[gaps[1].owner].use.map((use) => use + BREVITY),
  );
  const last = cheapestFace(dual.faceCount, (face) => diagonal.cost[face] + legsTo(dual, far, face));
  const crossed = new Set<number>();
  const first = traceBack(diagonal, last, crossed);
  for (const gap of gaps) traceBack(gap.reach, dual.faceCount + (near.includes(gap) ? first : last), crossed);
  return crossed;
}

/** It is read from the sectors alone, so it holds whatever the search has cut. */
function cycleInequality(
  plane: Plane,
  nets: readonly PlanarNet[],
  gaps: readonly Gap[],
  crossed: Set<number>,
): Inequality[] {
  const sectorOf = sectorsOf(plane, gaps, crossed);
  if (!sectorOf) return [];
  const count = gaps.length;
  const between = plane.edges
    .map((edge) => ({ edge, one: sectorOf[edge >> 1], other: sectorOf[plane.headOf(edge)] }))
    .filter(({ one, other }) => one !== other);
  const cycle = gaps.map((_, sector) =>
    leastBy(
      between.filter(({ one, other }) => [one, other].includes(sector) && [one, other].includes((sector + 1) % count)),
      [({ edge }) => -nets[0].use[edge] - nets[1].use[edge]],
    ),
  );
  const counted = between.filter((each) => !cycle.includes(each));
  // Only one net is spared its diagonals, so that none of them can cross.
  return [0, 1]
    .flatMap((spared) => {
      const isSpared = ({ one, other }: (typeof between)[number]): boolean =>
        gaps[one].owner !== spared && gaps[other].owner !== spared;
      const edgesOf = [0, 1].map((net) =>
        counted.filter((each) => net !== spared || !isSpared(each)).map(({ edge }) => edge),
      );
      return ifBroken(nets, edgesOf, count / 2 - 1);
    })
    .sort((one, other) => one.variables.length - other.variables.length)
    .slice(0, 1);
}

/** For each point, the gap that its sector follows. What the cut encloses goes to the first. Nothing if two are one. */
function sectorsOf(plane: Plane, gaps: readonly Gap[], crossed: Set<number>): Int32Array | undefined {
  const parts = new DisjointSets();
  parts.reset(plane.pointCount);
  for (const edge of plane.edges) if (!crossed.has(edge)) parts.join(edge >> 1, plane.headOf(edge));
  const leaders = gaps.map(({ point }) => parts.find(point));
  if (new Set(leaders).size < gaps.length) return undefined;
  return new Int32Array(plane.pointCount).map((_, point) => Math.max(0, leaders.indexOf(parts.find(point))));
}
