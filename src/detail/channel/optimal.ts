// The fewest tracks without doglegs, with proof.
import { densityOf } from "../model/channel-measures.js";
import type { Region } from "../model/region.js";
import { Unsolvable } from "../model/unsolvable.js";
import type { Settings, Solution } from "../run/settings.js";
import { type Stop, shouldStop } from "../run/stop.js";
import { assignTracks, CORNERS } from "./left-edge.js";
import { fitted, type Placement, reservedLayers, routingOf } from "./plan.js";
import { TrackSearch } from "./track-search.js";

/** The search recurses once for each trunk. */
const MOST_TRUNKS = 2000;
const FIRST_STEPS = 1 << 10;
const MOST_STEPS = 1 << 20;

interface HeightBounds {
  best: Placement;
  least: number;
}

/** Only a benchmark does without the sharper bound. */
export function routeOptimally(channel: Region, { tracks, stop }: Settings, usesSharperBound = true): Solution {
  const layers = reservedLayers(channel);
  const { plan, placement } = assignTracks(channel, 1, { doglegs: false });
  const bounds = { best: placement, least: Math.max(1, densityOf(channel)) };
  const corners = placement.height > bounds.least ? CORNERS : [];
  if (corners.length > 0 && plan.trunks.length > MOST_TRUNKS)
    throw new Unsolvable(`its search takes at most ${MOST_TRUNKS} nets; see left-edge`);
  const searches = corners.map((corner) => new TrackSearch(plan, corner, usesSharperBound));
  tightenBounds(bounds, searches, stop);
  const { best, least } = bounds;
  const routing = routingOf(plan, fitted(best, tracks, least > (tracks ?? least)), layers);
  const nodes = searches.reduce((sum, search) => sum + search.nodes, 0);
  return { routing, proof: { optimal: routing.height === least, leastTracks: least }, figures: { nodes } };
}

/**
 * Aims at the lower bound, where pruning is sharpest, and raises it each time that proves impossible. One corner may
 * be far easier than another, so they take turns.
 */
function tightenBounds(bounds: HeightBounds, searches: readonly TrackSearch[], stop: Stop): void {
  const keepIfLower = (placement: Placement): void => {
    if (placement.height < bounds.best.height) bounds.best = placement;
  };
  for (const search of searches) {
    bounds.least = Math.max(bounds.least, search.lowerBound());
    keepIfLower(search.twoSidedStart());
  }
  const isOpen = (): boolean => bounds.best.height > bounds.least && !shouldStop(stop);
  for (const search of searches) if (isOpen()) keepIfLower(search.trackByTrackStart());
  for (let steps = FIRST_STEPS; isOpen(); steps = Math.min(MOST_STEPS, 2 * steps)) {
    for (const search of searches) {
      // Also aim one below the best height, so that a search that is stopped early has improved on it.
      for (const aim of new Set([bounds.least, bounds.best.height - 1])) {
        if (!isOpen()) return;
        const result = search.fit(aim, steps);
        if (result === "impossible") bounds.least = Math.max(bounds.least, aim + 1);
        else if (result !== "undecided") keepIfLower(result);
      }
    }
  }
}
