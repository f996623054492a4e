// When a negotiation gives up. A rule may keep counts, so each serves one negotiation.
import type { Extent } from "../../design/grid.js";
import type { RoundStats } from "../round.js";
import { DESCENT, PLATEAU, TREND } from "../tuning.js";
import type { Patience } from "../tuning-types.js";
import type { Negotiation, StoppingRule, Work } from "./negotiate.js";
import { sideOf } from "./schedules.js";

export function anyOf(...rules: readonly StoppingRule[]): StoppingRule {
  return { noteRound: noteInAll(rules), isMet: (negotiation) => rules.some((rule) => rule.isMet(negotiation)) };
}

export function allOf(...rules: readonly StoppingRule[]): StoppingRule {
  return { noteRound: noteInAll(rules), isMet: (negotiation) => rules.every((rule) => rule.isMet(negotiation)) };
}

function noteInAll(rules: readonly StoppingRule[]): StoppingRule["noteRound"] {
  return (negotiation) => {
    for (const rule of rules) rule.noteRound?.(negotiation);
  };
}

/** Those of earlier phases count too. */
export function roundsReach(rounds: number): StoppingRule {
  return { isMet: ({ done }) => done.rounds >= rounds };
}

/** The rounds have looked at so many nets in all. */
export function netsReach(nets: number): StoppingRule {
  return { isMet: ({ done }) => done.nets >= nets };
}

export function overflowFallsTo(realOverflow: number): StoppingRule {
  return { isMet: ({ best }) => best.realOverflow <= realOverflow };
}

/** Counts down a number of rounds that several negotiations share. */
export function outOfRounds(allowance: { roundsLeft: number }): StoppingRule {
  return {
    noteRound() {
      allowance.roundsLeft--;
    },
    isMet: () => allowance.roundsLeft <= 0,
  };
}

/** The least overflow has not fallen for `patience` rounds. */
export function plateau(start: RoundStats, patience: number | ((best: RoundStats) => number)): StoppingRule {
  const lastGain = new LastGain(PLATEAU.leastFall, start.overflow);
  return {
    noteRound: ({ best, done }) => lastGain.note(best.overflow, done),
    isMet: ({ best, done }) =>
      done.rounds - lastGain.done.rounds >= (typeof patience === "number" ? patience : patience(best)),
  };
}

/** The latest overflow has not fallen for a few rounds, or for fewer long ones. */
export function descentStalls(start: Readonly<Negotiation>): StoppingRule {
  const lastGain = new LastGain(DESCENT.leastFall, start.latest.overflow, start.done);
  return {
    noteRound: ({ latest, done }) => lastGain.note(latest.overflow, done),
    isMet: ({ done }) =>
      done.rounds - lastGain.done.rounds >= DESCENT.idleRounds || done.nets - lastGain.done.nets >= DESCENT.idleNets,
  };
}

/** What the rules that go by the trend need to know. */
export interface TrendScale {
  readonly patience: Patience;
  readonly netCount: number;
  readonly grid: Extent;
}

/** The best overflow has stopped falling, in proportion to the work that it took to get there. */
export function trendStalls(start: RoundStats, scale: TrendScale): StoppingRule {
  const lastGain = new LastGain(scale.patience.leastFall, start.overflow);
  return {
    noteRound: ({ best, done }) => lastGain.note(best.overflow, done),
    isMet: ({ done }) => isPatienceUsedUp(lastGain.done, done, scale),
  };
}

/** As much work has been done since then as the trend allows without a gain, whatever it has gained. */
export function patienceRunsOut(since: Work, scale: TrendScale): StoppingRule {
  return { isMet: ({ done }) => isPatienceUsedUp(since, done, scale) };
}

function isPatienceUsedUp(since: Work, done: Work, { patience: { idleShare }, netCount, grid }: TrendScale): boolean {
  const rounds = done.rounds - since.rounds;
  if (rounds < TREND.leastIdleRounds) return false;
  const idleRounds = Math.min(TREND.mostIdleRounds, TREND.idleRoundsPerTile * sideOf(grid));
  const work = Math.min(Math.max(TREND.leastWork, since.nets), TREND.mostWork.share * netCount + TREND.mostWork.more);
  return rounds >= idleShare * idleRounds || done.nets - since.nets >= idleShare * work;
}

/** When the overflow last fell by a share of what it was at the gain before. */
export class LastGain {
  constructor(
    private readonly leastFall: number,
    private overflow: number,
    public done: Work = { rounds: 0, nets: 0 },
  ) {}

  note(overflow: number, done: Work): void {
    if (overflow > (1 - this.leastFall) * this.overflow) return;
    this.overflow = overflow;
    this.done = done;
  }
}
