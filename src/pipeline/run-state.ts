import type { LpPeaks } from "../bounds/falling/peaks.js";
import type { Checkpoints } from "../checkpoint/checkpoints.js";
import { Journal } from "../checkpoint/journal.js";
import type { Position } from "../checkpoint/saved-run.js";
import type { RoutingState } from "../runtime/routing-job.js";
import type { StopReason } from "../runtime/stop-flag.js";
import type { KeptRoutes } from "./kept-routes.js";

/** What a run's routers share: its past, and whether it is ending early. */
export class RunState {
  readonly journal: Journal;
  /** Where the run takes up saved routes. Absent if it starts at the top, as does a replay of one that did. */
  readonly start: Position | undefined;
  /** Once this is set, the few rounds that complete the routing run undisturbed. */
  stopped: StopReason | undefined;
  /** Why the timer's passes have ended early. */
  timerFailure: string | undefined;
  /** `Position` describes these three. */
  rounds: number;
  releaseReach: number | undefined;
  lp: LpPeaks | undefined;

  constructor(
    readonly checkpoints?: Checkpoints,
    private readonly kept?: KeptRoutes,
  ) {
    const saved = checkpoints?.saved;
    this.journal = new Journal(saved?.replay?.journal);
    this.start = saved?.replay ? saved.replay.start : saved?.position;
    this.rounds = this.start?.rounds ?? 0;
    this.releaseReach = this.start?.releaseReach;
    this.lp = this.start?.lp;
  }

  save(stage: string, state: RoutingState): void {
    const { rounds, releaseReach, lp, start } = this;
    this.checkpoints?.save({
      state,
      position: { stage, rounds, releaseReach, lp },
      released: Int32Array.from(this.kept?.released ?? []),
      start,
      journal: this.journal.contents,
    });
  }
}
