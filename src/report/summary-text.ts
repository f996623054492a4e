import { isTooCrowded } from "../check/crowding.js";
import { micronsText } from "../design/microns.js";
import type { OverflowingEdge } from "../design/overflowing-edge.js";
import type { SkippedNet, Summary } from "../flows/summary.js";
import { amount, grouped, printable, table } from "./text.js";

const SHOWN_FAULTS = 20;
const SHOWN_SKIPPED = 100;
const SHOWN_VIOLATIONS = 100;
const SHOWN_NETS = 8;

/** The summary for people. `routesPath` is the file that the faults' lines are in. */
export function summaryText(summary: Summary, routesPath: string): string {
  const sections = [
    table(layerRows(summary)),
    table(scoreRows(summary)),
    skippedNets(summary),
    stageTimes(summary),
    violationList(summary),
    worstEdges(summary),
    crowdedEdges(summary),
    faults(summary, routesPath),
    verdictOf(summary),
  ];
  return `${sections.filter((section) => section !== "").join("\n\n")}\n`;
}

/** With their heads first. */
export function layerRows({ layers, wireMicrons: allMicrons }: Summary): string[][] {
  const rows = layers.map(({ layer, name, capacity, demand, overflow, wire, wireMicrons }) => [
    printable(name ?? String(layer)),
    grouped(capacity),
    grouped(demand),
    capacity > 0 ? `${((100 * demand) / capacity).toFixed(1)}%` : "-",
    amount(overflow),
    grouped(wire),
    ...(wireMicrons === undefined ? [] : [grouped(wireMicrons)]),
  ]);
  return [
    ["layer", "capacity", "demand", "use", "overflow", "wire", ...(allMicrons === undefined ? [] : ["wire, um"])],
    ...rows,
  ];
}

export function scoreRows(summary: Summary): string[][] {
  const { bound, before, crowding, forcedOverflow = [] } = summary;
  const forced = forcedOverflow.reduce((sum, { overflow }) => sum + overflow, 0);
  // A DEF's capacities are an estimate: a detailed router may leave the tracks, or run across them.
  const forcedLabel = summary.format === "lefdef" ? "forced on the counted tracks" : "proven unavoidable";
  const boundRows = bound
    ? [
        ["lower bound on vias", grouped(bound.vias)],
        ["gap to the bound", `${(100 * bound.gap).toFixed(2)}%`],
      ]
    : [];
  return [
    ["nets", grouped(summary.nets)],
    ...(summary.keptNets === undefined ? [] : [["kept", grouped(summary.keptNets)]]),
    ["wire", grouped(summary.wire)],
    ...(summary.wireMicrons === undefined ? [] : [["wire, um", grouped(summary.wireMicrons)]]),
    ...(before ? [["vias before", grouped(before.vias)]] : []),
    ["vias", grouped(summary.vias)],
    ["wire + vias", grouped(summary.total)],
    ...(before ? [["total overflow before", amount(before.totalOverflow)]] : []),
    ["total overflow", amount(summary.totalOverflow)],
    ...(forced > 0 ? [[`of which ${forcedLabel}`, amount(forced)]] : []),
    ["max overflow", amount(summary.maxOverflow)],
    ["peak demand / capacity", Number.isFinite(summary.peakRatio) ? summary.peakRatio.toFixed(3) : "infinite"],
    ...(crowding ? [["edges over with pins and vias", grouped(crowding.edges)]] : []),
    ...boundRows,
    ...contestRows(summary),
    ...objectiveRows(summary),
    ...timingRows(summary),
  ];
}

function contestRows({ placement, cost }: Summary): string[][] {
  if (cost) {
    const parts = {
      "wire cost": cost.wire,
      "via cost": cost.vias,
      "overflow cost": cost.overflow,
      "total cost": cost.total,
    };
    return Object.entries(parts).map(([name, value]) => [name, value.toFixed(4)]);
  }
  if (!placement) return [];
  return [
    ["HPWL", grouped(placement.hpwl)],
    ...placement.ace.map(({ percent, congestion }) => [`ACE ${percent}%`, congestion.toFixed(2)]),
    ["scaled wirelength", grouped(placement.scaledWirelength)],
  ];
}

function timingRows({ timing }: Summary): string[][] {
  if (!timing) return [];
  const { criticalNets, passes = [], keptPass = 0 } = timing;
  const [first, kept] = [passes.at(0), passes.at(keptPass)];
  const rows = [["critical nets", grouped(criticalNets)]];
  if (!first || !kept) return rows;
  return [
    ...rows,
    ["timing pass kept", `${keptPass} of ${passes.length - 1}`],
    ["worst slack, ps", `${first.worstSlack.toFixed(1)} to ${kept.worstSlack.toFixed(1)}`],
    ["total negative slack, ps", `${grouped(first.totalSlack)} to ${grouped(kept.totalSlack)}`],
  ];
}

function objectiveRows({ capacitance, violations, lp }: Summary): string[][] {
  if (lp)
    return [
      ["linear program", lp.value.toFixed(4)],
      ["rounded over that", lp.ratio.toFixed(4)],
    ];
  const rows = capacitance ? [["capacitance, fF", grouped(capacitance.total)]] : [];
  if (capacitance && capacitance.switched !== capacitance.total)
    rows.push(["switched, fF", grouped(capacitance.switched)]);
  return violations ? [...rows, ["over budget", grouped(violations.length)]] : rows;
}

export function violationLines({ violations = [] }: Summary): string[] {
  const lines = violations.slice(0, SHOWN_VIOLATIONS).map(({ kind, name, value, budget }) => {
    const [owner, unit] = kind === "delay" ? ["path", "ps"] : ["net", "GCell edges"];
    return `${owner} ${printable(name)}: ${kind} of ${Number(value.toPrecision(5))} ${unit}, budget ${Number(budget.toPrecision(5))}`;
  });
  const rest = violations.length - lines.length;
  return rest > 0 ? [...lines, `and ${grouped(rest)} more, which --json lists`] : lines;
}

function violationList(summary: Summary): string {
  return summary.violations?.length ? ["over budget:", ...violationLines(summary)].join("\n  ") : "";
}

function skippedNets({ skippedNets: skipped }: Summary): string {
  const reasonOf = ({ reason, fanout }: SkippedNet): string =>
    ({ fanout: `fanout ${fanout}`, wired: "wired already", supply: "power or ground", unnamed: "" })[reason];
  const notable = skipped.filter(({ reason }) => reason !== "unnamed");
  const lines = notable.slice(0, SHOWN_SKIPPED).map((entry) => `  ${printable(entry.net)}: ${reasonOf(entry)}`);
  if (notable.length > lines.length)
    lines.push(`  and ${grouped(notable.length - lines.length)} more, which --json lists`);
  if (skipped.length > notable.length)
    lines.push(`  ${grouped(skipped.length - notable.length)} that --nets does not name`);
  return skipped.length > 0 ? ["skipped nets:", ...lines].join("\n") : "";
}

function stageTimes({ seconds, threads, resumedRounds }: Summary): string {
  const times = Object.entries(seconds).map(([stage, time]) => `${stage} ${time.toFixed(2)}`);
  return `seconds on ${threads} ${threads === 1 ? "thread" : "threads"}: ${times.join(", ")}${resumedRounds ? `; resumed after round ${resumedRounds}` : ""}`;
}

function worstEdges(summary: Summary): string {
  const lines = summary.worstEdges.map((edge) => {
    const { nets } = edge;
    const names = nets.slice(0, SHOWN_NETS).map(printable).join(", ") + (nets.length > SHOWN_NETS ? " and more" : "");
    return `${edgeLine(edge, summary)}; nets ${names}`;
  });
  return lines.length > 0 ? ["worst edges:", ...lines].join("\n  ") : "";
}

function crowdedEdges(summary: Summary): string {
  const { crowding } = summary;
  if (!crowding || !isTooCrowded(crowding)) return "";
  return ["worst edges with pins and vias:", ...crowding.worstEdges.map((edge) => edgeLine(edge, summary))].join(
    "\n  ",
  );
}

export function edgeLine(edge: Omit<OverflowingEdge, "nets">, { layers }: Summary): string {
  const { x, y, layer, direction, microns, capacity, demand } = edge;
  const next = direction === "horizontal" ? `(${x + 1},${y})` : `(${x},${y + 1})`;
  const layerName = printable(layers[layer - 1].name ?? `layer ${layer}`);
  return `GCells (${x},${y})-${next}${micronsText(microns)}, ${layerName}: demand ${demand}, capacity ${capacity}`;
}

function faults(summary: Summary, routesPath: string): string {
  const lines = summary.faults
    .slice(0, SHOWN_FAULTS)
    .map(({ line, message }) => printable(`${routesPath}${line === undefined ? "" : `:${line}`}: ${message}`));
  if (summary.faultCount > lines.length) lines.push(`and ${grouped(summary.faultCount - lines.length)} more`);
  return lines.join("\n");
}

export function verdictOf(summary: Summary): string {
  const cause = summary.stopped && { signal: "a signal", "time-limit": "the time limit" }[summary.stopped];
  return `${cause ? `stopped early by ${cause}, with the best routing so far; ` : ""}${legality(summary)}`;
}

function legality({ legal, faultCount, totalOverflow, skippedNets: skipped }: Summary): string {
  const connected = `every net ${skipped.length > 0 ? "that is not skipped " : ""}is connected`;
  if (legal)
    return `legal: ${connected}, and ${totalOverflow > 0 ? "overflow does not count here" : "nothing overflows"}`;
  const reasons = [
    faultCount > 0 && `${grouped(faultCount)} ${faultCount === 1 ? "fault" : "faults"}`,
    totalOverflow > 0 && `overflow of ${amount(totalOverflow)}`,
  ];
  return `not legal: ${reasons.filter(Boolean).join(" and ")}`;
}
