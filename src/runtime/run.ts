import type { Settings } from "../options/settings.js";
import type { Workers } from "./jobs.js";
import type { StageClock } from "./stage-clock.js";
import type { StopFlag } from "./stop-flag.js";

/** What every flow works with. */
export interface Run {
  readonly workers: Workers;
  readonly settings: Settings;
  readonly clock: StageClock;
  readonly stop?: StopFlag;
}
