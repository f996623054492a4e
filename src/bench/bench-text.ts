import { grouped, printable, table } from "../report/text.js";
import type { BenchReport, PeerComparison, Score } from "./bench.js";
import type { MachineFacts } from "./machine.js";
import type { Projection } from "./projection.js";
import type { RunRecord } from "./runner.js";
import type { Measurement, StageTiming, Timing } from "./scaling.js";

const times = (ratio: number): string => `${ratio.toFixed(2)}x`;
const decimal = (value?: number): string => value?.toFixed(2) ?? "-";
const percent = (share?: number): string => (share === undefined ? "-" : `${Math.round(100 * share)}%`);
const timingCells = ({ seconds, speedup, efficiency }: Timing): string[] => [
  seconds.toFixed(2),
  times(speedup),
  percent(efficiency),
];

export function benchText(report: BenchReport): string {
  const { nets, cores, machine, repeat, score, runs, measured, projection, peer } = report;
  const sections = [
    `${grouped(nets)} nets on ${cores} cores, median of ${repeat}: ${scoreText(score)}\n${machineText(machine)}`,
    runsText(runs),
    ...measured.map((measurement) => measurementText(measurement, cores)),
    overviewText(measured),
  ];
  if (projection.projected.length > 0) sections.push(projectionText(projection));
  if (projection.serial.length > 0) sections.push(serialText(projection));
  if (peer) sections.push(peerText(peer, measured[measured.length - 1], score));
  return `${sections.join("\n\n")}\n`;
}

function machineText({ processor, cores, allCores, megabytes, system, node, viaduct }: MachineFacts): string {
  return `${processor}, ${cores} of ${allCores} cores, ${grouped(megabytes)} MB; ${system}; Node ${node}; Viaduct ${viaduct}`;
}

function runsText(runs: readonly RunRecord[]): string {
  const rows = runs.map(({ kind, turn, threads, seconds, cpuSeconds, megabytes, otherLoad }) => [
    turn === undefined ? kind : `${kind}, turn ${turn}`,
    String(threads ?? "-"),
    ...[seconds, cpuSeconds].map(decimal),
    megabytes === undefined ? "-" : grouped(megabytes),
    decimal(otherLoad),
  ]);
  return table([["run", "threads", "seconds", "CPU seconds", "MB", "cores in other use"], ...rows]);
}

function overviewText(measured: readonly Measurement[]): string {
  const rows = measured.map(({ threads, whole, spread, cpuSeconds, ceiling }) => [
    String(threads),
    ...[whole.seconds, spread.least, spread.most, spread.deviation, cpuSeconds].map(decimal),
    times(whole.speedup),
    ceiling ? times(ceiling.speedup) : "-",
    percent(ceiling?.efficiency),
  ]);
  const head = [
    "threads",
    "median",
    "least",
    "most",
    "deviation",
    "CPU seconds",
    "speedup",
    "ceiling",
    "of the ceiling",
  ];
  return `measured, in seconds; the ceiling is the speedup of separate routes at once\n${table([head, ...rows])}`;
}

function scoreText({ total, totalOverflow, faultCount }: Score): string {
  return `wire + vias ${grouped(total)}, overflow ${grouped(totalOverflow)}, faults ${grouped(faultCount)}`;
}

function measurementText({ threads, megabytes, stages, whole }: Measurement, cores: number): string {
  const row = (name: string, stage: StageTiming): string[] => [
    name,
    ...timingCells(stage),
    percent(stage.loadBalance),
    percent(stage.crossingShare),
  ];
  const rows = [...Object.entries(stages).map(([name, stage]) => row(name, stage)), row("whole process", whole)];
  const title = `measured, threads ${threads}${threads > cores ? " (more than there are cores)" : ""}: peak memory ${grouped(megabytes)} MB`;
  return `${title}\n${table([["stage", "seconds", "speedup", "efficiency", "load balance", "crossing nets"], ...rows])}`;
}

function projectionText({ method, recordedThreads, projected, validation }: Projection): string {
  const checks = validation.map(
    ({ threads, projectedSpeedup, measuredSpeedup, error }) =>
      `validation at ${threads} threads: estimated ${times(projectedSpeedup)}, measured ${times(measuredSpeedup)}, error ${percent(error)}`,
  );
  return [
    `estimated, not measured: ${method === "replay" ? "recorded tasks, replayed, which is too hopeful" : "real threads on one core"}, against threads ${recordedThreads}`,
    table([
      ["threads", "estimated seconds", "estimated speedup", "estimated efficiency"],
      ...projected.map((timing) => [String(timing.threads), ...timingCells(timing)]),
    ]),
    ...(checks.length > 0 ? checks : ["not validated: measure a second thread count"]),
  ].join("\n");
}

function serialText({ serial: causes, projected }: Projection): string {
  const all = causes.reduce((sum, { seconds }) => sum + seconds, 0);
  const rows = causes
    .filter(({ seconds }) => seconds >= all / 100)
    .map(({ cause, stage, seconds }) => [
      stage ? `${stage}: ${cause}` : cause,
      seconds.toFixed(2),
      percent(seconds / all),
    ]);
  const title = `serial at ${projected.at(-1)?.threads} threads, estimated: ${all.toFixed(2)} seconds`;
  return `${title}\n${table([["cause", "estimated seconds", "share"], ...rows])}`;
}

function peerText(
  { command, seconds, cpuSeconds, megabytes, score, ratios }: PeerComparison,
  ours: Measurement,
  ourScore: Score,
): string {
  const ratio = (value?: number): string => (value !== undefined && Number.isFinite(value) ? value.toFixed(3) : "-");
  const counts = (name: string, key: "wire" | "vias" | "total"): string[] => [
    name,
    grouped(ourScore[key]),
    grouped(score[key]),
    ratio(ratios[key]),
  ];
  return [
    `peer: ${printable(command)}`,
    table([
      ["", `viaduct, threads ${ours.threads}`, "peer", "ratio"],
      ["seconds", ours.whole.seconds.toFixed(2), seconds.toFixed(2), `${times(ratios.speed)} the speed`],
      ["CPU seconds", decimal(ours.cpuSeconds), decimal(cpuSeconds), ratio(ratios.cpuTime)],
      ["peak memory, MB", grouped(ours.megabytes), megabytes ? grouped(megabytes) : "-", ratio(ratios.memory)],
      counts("wire", "wire"),
      counts("vias", "vias"),
      counts("wire + vias", "total"),
      ["overflow", grouped(ourScore.totalOverflow), grouped(score.totalOverflow), ""],
      ["faults", grouped(ourScore.faultCount), grouped(score.faultCount), ""],
    ]),
  ].join("\n");
}
