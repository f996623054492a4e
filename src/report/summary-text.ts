import type { OverflowingEdge } from "../check/worst-edges.js";
import type { Summary } from "../flow/summary.js";
import { grouped, printable, table } from "./text.js";

const SHOWN_FAULTS = 20;
const SHOWN_NETS = 8;

/** The summary for people. `routesPath` is the file that the faults' lines are in. */
export function summaryText(summary: Summary, routesPath: string): string {
  const sections = [
    layerTable(summary),
    totals(summary),
    stageTimes(summary),
    worstEdges(summary),
    faults(summary, routesPath),
    verdict(summary),
  ];
  return `${sections.filter((section) => section !== "").join("\n\n")}\n`;
}

function layerTable({ layers }: Summary): string {
  const rows = layers.map(({ layer, capacity, demand, overflow, wire }) => [
    String(layer),
    grouped(capacity),
    grouped(demand),
    capacity > 0 ? `${((100 * demand) / capacity).toFixed(1)}%` : "-",
    grouped(overflow),
    grouped(wire),
  ]);
  return table([["layer", "capacity", "demand", "use", "overflow", "wire"], ...rows]);
}

function totals(summary: Summary): string {
  const { bound } = summary;
  const boundRows = bound
    ? [
        ["lower bound on vias", grouped(bound.vias)],
        ["gap to the bound", `${(100 * bound.gap).toFixed(2)}%`],
      ]
    : [];
  return table([
    ["nets", grouped(summary.nets)],
    ["wire", grouped(summary.wire)],
    ["vias", grouped(summary.vias)],
    ["wire + vias", grouped(summary.total)],
    ["total overflow", grouped(summary.totalOverflow)],
    ["max overflow", grouped(summary.maxOverflow)],
    ...boundRows,
  ]);
}

function stageTimes({ seconds, threads }: Summary): string {
  const times = Object.entries(seconds).map(([stage, time]) => `${stage} ${time.toFixed(2)}`);
  return `seconds on ${threads} ${threads === 1 ? "thread" : "threads"}: ${times.join(", ")}`;
}

function worstEdges(summary: Summary): string {
  return summary.worstEdges.length > 0 ? ["worst edges:", ...summary.worstEdges.map(edgeLine)].join("\n") : "";
}

function edgeLine({ x, y, layer, direction, capacity, demand, nets }: OverflowingEdge): string {
  const next = direction === "horizontal" ? `(${x + 1},${y})` : `(${x},${y + 1})`;
  const names = nets.slice(0, SHOWN_NETS).map(printable).join(", ") + (nets.length > SHOWN_NETS ? " and more" : "");
  return `  tiles (${x},${y})-${next}, layer ${layer}: demand ${demand}, capacity ${capacity}; nets ${names}`;
}

function faults(summary: Summary, routesPath: string): string {
  const lines = summary.faults
    .slice(0, SHOWN_FAULTS)
    .map(({ line, message }) => printable(`${routesPath}${line === undefined ? "" : `:${line}`}: ${message}`));
  if (summary.faultCount > lines.length) lines.push(`and ${grouped(summary.faultCount - lines.length)} more`);
  return lines.join("\n");
}

function verdict({ legal, faultCount, totalOverflow }: Summary): string {
  if (legal) return "legal: every net is connected, and nothing overflows";
  const reasons = [
    faultCount > 0 && `${grouped(faultCount)} ${faultCount === 1 ? "fault" : "faults"}`,
    totalOverflow > 0 && `overflow of ${grouped(totalOverflow)}`,
  ];
  return `not legal: ${reasons.filter(Boolean).join(" and ")}`;
}
