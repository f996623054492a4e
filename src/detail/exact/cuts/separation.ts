// Finds broken inequalities on any graph. Each is returned as the variables of its sum.
import { appendTo } from "../../../base/lists.js";
import type { Link } from "../formulation.js";
import type { Incidence } from "./edge-model.js";
import { growParts } from "./grown-parts.js";
import { VIOLATION } from "./plane.js";

const TINY = 1e-6;

/** Steiner cuts: at least one edge leaves any set of nodes that has some of the pins, but not all. */
export function brokenCuts(incidence: Incidence, pins: readonly number[], values: Float64Array): number[][] {
  const cuts = new Map<string, number[]>();
  for (const pin of pins.slice(1)) {
    // From both ends, which gives the cut that is nearest to each.
    for (const side of [minCutSide(incidence, pins[0], pin, values), minCutSide(incidence, pin, pins[0], values)]) {
      if (!side) continue;
      const cut = [...side.keys()].flatMap((node) =>
        (incidence.get(node) ?? []).filter(({ tail, head }) => !side.has(tail ^ head ^ node)),
      );
      const variables = cut.map(({ variable }) => variable).sort((one, other) => one - other);
      cuts.set(variables.join(), variables);
    }
  }
  return [...cuts.values()];
}

/** Pushes flow until one unit has arrived. Failing that, returns the nodes that more could still reach. */
function minCutSide(
  incidence: Incidence,
  source: number,
  sink: number,
  values: Float64Array,
): Map<number, unknown> | undefined {
  const flow = new Map<Link, number>();
  const sign = (link: Link, from: number): number => (link.tail === from ? 1 : -1);
  const residual = (link: Link, from: number): number =>
    values[link.variable] - sign(link, from) * (flow.get(link) ?? 0);
  for (let sent = 0; sent < 1 - VIOLATION; ) {
    const cameBy = new Map<number, Link | undefined>([[source, undefined]]);
    for (const node of cameBy.keys()) {
      for (const link of incidence.get(node) ?? []) {
        const next = link.tail ^ link.head ^ node;
        if (!cameBy.has(next) && residual(link, node) > TINY) cameBy.set(next, link);
      }
    }
    if (!cameBy.has(sink)) return cameBy;
    const path: [Link, number][] = [];
    for (let node = sink, link = cameBy.get(node); link; link = cameBy.get(node)) {
      node ^= link.tail ^ link.head;
      path.push([link, node]);
    }
    const amount = Math.min(...path.map(([link, from]) => residual(link, from)));
    for (const [link, from] of path) flow.set(link, (flow.get(link) ?? 0) + sign(link, from) * amount);
    sent += amount;
  }
  return undefined;
}

/** Steiner partitions: p parts with a pin each are joined by p - 1 edges. The parts are grown along the fullest edges. */
export function brokenPartition(
  links: readonly Link[],
  pins: readonly number[],
  nodeCount: number,
  values: Float64Array,
): number[] | undefined {
  if (pins.length < 3) return undefined;
  const fullestFirst = links.toSorted((one, other) => values[other.variable] - values[one.variable]);
  const parts = growParts(new Set(pins), nodeCount, fullestFirst, ({ tail, head }) => [tail, head]);
  const between = parts.between.map(({ variable }) => variable);
  return between.reduce((sum, variable) => sum + values[variable], 0) < pins.length - 1 - VIOLATION
    ? between
    : undefined;
}

/**
 * Manhattan inequalities: pick for each net one of its edges at a node, and at most one of those is used. On one-way
 * layers that forbids knock-knees, and on any layers it keeps a node to one net.
 */
export function brokenManhattan(starsOf: readonly Incidence[], values: Float64Array): number[][] {
  const fullest = new Map<number, number[]>();
  for (const stars of starsOf) {
    for (const [node, links] of stars) {
      appendTo(
        fullest,
        node,
        links.reduce((best, link) => (values[link.variable] > values[best.variable] ? link : best)).variable,
      );
    }
  }
  return [...fullest.values()].filter(
    (variables) => variables.reduce((sum, variable) => sum + values[variable], 0) > 1 + VIOLATION,
  );
}
