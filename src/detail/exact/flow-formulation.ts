// Each net is a tree of arcs from its last pin, which must carry one unit of flow to each of its other pins.
import { appendTo } from "../../base/lists.js";
import { isExclusive } from "../graph/graph.js";
import { type Candidates, chosenEdges, type Link, requireVias, type SolveResult, usableArcs } from "./formulation.js";
import { MOST_TERMS, type Program, sumOf, UNBOUNDED } from "./program.js";

export function solveByFlows(program: Program, candidates: Candidates): SolveResult {
  const { graph, usable, cutoff } = candidates;
  const entering = new Map<number, number[]>();
  const linksOf: Link[][] = [];
  for (const [net, pins] of graph.pinsOf.entries()) {
    const root = pins[pins.length - 1];
    const links = usableArcs(graph, usable[net]).map(({ tail, head, cost }) => ({
      tail,
      head,
      variable: program.addVariable(cost, true),
    }));
    for (const { head, variable } of links)
      if (head >= graph.firstPin || isExclusive(graph, head)) appendTo(entering, head, variable);
    program.addRow(1, sumOf(links.filter(({ tail }) => tail === root).map(({ variable }) => variable)), 1);
    for (const pin of pins.slice(0, -1)) {
      if (program.termCount > MOST_TERMS) return { bound: 0 };
      addFlow(program, pins.length === 2 ? links : links.map((link) => carriedBy(program, link)), root, pin);
    }
    linksOf.push(links);
  }
  for (const variables of entering.values()) if (variables.length > 1) program.addRow(-UNBOUNDED, sumOf(variables), 1);
  requireVias(program, candidates, linksOf.flat());
  const { values, bound } = program.solve(cutoff);
  return { bound, edges: values && linksOf.map((links) => chosenEdges(links, values)) };
}

function carriedBy(program: Program, link: Link): Link {
  const variable = program.addVariable(0, false);
  program.addRow(
    0,
    [
      [link.variable, 1],
      [variable, -1],
    ],
    UNBOUNDED,
  );
  return { ...link, variable };
}

function addFlow(program: Program, links: readonly Link[], source: number, sink: number): void {
  const balances = new Map<number, [number, number][]>([
    [source, []],
    [sink, []],
  ]);
  for (const { tail, head, variable } of links) {
    appendTo(balances, head, [variable, 1]);
    appendTo(balances, tail, [variable, -1]);
  }
  for (const [node, terms] of balances) {
    const inflow = Number(node === sink) - Number(node === source);
    program.addRow(inflow, terms, inflow);
  }
}
