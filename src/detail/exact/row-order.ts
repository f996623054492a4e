// The least wire on one pin row without doglegs: each net takes one track, and no zone has two on the same.

import type { Highs } from "highs";
import { zonesOf } from "../channel/dynamic-bound.js";
import { leftOf, rightOf } from "../channel/plan.js";
import { guessRows, routingOfRows, rowPlanOf } from "../channel/single-row.js";
import { totalsOf } from "../model/routing.js";
import type { RegionTask } from "../run/settings.js";
import type { Packed } from "./packing.js";
import { MOST_TERMS, sumOf, UNBOUNDED, withProgram } from "./program.js";
import { provenUpTo } from "./proof.js";

export function orderRow(highs: Highs, { region, settings }: RegionTask): Packed {
  const plan = rowPlanOf(region);
  const { trunks } = plan;
  const guess = guessRows(plan);
  const start = routingOfRows(region, plan, guess, settings.tracks);
  const depths = Array.from({ length: Math.min(start.height, trunks.length) }, (_, depth) => depth);
  const along = trunks.reduce((sum, trunk) => sum + rightOf(trunk) - leftOf(trunk), 0);
  const cutoff = totalsOf(start.wires).wire - along;
  const zones = zonesOf(trunks.map(leftOf), trunks.map(rightOf));
  const { values, bound } = withProgram(highs, settings.stop, (program) => {
    const choices = trunks.map(({ branches }) =>
      depths.map((depth) => program.addVariable(branches.length * (depth + 1), true)),
    );
    for (const own of choices) program.addRow(1, sumOf(own), 1);
    for (let zone = 0; zone < zones.count && program.termCount <= MOST_TERMS; zone++) {
      const within = choices.filter((_, trunk) => zones.first[trunk] <= zone && zone <= zones.last[trunk]);
      for (const depth of depths) program.addRow(-UNBOUNDED, sumOf(within.map((own) => own[depth])), 1);
    }
    return program.solve(cutoff);
  });
  const rows = values
    ? depths.map((depth) => trunks.filter(({ index }) => values[index * depths.length + depth] > 0.5))
    : guess;
  const routing = routingOfRows(region, plan, rows, start.height);
  return { routing, cost: totalsOf(routing.wires).wire, bound: along + provenUpTo(cutoff, bound) };
}
