// The one loop of negotiation. schedules.ts has the rounds that it runs, and stopping-rules.ts the rules that end it.
import { type Round, type RoundStats, type Router, workOf } from "../round.js";

/** Work is counted in rounds and in the nets that they look at, so that it is the same on every machine. */
export interface Work {
  readonly rounds: number;
  readonly nets: number;
}

/** How a negotiation stands. Several phases in a row may share one. */
export interface Negotiation {
  latest: RoundStats;
  best: RoundStats;
  done: Work;
}

/** The round to run after so many earlier ones of the negotiation. */
export type Schedule = (roundsDone: number) => Round;

export interface StoppingRule {
  /** Called once after each round. */
  noteRound?(negotiation: Readonly<Negotiation>): void;
  isMet(negotiation: Readonly<Negotiation>): boolean;
}

export interface Phase {
  readonly schedule: Schedule;
  readonly until: StoppingRule;
  /** Default: if it has less overflow. */
  readonly isNewBest?: (latest: RoundStats, best: RoundStats) => boolean;
  /** Whether the router keeps the routes of each new best state. Default: its best state is left alone. */
  readonly marksBest?: boolean;
  readonly afterRound?: () => Promise<void>;
}

export function negotiationFrom(start: RoundStats): Negotiation {
  return { latest: start, best: start, done: { rounds: 0, nets: 0 } };
}

/** Runs a schedule until nothing overflows or its stopping rule is met. It updates `negotiation`, and returns the latest state. */
export async function negotiate(router: Router, negotiation: Negotiation, phase: Phase): Promise<RoundStats> {
  const { schedule, until, isNewBest = hasLessOverflow, marksBest, afterRound } = phase;
  while (negotiation.latest.overflow > 0 && !until.isMet(negotiation)) {
    const { rounds, nets } = negotiation.done;
    const latest = await router.run(schedule(rounds));
    negotiation.latest = latest;
    negotiation.done = { rounds: rounds + 1, nets: nets + workOf(latest) };
    if (isNewBest(latest, negotiation.best)) {
      negotiation.best = latest;
      if (marksBest) router.markBest();
    }
    until.noteRound?.(negotiation);
    await afterRound?.();
  }
  return negotiation.latest;
}

/** A negotiation of one phase, which ends in the best state that it saw. */
export async function negotiateToBest(router: Router, start: RoundStats, phase: Phase): Promise<RoundStats> {
  router.markBest();
  const last = await negotiate(router, negotiationFrom(start), { ...phase, marksBest: true });
  const best = last.overflow > 0 ? await router.returnToBest() : last;
  router.forgetBest();
  return best;
}

function hasLessOverflow(latest: RoundStats, best: RoundStats): boolean {
  return latest.overflow < best.overflow;
}
