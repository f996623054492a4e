import type { Slacks } from "../design/slacks.js";
import { withOverflowAccepted } from "../router/negotiation/accept-overflow.js";
import { MOVES, RENEGOTIATION } from "../router/tuning.js";
import { rerouteMoved } from "../stages/moves/reroute-moved.js";
import { bypassBlockedLayers } from "../stages/refine/blocked-layers.js";
import type { Attempt } from "./attempt.js";
import { followSlacks } from "./follow-slacks.js";
import { renegotiatingStages } from "./negotiated-stages.js";
import { runStages } from "./route-nets.js";
import { Stopped } from "./stop-and-save.js";
import type { Timing } from "./timing.js";

/**
 * Fits the routing to pins that have moved: on the layers while little overflows, and otherwise by way of the plane.
 * `moved` must ascend, and `lastOverflow` is what the routing had before.
 */
export async function reroute(attempt: Attempt, moved: Int32Array, lastOverflow: number): Promise<void> {
  attempt.renewNegotiation();
  // It does not follow a small rise, or the overflow would creep up from call to call.
  const hasRisenClearly = lastOverflow > RENEGOTIATION.nearLast.factor * attempt.expectedOverflow;
  if (hasRisenClearly || lastOverflow < attempt.expectedOverflow) attempt.expectedOverflow = lastOverflow;
  const isMended = await attempt.run.clock.time("refine", () => mendOnLayers(attempt, moved, lastOverflow));
  if (isMended) return;
  attempt.mendedOverflow = 0;
  await runStages(attempt, renegotiatingStages(attempt.expectedOverflow));
}

/** False if it has only fitted the trees to their pins, or leaves more overflow than there was. */
async function mendOnLayers(attempt: Attempt, moved: Int32Array, lastOverflow: number): Promise<boolean> {
  const router = await attempt.routerOn("layered");
  const { realOverflow, wire, vias } = await router.repair(moved);
  const { share, more } = MOVES.mostMendedOverflow;
  attempt.mendedOverflow += Math.max(0, realOverflow - lastOverflow);
  if (attempt.mendedOverflow > share * (wire + vias) + more) return false;
  let fits = true;
  await untilStopped(async () => {
    fits = (await rerouteMoved(router, attempt.terms, lastOverflow)).realOverflow <= lastOverflow;
    if (fits) await bypassBlockedLayers(router, attempt.viaCost, { isLocal: true });
  });
  return fits;
}

/** Follows new slacks in any routing, between the calls of an open router. */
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
