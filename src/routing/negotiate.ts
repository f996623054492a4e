import type { Round, Router, Standing } from "./round.js";

export interface Negotiation {
  /** The round to run after `done` earlier ones. */
  readonly roundAfter: (done: number) => Round;
  /** Gives up after this many rounds in a row that do not lower the overflow by a fiftieth. */
  readonly patience: number;
}

const WORTHWHILE_GAIN = 0.02;

/** Runs rounds until nothing overflows or a plateau is reached, and ends in the state with the least overflow. */
export async function negotiate(router: Router, start: Standing, { roundAfter, patience }: Negotiation): Promise<Standing> {
  let standing = start;
  let best = start;
  let milestone = start.overflow;
  if (start.overflow > 0) router.markBest();
  for (let done = 0, idle = 0; standing.overflow > 0 && idle < patience; done++, idle++) {
    standing = await router.run(roundAfter(done));
    if (standing.overflow >= best.overflow) continue;
    best = standing;
    router.markBest();
    if (best.overflow > milestone * (1 - WORTHWHILE_GAIN)) continue;
    milestone = best.overflow;
    idle = -1;
  }
  if (standing !== best) await router.returnToBest();
  router.forgetBest();
  return best;
}
