import { grouped, printable, table } from "../report/text.js";
import type { BenchReport, PeerComparison, Score } from "./bench.js";
import type { Measurement, Projection, StageTiming, Timing } from "./scaling.js";
import { MANY_THREADS, type SerialCause } from "./serial-time.js";

const times = (ratio: number): string => `${ratio.toFixed(2)}x`;
const percent = (share?: number): string => (share === undefined ? "-" : `${Math.round(100 * share)}%`);
const timingCells = ({ seconds, speedup, efficiency }: Timing): string[] => [
  seconds.toFixed(2),
  times(speedup),
  percent(efficiency),
];

export function benchText(report: BenchReport): string {
  const { nets, cores, repeat, score, measured, projection, peer } = report;
  const sections = [
    `${grouped(nets)} nets on ${cores} cores, median of ${repeat}: ${scoreText(score)}`,
    ...measured.map((measurement) => measurementText(measurement, cores)),
    projectionText(projection),
    serialText(projection.serial),
  ];
  if (peer) sections.push(peerText(peer, measured[measured.length - 1], score));
  return `${sections.join("\n\n")}\n`;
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

function projectionText({ recordedThreads, projected, validation }: Projection): string {
  const checks = validation.map(
    ({ threads, projectedSpeedup, measuredSpeedup, error }) =>
      `validation at ${threads} threads: projected ${times(projectedSpeedup)}, measured ${times(measuredSpeedup)}, error ${percent(error)}`,
  );
  return [
    `projected, not measured: the tasks recorded at threads ${recordedThreads}, replayed`,
    table([
      ["threads", "seconds", "speedup", "efficiency"],
      ...projected.map((timing) => [String(timing.threads), ...timingCells(timing)]),
    ]),
    ...(checks.length > 0 ? checks : ["not validated: measure a second thread count"]),
  ].join("\n");
}

function serialText(causes: readonly SerialCause[]): string {
  const all = causes.reduce((sum, { seconds }) => sum + seconds, 0);
  const rows = causes
    .filter(({ seconds }) => seconds >= all / 100)
    .map(({ cause, stage, seconds }) => [
      stage ? `${stage}: ${cause}` : cause,
      seconds.toFixed(2),
      percent(seconds / all),
    ]);
  const title = `serial at ${MANY_THREADS} threads, projected: ${all.toFixed(2)} seconds`;
  return `${title}\n${table([["cause", "seconds", "share"], ...rows])}`;
}

function peerText(
  { command, seconds, megabytes, score, ratios }: PeerComparison,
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
      ["peak memory, MB", grouped(ours.megabytes), megabytes ? grouped(megabytes) : "-", ratio(ratios.memory)],
      counts("wire", "wire"),
      counts("vias", "vias"),
      counts("wire + vias", "total"),
      ["overflow", grouped(ourScore.totalOverflow), grouped(score.totalOverflow), ""],
      ["faults", grouped(ourScore.faultCount), grouped(score.faultCount), ""],
    ]),
  ].join("\n");
}
