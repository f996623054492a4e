// One variable for each net and edge. The inequalities are too many to list, so each solve adds those that it breaks:
// first with fractions, while that pays, and then in whole numbers, until the answer is a packing.
import { appendTo } from "../../base/lists.js";
import { type Graph, isExclusive } from "../graph/graph.js";
import { type Candidates, chosenEdges, type Link, requireVias, type SolveResult, usableArcs } from "./formulation.js";
import { type Answer, type Program, sumOf, UNBOUNDED } from "./program.js";
import { brokenCuts, brokenManhattan, brokenPartition, type Incidence } from "./separation.js";

/** The fractional phase ends when so many solves have raised the bound by less than this. */
const TAIL_SOLVES = 20;
const TAIL_GAIN = 0.01;

export function solveByCuts(program: Program, candidates: Candidates): SolveResult {
  const { graph, usable, cutoff } = candidates;
  const linksOf = usable.map((isUsable) => addEdges(program, graph, isUsable));
  const incidences = linksOf.map(incidenceOf);
  addDegreeRows(program, graph, incidences);
  requireVias(program, candidates, linksOf.flat());
  const separate = (values: Float64Array): boolean => {
    const before = program.termCount;
    for (const [net, pins] of graph.pinsOf.entries()) {
      for (const cut of brokenCuts(incidences[net], pins, values)) program.addRow(1, sumOf(cut), UNBOUNDED);
      const partition = brokenPartition(linksOf[net], pins, graph.nodeCount, values);
      if (partition) program.addRow(pins.length - 1, sumOf(partition), UNBOUNDED);
    }
    for (const variables of brokenManhattan(graph, incidences, values)) program.addRow(-UNBOUNDED, sumOf(variables), 1);
    return program.termCount > before;
  };
  const bounds: number[] = [];
  const isOpen = ({ bound, isFinished }: Answer): boolean => {
    bounds.push(Math.max(bound, bounds.at(-1) ?? 0));
    return isFinished && bound < cutoff - 0.5;
  };
  for (
    let answer = program.relax();
    isOpen(answer) && answer.values && separate(answer.values);
    answer = program.relax()
  )
    if (answer.bound < (bounds.at(-TAIL_SOLVES) ?? -1) + TAIL_GAIN) break;
  for (;;) {
    const answer = program.solve(cutoff);
    const goesOn = isOpen(answer);
    const { values } = answer;
    const bound = bounds[bounds.length - 1];
    if (values && !separate(values.map(Math.round)))
      return { bound, edges: linksOf.map((links) => chosenEdges(links, values)) };
    if (!goesOn) return { bound };
  }
}

function addEdges(program: Program, graph: Graph, isUsable: Uint8Array): Link[] {
  const edges = new Map(
    usableArcs(graph, isUsable).map((arc) => [
      Math.min(arc.tail, arc.head) * graph.nodeCount + Math.max(arc.tail, arc.head),
      arc,
    ]),
  );
  return Array.from(edges.values(), ({ tail, head, cost }) => ({
    tail,
    head,
    variable: program.addVariable(cost, true),
  }));
}

function incidenceOf(links: readonly Link[]): Incidence {
  const incidence = new Map<number, Link[]>();
  for (const link of links) {
    appendTo(incidence, link.tail, link);
    appendTo(incidence, link.head, link);
  }
  return incidence;
}

/** A pin has one edge, no wire ends elsewhere, and an edge has one net. */
function addDegreeRows(program: Program, graph: Graph, incidences: readonly Incidence[]): void {
  const users = new Map<number, number[]>();
  for (const [net, incidence] of incidences.entries()) {
    for (const pin of graph.pinsOf[net])
      program.addRow(1, sumOf((incidence.get(pin) ?? []).map(({ variable }) => variable)), 1);
    for (const [node, links] of incidence) {
      if (node >= graph.firstPin) continue;
      for (const link of links) {
        program.addRow(
          0,
          links.map((other) => [other.variable, other === link ? -1 : 1]),
          UNBOUNDED,
        );
        if (isExclusive(graph, node))
          appendTo(users, node * graph.nodeCount + (link.tail ^ link.head ^ node), link.variable);
      }
    }
  }
  for (const variables of users.values()) if (variables.length > 1) program.addRow(-UNBOUNDED, sumOf(variables), 1);
}
