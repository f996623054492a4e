import { parentPort } from "node:worker_threads";
import type { CheckResult } from "../flows/check-result.js";
import type { Summary } from "../flows/summary.js";
import type { Run } from "../runtime/run.js";
import { StageClock } from "../runtime/stage-clock.js";
import type { ProgressMessage } from "./endpoint.js";

/** One that tells the coordinator's caller of its progress. */
export function reportingClock(): StageClock {
  return new StageClock((progress) => parentPort?.postMessage({ progress } satisfies ProgressMessage));
}

/** Ends the progress with the summary's own figures. */
export function summaryOf({ workers, clock }: Run, checkResult: CheckResult): Summary {
  const { nets, wire, vias, totalOverflow } = checkResult;
  if (clock.stage !== "bound") clock.reportChecked({ nets, wire, vias, overflow: totalOverflow });
  return { ...checkResult, threads: workers.threads, seconds: clock.totals() };
}
