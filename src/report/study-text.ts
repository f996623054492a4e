// The answers of `bound` and `estimate`, for people.

import type { CongestionBound, Estimate } from "../flows/summary.js";
import type { TreeTotals } from "../runtime/estimator.js";
import { amount, grouped, table } from "./text.js";

export function boundText({ lowerBound, cannotFit, proof, cutBound, flowBound, format }: CongestionBound): string {
  const { kind, area, demand, capacity } = proof;
  const tiles = `GCells (${area.left},${area.bottom})-(${area.right},${area.top})`;
  const reason =
    kind === "cut"
      ? `wires that take ${amount(demand)} tracks must cross the border of ${tiles}, which has ${amount(capacity)}`
      : `the flow of all nets together forces it, mostly within ${tiles}`;
  const rows = [
    ["by cuts", cutBound.toFixed(4)],
    ["by flow", flowBound.toFixed(4)],
  ];
  const verdict = cannotFit
    ? `no router can fit this design${format === "lefdef" ? " on its tracks as they are counted" : ""}`
    : "this does not rule out a routing that fits, nor promise one";
  return `${table(rows)}\n\nin any routing, some edge has a demand of at least ${lowerBound} times its capacity:\n${reason}\n\n${verdict}\n`;
}

export function estimateText({ rectilinear, octilinear, saved }: Estimate): string {
  const row = (name: string, { wire, vias, capacitance }: TreeTotals): string[] => [
    name,
    ...[wire, vias, capacitance].map(grouped),
  ];
  const rows = [
    ["trees", "wire", "vias", "capacitance, fF"],
    row("rectilinear", rectilinear),
    ...(octilinear ? [row("octilinear", octilinear)] : []),
  ];
  if (!saved) return `${table(rows)}\n`;
  const share = (key: keyof typeof saved): string => `${((100 * saved[key]) / (rectilinear[key] || 1)).toFixed(2)}%`;
  return `${table(rows)}\n\ndiagonal layers save ${share("wire")} of the wire; used only where they are worth their vias, they save ${share("capacitance")} of the capacitance\n`;
}
