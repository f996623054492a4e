import { csvText } from "../formats/text/csv.js";
import type { BenchReport } from "./bench.js";

/** A row for each run, with the design and the machine in each, so that files can be joined. */
export function benchCsv(design: string, { runs, machine }: BenchReport): string {
  const stages = [...new Set(runs.flatMap((run) => Object.keys(run.stages ?? {})))].filter(
    (stage) => stage !== "total",
  );
  const rounded = (value?: number): number | undefined => value && Number(value.toFixed(3));
  const { processor, cores, megabytes, system, node, viaduct } = machine;
  return csvText([
    [
      ...["design", "kind", "turn", "threads", "seconds", "cpu_seconds", "megabytes", "other_load"],
      ...stages.map((stage) => `${stage}_seconds`),
      ...["processor", "cores", "machine_megabytes", "system", "node", "viaduct"],
    ],
    ...runs.map((run) => [
      ...[design, run.kind, run.turn, run.threads],
      ...[run.seconds, run.cpuSeconds, run.megabytes, run.otherLoad].map(rounded),
      ...stages.map((stage) => (run.stages as Record<string, number> | undefined)?.[stage]),
      ...[processor, cores, megabytes, system, `v${node}`, `v${viaduct}`],
    ]),
  ]);
}
