import type { Extent } from "../../design/grid.js";
import { sideOf } from "./negotiation-rounds.js";

/** Work is counted in rounds and in the nets that they look at, so that it is the same on every machine. */
export interface Work {
  readonly rounds: number;
  readonly nets: number;
}

export interface Patience {
  /** The share by which the overflow must fall to count as a gain. */
  readonly gain: number;
  /** The share of all work so far that may pass without one. */
  readonly share: number;
}

/** However long a round is, one or two say little. */
const LEAST_IDLE_ROUNDS = 3;
/** The last track of overflow may wander along a full cut for many short rounds: the more, the longer the cut can be. */
const IDLE_ROUNDS_PER_TILE = 8;
const MOST_IDLE_ROUNDS = 500;
/** The work so far counts as at least this many nets, and as at most half the design's own and this many more. */
const LEAST_WORK = 40_000;
const MOST_EXTRA_WORK = 150_000;

/** Says when the overflow has stopped falling, in proportion to the work that it took to get there. */
export class Trend {
  private lastGain: Work & { readonly overflow: number };
  private readonly idleRounds: number;

  constructor(
    overflow: number,
    private readonly patience: Patience,
    private readonly netCount: number,
    grid: Extent,
  ) {
    this.idleRounds = Math.min(MOST_IDLE_ROUNDS, IDLE_ROUNDS_PER_TILE * sideOf(grid));
    this.lastGain = { overflow, rounds: 0, nets: 0 };
  }

  note(overflow: number, done: Work): void {
    if (overflow <= (1 - this.patience.gain) * this.lastGain.overflow) this.lastGain = { ...done, overflow };
  }

  hasStalled(done: Work): boolean {
    return this.hasWaited(this.lastGain, done);
  }

  /** Whether as much has been done since some moment as may pass without a gain. */
  hasWaited(since: Work, done: Work): boolean {
    const { share } = this.patience;
    const rounds = done.rounds - since.rounds;
    const work = Math.min(Math.max(LEAST_WORK, since.nets), this.netCount / 2 + MOST_EXTRA_WORK);
    return rounds >= LEAST_IDLE_ROUNDS && (rounds >= share * this.idleRounds || done.nets - since.nets >= share * work);
  }
}
