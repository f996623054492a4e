// What the `detail` commands print.
import type { Extraction, RegionScore, RowsSummary, Solved, Unsolved, ViaFigures } from "../detail/summary.js";
import { amount, grouped, printable, shellQuoted } from "../report/text.js";

const PRINTED_FAULTS = 20;
const STARTS = {
  construction: "the paper's construction",
  input: "the given layers, which did better",
  "beam search": "the beam search",
};

export function scoreText(score: RegionScore): string {
  const { faults, faultCount } = score;
  const shown = faults.slice(0, PRINTED_FAULTS).map(({ message }) => `  ${message}`);
  if (faultCount > shown.length) shown.push(`  and ${grouped(faultCount - shown.length)} more`);
  return lines([...figures(score), score.legal ? "legal" : `not legal: ${counted(faultCount, "fault")}`, ...shown]);
}

export function routingText(summary: (Solved & Partial<ViaFigures>) | Unsolved, output: string): string {
  if (!summary.solved) return failure(summary);
  const { viasBefore, coupling } = summary;
  return lines([
    ...figures(summary),
    viasBefore !== undefined && `there were ${counted(viasBefore, "via")} before`,
    ...viaSteps(summary),
    ...ownSteps(summary),
    coupling && `coupled steps ${grouped(coupling.total)}, of the worst net ${grouped(coupling.worstNet)}`,
    proof(summary),
    ending(summary, output),
  ]);
}

export function extractionText(made: Extraction, output: string): string {
  const { width, height, directions, nets, borderPins, cellPins, blockedPoints, overflow } = made;
  return lines([
    `${width} x ${height} tracks on ${counted(directions.length, "layer")}, ${counted(blockedPoints, "blocked point")}`,
    `${counted(nets.length, "net")}, ${counted(borderPins, "pin")} on the border and ${grouped(cellPins)} of cells`,
    overflow > 0 && `${counted(overflow, "wire")} beyond the border's capacity`,
    `to route it: viaduct detail route ${printable(shellQuoted(output))} --directions ${directions} -o region.route`,
  ]);
}

export function rowsText(summary: RowsSummary, folder: string): string {
  if (!summary.solved) return failure(summary);
  const { nets, feedThroughs, channels, columns, densitySum, maxDensity, tracks, wire, vias } = summary;
  const { reversedPins, unpolishedDensitySum } = summary;
  return lines([
    `${counted(nets, "net")}, all connected, with ${counted(feedThroughs, "feed-through")}`,
    `${counted(channels.length, "channel")} of ${counted(columns, "column")}: densities ${grouped(densitySum)} in all, at most ${maxDensity}`,
    reversedPins !== undefined && `${counted(reversedPins, "pin")} reversed`,
    unpolishedDensitySum !== undefined &&
      `before the polish the densities were ${grouped(unpolishedDensitySum)} in all`,
    `${counted(tracks, "track")}, wire ${grouped(wire)}, vias ${grouped(vias)}`,
    ending(summary, folder),
  ]);
}

function viaSteps({ constructedVias, localPassVias, annealedVias }: Partial<ViaFigures>): string[] {
  const steps = { "global stage": constructedVias, "local passes": localPassVias, annealing: annealedVias };
  const made = Object.entries(steps).flatMap(([step, vias]) => (vias === undefined ? [] : `${step} ${grouped(vias)}`));
  return made.length > 0 ? [`vias after each step: ${made.join(", ")}`] : [];
}

function ownSteps({ unpolished, start, nodes, cuttingPlanes }: Solved): (string | false | undefined)[] {
  return [
    unpolished &&
      `the paper's sweep alone: ${counted(unpolished.tracks, "track")}, wire ${grouped(unpolished.wire)}, vias ${grouped(unpolished.vias)}`,
    start && `the result is made from ${STARTS[start]}`,
    cuttingPlanes &&
      `cutting planes: a bound of ${cuttingPlanes.bound.toFixed(2)} after ${counted(cuttingPlanes.rounds, "round")}`,
    nodes !== undefined && `${counted(nodes, "node")} searched`,
  ];
}

function failure({ infeasible }: Unsolved): string {
  return infeasible ? "no routing exists within these rules\n" : "no routing was found\n";
}

function ending({ method, seconds, stopped }: Pick<Solved, "method" | "seconds" | "stopped">, output: string): string {
  const early = stopped ? `, stopped by ${stopped === "signal" ? "a signal" : "the time limit"}` : "";
  return `${printable(output)}: by ${method} in ${seconds.toFixed(1)} s${early}`;
}

function figures(score: RegionScore): string[] {
  const { nets, tracks, density, extraColumns, layers, wire, vias, stubs, conflicts, stitches = 0, crosstalk } = score;
  const size = [
    counted(nets, "net"),
    counted(tracks, "track") + (density === undefined ? "" : ` at density ${grouped(density)}`),
    counted(layers, "layer"),
    extraColumns && `${counted(extraColumns, "column")} beyond the ends`,
  ];
  const costs = [
    `wire ${grouped(wire)}${stubs > 0 ? ` with ${counted(stubs, "stub")}` : ""}`,
    `vias ${grouped(vias)}`,
    conflicts !== undefined && `mask conflicts ${grouped(conflicts)}, stitches ${grouped(stitches)}`,
    crosstalk !== undefined && `crosstalk ${amount(crosstalk)}`,
  ];
  return [size, costs].map((parts) => parts.filter(Boolean).join(", "));
}

function proof({ optimal, leastTracks, lowerBound, gap = 0 }: Solved): string | undefined {
  if (optimal !== false) return optimal && "proven optimal";
  const bounds = [
    leastTracks !== undefined && `at least ${counted(leastTracks, "track")}`,
    lowerBound !== undefined &&
      `in this space a cost of at least ${grouped(lowerBound)}, a gap of ${(100 * gap).toFixed(2)}%`,
  ];
  return `not proven optimal; the optimum has ${bounds.filter(Boolean).join("; ")}`;
}

function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

function lines(texts: readonly (string | false | undefined)[]): string {
  return `${texts.filter(Boolean).join("\n")}\n`;
}
