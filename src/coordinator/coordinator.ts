// The entry of the coordinator's thread. It owns the pool, and keeps all waiting off the caller's thread.

import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { assignFlow } from "../flows/assign-flow.js";
import { checkFlow } from "../flows/check-flow.js";
import type { CongestionMap } from "../flows/congestion-map.js";
import type { EstimateTask } from "../flows/estimate-flow.js";
import type { NotableNets } from "../flows/net-report.js";
import { type RouteTask, routeFlow } from "../flows/route-flow.js";
import type { SideFiles } from "../flows/side-files.js";
import type { CongestionBound, Conversion, Estimate, Summary } from "../flows/summary.js";
import type { Result, SideFileFailures, Task } from "../flows/task.js";
import type { Output } from "../formats/files/output-file.js";
import type { DesignOptions } from "../options/design-options.js";
import type { Settings } from "../options/settings.js";
import type { JobRecord } from "../parallel/pool.js";
import type { Stage } from "../runtime/progress.js";
import type { Run } from "../runtime/run.js";
import { type RoundRecord, StageClock } from "../runtime/stage-clock.js";
import type { StopFlag } from "../runtime/stop-flag.js";
import { endpointOf } from "./endpoint.js";
import { newPool } from "./new-pool.js";
import { reportingClock, summaryOf } from "./reporting-clock.js";
import { SESSION_CALLS } from "./session-calls.js";

export type Request = {
  readonly settings: Settings;
  readonly stop?: StopFlag;
  readonly recordsJobs?: boolean;
  readonly wantsCongestionMap?: boolean;
  readonly wantsNotableNets?: boolean;
} & (
  | ({ readonly flow: "route" } & RouteTask)
  | ({ readonly flow: "assign"; readonly routes: string; readonly output: Output } & Task & SideFiles)
  | ({ readonly flow: "check"; readonly routes: string } & Task & SideFiles)
);

export interface StageJob extends JobRecord {
  readonly stage: Stage;
  /** How many rounds of its stage had ended before it. */
  readonly round: number;
}

export interface Outcome {
  readonly summary: Summary;
  readonly rounds: readonly RoundRecord[];
  /** The design's files. */
  readonly inputs: readonly string[];
  readonly unwritten?: SideFileFailures;
  readonly congestionMap?: CongestionMap;
  readonly notableNets?: NotableNets;
  /** Empty unless the request asked for them. */
  readonly jobs: StageJob[];
}

async function coordinate(request: Request): Promise<Outcome> {
  const { settings } = request;
  const clock = reportingClock();
  const workers = newPool(settings);
  const jobs: StageJob[] = [];
  if (request.recordsJobs) workers.onJobDone = (job) => jobs.push({ ...job, stage: clock.stage, round: clock.rounds });
  try {
    const run = { workers, settings, clock, stop: request.stop };
    const result = await runFlow(run, request);
    const { checkResult, design, routes, inputs, unwritten } = result;
    const summary = summaryOf(run, checkResult);
    const congestionMap = request.wantsCongestionMap
      ? (await import("../flows/congestion-map.js")).congestionMapOf(design, routes, settings)
      : undefined;
    const notableNets = request.wantsNotableNets
      ? await (await import("../flows/net-report.js")).notableNetsOf(workers, result)
      : undefined;
    return { summary, rounds: clock.history, inputs, unwritten, congestionMap, notableNets, jobs };
  } finally {
    await workers.close();
  }
}

function runFlow(run: Run, request: Request): Promise<Result> {
  if (request.flow === "route") return routeFlow(run, request);
  return request.flow === "assign" ? assignFlow(run, request) : checkFlow(run, request);
}

/** For the flows that make no routes. */
async function study<Answer>(settings: Settings, flow: (run: Run) => Promise<Answer>): Promise<Answer> {
  const workers = newPool(settings);
  try {
    return await flow({ workers, settings, clock: new StageClock(() => undefined) });
  } finally {
    await workers.close();
  }
}

const COORDINATOR = {
  coordinate,
  ...SESSION_CALLS,
  // These are loaded late, because every module adds to the start-up of `route`.
  bound: (settings: Settings, task: Task): Promise<CongestionBound> =>
    study(settings, async (run) => (await import("../flows/bound-flow.js")).boundFlow(run, task)),
  estimate: (settings: Settings, task: EstimateTask): Promise<Estimate> =>
    study(settings, async (run) => (await import("../flows/estimate-flow.js")).estimateFlow(run, task)),
  convert: async (source: DesignOptions, output: Output): Promise<Conversion> =>
    (await import("../flows/convert-flow.js")).convertFlow(source, output),
};

export type Coordinator = typeof COORDINATOR;

if (parentPort) expose(COORDINATOR, endpointOf(parentPort));
