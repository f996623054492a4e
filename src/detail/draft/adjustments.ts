// The paper's adjustments of the intervals and ideal tracks, for more completed nets and fewer vias.
import type { Problem } from "../model/region.js";
import { type Guide, guidesOf } from "./ideal-tracks.js";

export interface AdjustedGuide extends Omit<Guide, "low" | "high" | "ideal"> {
  low: number;
  high: number;
  ideal: number;
  /** A part between adjacent columns stays on the vertical layer, which saves a track and its vias. */
  readonly isOnVerticalLayer: boolean;
}

/** For each net, the guides of its parts from left to right. */
export function adjustedGuidesOf(problem: Problem): AdjustedGuide[][] {
  const { width } = problem;
  const guides = guidesOf(problem).map((parts) =>
    parts.map((part) => ({
      ...part,
      ideal: Math.round(within(part, part.ideal ?? part.goal ?? part.low)),
      isOnVerticalLayer: part.until === part.from + 1 && part.from >= 1 && part.until <= width,
    })),
  );
  const critical = clearCriticalPaths(guides);
  for (const parts of guides) alignParts(parts, critical, width);
  return guides;
}

function within({ low, high }: Pick<Guide, "low" | "high">, track: number): number {
  return Math.max(low, Math.min(high, track));
}

/**
 * The parts on the longest paths of constraints keep their ideal tracks, and the parts of other nets beside them aim
 * elsewhere. Where such a part has only one track, that also leaves their intervals. Returns the former.
 */
function clearCriticalPaths(guides: readonly AdjustedGuide[][]): Set<AdjustedGuide> {
  const longest = guides.flat().reduce((most, { pathLength }) => Math.max(most, pathLength), 2);
  const criticalOf = guides.map((parts) => parts.filter(({ pathLength }) => pathLength === longest));
  const critical = new Set(criticalOf.flat());
  for (const [net, parts] of guides.entries()) {
    for (const part of parts.filter((each) => !critical.has(each))) {
      const beside = [...critical].filter(
        (other) => other.from <= part.until && part.from <= other.until && !criticalOf[net].includes(other),
      );
      const reserved = new Set(beside.filter(({ low, high }) => low === high).map(({ low }) => low));
      while (part.low < part.high && reserved.has(part.low)) part.low++;
      while (part.low < part.high && reserved.has(part.high)) part.high--;
      const wanted = within(part, part.ideal);
      const free = Array.from({ length: part.high - part.low + 1 }, (_, at) => part.low + at)
        .filter((track) => beside.every(({ ideal }) => ideal !== track))
        .sort((one, other) => Math.abs(one - wanted) - Math.abs(other - wanted));
      part.ideal = free[0] ?? wanted;
    }
  }
  return critical;
}

/** Parts that meet at a pin take one ideal track, as far as their intervals share one. That saves the dogleg. */
function alignParts(parts: readonly AdjustedGuide[], critical: ReadonlySet<AdjustedGuide>, width: number): void {
  for (let first = 0, end = 1; first < parts.length; first = end++) {
    const shared = { low: parts[first].low, high: parts[first].high };
    for (; end < parts.length && parts[end].low <= shared.high && shared.low <= parts[end].high; end++) {
      shared.low = Math.max(shared.low, parts[end].low);
      shared.high = Math.min(shared.high, parts[end].high);
    }
    // A critical path and a pin on a side each have a claim to their own track.
    const run = parts.slice(first, end);
    const bound = run.filter((part) => critical.has(part) || part.from < 1 || part.until > width);
    const leaders = bound.length > 0 ? bound : run;
    const mean = leaders.reduce((sum, { ideal }) => sum + ideal, 0) / leaders.length;
    for (const part of run) if (!bound.includes(part)) part.ideal = Math.round(within(shared, mean));
  }
}
