import type { Slacks } from "../design/slacks.js";
import { withOverflowAccepted } from "../router/negotiation/accept-overflow.js";
import { finalCosts } from "../router/negotiation/remove-overflow.js";
import { rerouteMoved } from "../stages/moves/reroute-moved.js";
import { bypassBlockedLayers, leaveSealedLayers } from "../stages/refine/blocked-layers.js";
import { rerouteCritical } from "../stages/timing/reroute-critical.js";
import type { Attempt } from "./attempt.js";
import { Stopped } from "./stop-and-save.js";
import type { Timing } from "./timing.js";

/** False if it leaves more overflow than `mostOverflow`, and is not stopped. `moved` must ascend. */
export async function reroute(attempt: Attempt, moved: Int32Array, mostOverflow: number): Promise<boolean> {
  const router = await attempt.routerOn("layered");
  attempt.renewNegotiation();
  await router.repair(moved);
  let fits = true;
  await untilStopped(async () => {
    fits = (await rerouteMoved(router, attempt.terms)).realOverflow <= mostOverflow;
    if (fits) await bypassBlockedLayers(router, attempt.viaCost);
  });
  return fits;
}

/** Reroutes the nets that new slacks make critical, or earlier ones did. Call it as `rerouteCritical` asks. */
export async function followSlacks(attempt: Attempt, timing: Timing, slacks: Slacks): Promise<void> {
  const router = await attempt.routerOn("layered");
  attempt.delays?.setWeights(timing.weigh(slacks, { remembers: true }));
  await rerouteCritical(router, attempt.terms);
  await leaveSealedLayers(router, finalCosts(attempt.terms));
}

/** The same for any routing, between the calls of an open router. */
export async function rerouteForSlacks(attempt: Attempt, timing: Timing, slacks: Slacks): Promise<void> {
  const router = await attempt.routerOn("layered");
  await untilStopped(async () =>
    withOverflowAccepted(router, await router.measure(), async () => {
      router.markBest();
      await followSlacks(attempt, timing, slacks);
      router.forgetBest();
    }),
  );
}

async function untilStopped(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
  }
}
