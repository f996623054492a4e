import { rerouteMoved } from "../stages/moves/reroute-moved.js";
import { bypassBlockedLayers } from "../stages/refine/blocked-layers.js";
import type { Attempt } from "./attempt.js";
import { Stopped } from "./stop-and-save.js";

/** False if it leaves more overflow than `mostOverflow`, and is not stopped. `moved` must ascend. */
export async function reroute(attempt: Attempt, moved: Int32Array, mostOverflow: number): Promise<boolean> {
  const router = await attempt.routerOn("layered");
  attempt.renewNegotiation();
  await router.repair(moved);
  try {
    if ((await rerouteMoved(router, attempt.terms)).realOverflow > mostOverflow) return false;
    await bypassBlockedLayers(router, attempt.viaCost);
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
  }
  return true;
}
