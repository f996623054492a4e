import type { Round, Router, Standing } from "./round.js";

export interface Negotiation {
  /** The round to run after `done` earlier ones. */
  readonly roundAfter: (done: number) => Round;
  /** How many rounds may pass that together do not better the best state by a worthwhile share. */
  readonly patience: (best: Standing) => number;
}

const WORTHWHILE_SHARE = 0.03;

/** Runs rounds until nothing overflows or a plateau is reached. `onBest` is called at each new least overflow. */
export async function runToPlateau(
  router: Router,
  start: Standing,
  { roundAfter, patience }: Negotiation,
  onBest?: () => void,
): Promise<Standing> {
  let standing = start;
  let best = start;
  let milestone = { overflow: start.overflow, round: 0 };
  for (let done = 0; standing.overflow > 0 && done < milestone.round + patience(best); done++) {
    standing = await router.run(roundAfter(done));
    if (standing.overflow >= best.overflow) continue;
    best = standing;
    onBest?.();
    if (best.overflow <= milestone.overflow * (1 - WORTHWHILE_SHARE))
      milestone = { overflow: best.overflow, round: done + 1 };
  }
  return standing;
}

/** The same, ending in the state with the least overflow that it saw. */
export async function negotiate(router: Router, start: Standing, negotiation: Negotiation): Promise<Standing> {
  router.markBest();
  const last = await runToPlateau(router, start, negotiation, () => router.markBest());
  const best = last.overflow > 0 ? await router.returnToBest() : last;
  router.forgetBest();
  return best;
}
