import type { ScheduleName } from "../options/settings.js";
import type { PlacedRoutes, Router } from "../router/round.js";
import type { Stage as StageName } from "../runtime/progress.js";
import type { Attempt, GraphKind } from "./attempt.js";
import type { JournalledRouter } from "./journalled-router.js";
import type { ProgressOverflow } from "./progress-overflow.js";

export interface Stage {
  /** Checkpoints store it, so a name that has been released stays. */
  readonly name: StageName;
  /** Default: always. */
  readonly applies?: (attempt: Attempt) => boolean;
  readonly run: (attempt: Attempt) => Promise<unknown>;
  /** How it goes on from a checkpoint's routes, which are placed on this graph first. A stage with rounds needs it. */
  readonly resume?: {
    readonly graph: GraphKind;
    readonly from: (placed: PlacedRoutes, router: JournalledRouter, attempt: Attempt) => Promise<unknown>;
  };
  /** Completes the routing, if the run is stopped in this stage. */
  readonly atStop?: (attempt: Attempt) => Promise<void>;
}

/** How one kind of design is routed. route-nets.ts runs its stages. */
export interface StagePlan {
  /** These run again after each release of kept routes. */
  readonly routingStages: readonly Stage[];
  /** These run once, on the routing that stays. */
  readonly closingStages: readonly Stage[];
  /** How far from overflow kept routes are let go, attempt after attempt, in tiles. */
  readonly releaseReaches: readonly number[];
  readonly progressOverflow: ProgressOverflow;
  /** For `assign`: gives the planar trees their layers. */
  readonly assignLayers: (router: Router, schedule: ScheduleName) => Promise<void>;
  /** For `assign --bound`. Absent if there is no such bound. */
  readonly boundVias?: (router: Router, heedsCapacity: boolean) => Promise<number>;
}
