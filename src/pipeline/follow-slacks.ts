import type { Slacks } from "../design/slacks.js";
import { finalCosts } from "../router/negotiation/remove-overflow.js";
import { leaveSealedLayers } from "../stages/refine/blocked-layers.js";
import { rerouteCritical } from "../stages/timing/reroute-critical.js";
import type { Attempt } from "./attempt.js";
import type { Timing } from "./timing.js";

/** Reroutes the nets that new slacks make critical, or earlier ones did. Call it as `rerouteCritical` asks. */
export async function followSlacks(attempt: Attempt, timing: Timing, slacks: Slacks): Promise<void> {
  const router = await attempt.routerOn("layered");
  attempt.delays?.setWeights(timing.weigh(slacks, { remembers: true }));
  await rerouteCritical(router, attempt.terms);
  await leaveSealedLayers(router, finalCosts(attempt.terms));
}
