// One variable for each net and edge. The inequalities are too many to list, so each solve adds those that it breaks:
// first with fractions, while that pays, and then in whole numbers, until the answer is a packing.
import { appendTo } from "../../../base/lists.js";
import type { Graph } from "../../graph/graph.js";
import { type Candidates, requireVias, type SolveResult } from "../formulation.js";
import { type Answer, type Program, sumOf, UNBOUNDED } from "../program.js";
import { provenUpTo } from "../proof.js";
import { barredByCriticalCuts } from "./critical-cuts.js";
import { type Edge, EdgeModel } from "./edge-model.js";
import { Plane } from "./plane.js";
import { Separator } from "./separator.js";

/** The fractional phase ends when so many solves have raised the bound by less than this. */
const TAIL_SOLVES = 20;
const TAIL_GAIN = 0.01;

export function solveByCuts(program: Program, candidates: Candidates): SolveResult {
  const { graph, usable, cutoff } = candidates;
  const [model, plane] = [new EdgeModel(graph), new Plane(graph)];
  const { barred, count: criticalCut } = barredByCriticalCuts(plane);
  const edgesOf = usable.map((isUsable, net) =>
    model.addEdges(program, isUsable, (node) => node < graph.firstPin && barred[net][plane.pointOf(node)] === 1),
  );
  addFirstRows(program, graph, edgesOf);
  requireVias(program, candidates, edgesOf.flat());
  const separator = new Separator(
    program,
    graph,
    plane,
    edgesOf,
    edgesOf.map((edges) => model.starsOf(edges)),
  );
  const bounds: number[] = [];
  const isOpen = ({ bound, isFinished }: Answer): boolean => {
    bounds.push(Math.max(bound, bounds.at(-1) ?? 0));
    return isFinished && provenUpTo(cutoff, bound) < cutoff;
  };
  for (let answer = program.relax(); isOpen(answer) && answer.values; answer = program.relax()) {
    if (answer.bound < (bounds.at(-TAIL_SOLVES) ?? -1) + TAIL_GAIN) break;
    program.dropIdleCuts();
    if (!separator.separate(answer.values)) break;
  }
  const root = { bound: Math.min(cutoff, bounds[bounds.length - 1]), rounds: bounds.length };
  const result = (edges?: number[][]): SolveResult => ({
    bound: bounds[bounds.length - 1],
    edges,
    cuttingPlanes: { ...root, inequalities: { ...separator.counts, criticalCut } },
  });
  while (provenUpTo(cutoff, bounds[bounds.length - 1]) < cutoff) {
    const answer = program.solve(cutoff);
    const goesOn = isOpen(answer);
    const { values } = answer;
    if (values && !separator.separate(values.map(Math.round)))
      return result(edgesOf.map((edges) => model.graphEdgesOf(edges, values)));
    if (!goesOn) break;
  }
  return result();
}

/** A pin has one edge, and an edge one net. */
function addFirstRows(program: Program, graph: Graph, edgesOf: readonly Edge[][]): void {
  const users = new Map<string, number[]>();
  for (const [net, edges] of edgesOf.entries()) {
    for (const pin of graph.pinsOf[net])
      program.addRow(1, sumOf(edges.filter(({ head }) => head === pin).map(({ variable }) => variable)), 1);
    for (const { path, variable } of edges) appendTo(users, path.toSorted().join(), variable);
  }
  for (const variables of users.values()) if (variables.length > 1) program.addRow(-UNBOUNDED, sumOf(variables), 1);
}
