// The least cost in the region's model, with proof. A channel first gets the fewest tracks.
import { leastTracks, pinRowOf } from "../model/channel-measures.js";
import { type Region, withHeight } from "../model/region.js";
import type { Routing } from "../model/routing.js";
import { Unsolvable } from "../model/unsolvable.js";
import { routeNegotiated } from "../negotiated/negotiated.js";
import type { Settings, Solution } from "../run/settings.js";
import { type Stop, shareOf, shouldStop } from "../run/stop.js";
import type { TaskPool } from "../run/task-pool.js";
import type { Packed } from "./packing.js";
import { proofOf } from "./proof.js";

/** Of the time that is left. */
const START_SHARE = 0.4;
const LOWER_HEIGHT_SHARE = 0.5;

export async function routeExactly(region: Region, settings: Settings, pool: TaskPool): Promise<Solution> {
  const { tracks, formulation, polish, stop } = settings;
  const isPlainRow = region.model === "manhattan" && region.obstacles.length === 0 && pinRowOf(region) !== undefined;
  if (!settings.doglegs) {
    if (!isPlainRow)
      throw new Unsolvable(
        "without doglegs it takes one pin row in the manhattan model; for other channels see optimal",
      );
    return solutionOf(settings, await pool.run("orderRow", { region, settings }), leastTracks(region));
  }
  const early = { ...settings, stop: shareOf(stop, START_SHARE) };
  const start: { routing?: Routing; overhang?: number } = isPlainRow
    ? await pool.run("orderRow", { region, settings: early })
    : await routeNegotiated(region, early, pool).catch(ifNotProven);
  const overhang = settings.overhang ?? start.overhang ?? 0;
  const packAt = (height: number, until: Stop, known?: Routing): Promise<Packed> =>
    pool.run("pack", { region: withHeight(region, height), overhang, start: known, formulation, polish, stop: until });
  if (region.kind !== "channel" || tracks !== undefined)
    return solutionOf(settings, await packAt(tracks ?? region.height, stop, start.routing));
  if (!start.routing) throw new Unsolvable("no height was found to start from; give one with --tracks");
  let least = leastTracks(region);
  let known = start.routing;
  // Without obstacles a track can always be added, so the first impossible height settles all below it.
  const isMonotone = region.obstacles.length === 0;
  for (let height = known.height - 1; height >= least; height--) {
    const { routing, bound } = await packAt(height, shareOf(stop, LOWER_HEIGHT_SHARE));
    if (routing) known = routing;
    else if (Number.isFinite(bound)) break;
    else if (isMonotone || height === least) least = known.height;
  }
  return solutionOf(settings, await packAt(known.height, stop, known), least);
}

function solutionOf(
  { tracks, stop }: Settings,
  { routing, cost, bound, cuttingPlanes }: Packed,
  fewest?: number,
): Solution {
  if (!routing) {
    if (!Number.isFinite(bound)) throw new Unsolvable("it is proven that there is no routing within these rules", true);
    throw new Unsolvable(
      shouldStop(stop)
        ? "it was stopped with neither a routing nor a proof that there is none"
        : "the program is too large",
    );
  }
  const proof = proofOf(cost, bound);
  const isLowest = tracks !== undefined || routing.height === (fewest ?? routing.height);
  return {
    routing,
    proof: { ...proof, optimal: proof.optimal && isLowest, leastTracks: fewest },
    figures: { cuttingPlanes },
  };
}

function ifNotProven(error: unknown): object {
  if (error instanceof Unsolvable && !error.infeasible) return {};
  throw error;
}
