import type { Round, Router, Standing } from "./round.js";

export interface Negotiation {
  /** The round to run after `done` earlier ones. */
  readonly roundAfter: (done: number) => Round;
  /** Gives up after this many rounds that together do not lower the overflow by a worthwhile share. */
  readonly patience: number;
}

const WORTHWHILE_SHARE = 0.03;
/** The last few tracks of overflow may wander along a full cut for many rounds, but those rounds are short. */
const NEARLY_LEGAL = 50;
const NEARLY_LEGAL_PATIENCE = 8;

/** Runs rounds until nothing overflows or a plateau is reached. `onBest` is called at each new least overflow. */
export async function runToPlateau(router: Router, start: Standing, { roundAfter, patience }: Negotiation, onBest?: () => void): Promise<Standing> {
  let standing = start;
  let least = start.overflow;
  let milestone = start.overflow;
  for (let done = 0, since = 0; standing.overflow > 0 && done < since + patience * (least < NEARLY_LEGAL ? NEARLY_LEGAL_PATIENCE : 1); done++) {
    standing = await router.run(roundAfter(done));
    if (standing.overflow >= least) continue;
    least = standing.overflow;
    onBest?.();
    if (least > milestone * (1 - WORTHWHILE_SHARE)) continue;
    milestone = least;
    since = done + 1;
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
