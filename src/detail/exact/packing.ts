// Steiner tree packing in a region of fixed size. A Lagrangian relaxation gives a first bound, and rules out the arcs
// that no better packing than the known one can have. HiGHS searches what is left.
import type { Highs } from "highs";
import { buildGraph } from "../graph/builder.js";
import { type Graph, STEP } from "../graph/graph.js";
import { costOf, routingOf } from "../graph/tree.js";
import type { Region } from "../model/region.js";
import { type Routing, totalsOf } from "../model/routing.js";
import { prunedState } from "../negotiated/prune.js";
import type { Formulation } from "../run/settings.js";
import { type Stop, shareOf, shouldStop } from "../run/stop.js";
import type { CuttingPlanes } from "../summary.js";
import { solveByCuts } from "./cuts/cut-formulation.js";
import { solveByFlows } from "./flow-formulation.js";
import { type Formulate, openArcs, type SolveResult } from "./formulation.js";
import { LagrangianBound } from "./lagrangian-bound.js";
import { leastVias } from "./least-vias.js";
import { type Program, UNBOUNDED, withProgram } from "./program.js";
import { provenUpTo } from "./proof.js";

export interface Packing {
  readonly region: Region;
  readonly overhang: number;
  readonly start?: Routing;
  readonly formulation: Formulation;
  /** False leaves the bounds to the formulation alone. */
  readonly polish: boolean;
  readonly stop: Stop;
}

export interface Packed {
  readonly routing?: Routing;
  readonly cost: number;
  /** Infinite if there is no packing. */
  readonly bound: number;
  readonly cuttingPlanes?: CuttingPlanes;
}

const FORMULATE: Record<Formulation, Formulate> = { flow: solveByFlows, cuts: solveByCuts };
const RELAXATION_SHARE = 0.5;

export function pack(highs: Highs, { region, overhang, start, formulation, polish, stop }: Packing): Packed {
  const viaCost = region.model === "layered" ? 1 : 0;
  const graph = buildGraph(region, { overhang, viaCost: viaCost * STEP });
  const totals = start && totalsOf(start.wires);
  // No packing has more edges than the graph has nodes.
  const cutoff = totals ? totals.wire + viaCost * totals.vias : graph.nodeCount + 1;
  const vias = polish ? leastVias(region) : 0;
  // A bound for the wire alone may have the vias added that crossings force.
  const relaxations = polish ? [{ lagrangian: new LagrangianBound(graph), extra: 0 }] : [];
  if (vias > 0)
    relaxations.unshift({ lagrangian: new LagrangianBound(buildGraph(region, { overhang, viaCost: 0 })), extra: vias });
  const relaxedBound = raiseAll(relaxations, cutoff, shareOf(stop, RELAXATION_SHARE));
  const search = (program: Program): SolveResult =>
    FORMULATE[formulation](program, { graph, cutoff, vias, usable: usableUnderAll(graph, relaxations, cutoff - 1) });
  const result: SolveResult =
    provenUpTo(cutoff, relaxedBound) < cutoff && !shouldStop(stop) ? withProgram(highs, stop, search) : { bound: 0 };
  const bound = provenUpTo(cutoff, Math.max(relaxedBound, result.bound));
  const { cuttingPlanes } = result;
  if (result.edges) {
    const { trees } = prunedState(graph, result.edges);
    return { routing: routingOf(graph, trees), cost: costOf(trees) / STEP, bound, cuttingPlanes };
  }
  return start
    ? { routing: start, cost: cutoff, bound, cuttingPlanes }
    : { cost: UNBOUNDED, bound: bound < cutoff ? bound : UNBOUNDED };
}

/** Its bound leaves out `extra` of the cost. */
interface Relaxation {
  readonly lagrangian: LagrangianBound;
  readonly extra: number;
}

function raiseAll(relaxations: readonly Relaxation[], cutoff: number, stop: Stop): number {
  let best = 0;
  for (const { lagrangian, extra } of relaxations) {
    lagrangian.raise(cutoff - extra, () => shouldStop(stop) || provenUpTo(cutoff, best) === cutoff);
    best = Math.max(best, lagrangian.value + extra);
  }
  return best;
}

function usableUnderAll(graph: Graph, relaxations: readonly Relaxation[], limit: number): Uint8Array[] {
  return relaxations
    .map(({ lagrangian, extra }) => lagrangian.usableArcs(limit - extra))
    .reduce(
      (usable, others) => usable.map((arcs, net) => arcs.map((isUsable, arc) => isUsable & others[net][arc])),
      graph.nets.map((_, net) => openArcs(graph, net)),
    );
}
