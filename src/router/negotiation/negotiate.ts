import type { Round, RoundStats, Router } from "../round.js";

export interface Negotiation {
  /** The round to run after `done` earlier ones. */
  readonly roundAfter: (done: number) => Round;
  /** How many rounds may pass that together do not better the best state by a worthwhile share. */
  readonly patience: (best: RoundStats) => number;
}

const WORTHWHILE_SHARE = 0.03;

/** Runs rounds until nothing overflows or a plateau is reached. `onBest` is called at each new least overflow. */
export async function runToPlateau(
  router: Router,
  start: RoundStats,
  { roundAfter, patience }: Negotiation,
  onBest?: () => void,
): Promise<RoundStats> {
  let stats = start;
  let best = start;
  let milestone = { overflow: start.overflow, round: 0 };
  for (let done = 0; stats.overflow > 0 && done < milestone.round + patience(best); done++) {
    stats = await router.run(roundAfter(done));
    if (stats.overflow >= best.overflow) continue;
    best = stats;
    onBest?.();
    if (best.overflow <= milestone.overflow * (1 - WORTHWHILE_SHARE))
      milestone = { overflow: best.overflow, round: done + 1 };
  }
  return stats;
}

/** The same, ending in the state with the least overflow that it saw. */
export async function negotiate(router: Router, start: RoundStats, negotiation: Negotiation): Promise<RoundStats> {
  router.markBest();
  const last = await runToPlateau(router, start, negotiation, () => router.markBest());
  const best = last.overflow > 0 ? await router.returnToBest() : last;
  router.forgetBest();
  return best;
}
