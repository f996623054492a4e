import { layersFor, type Net, netsToRoute, type Problem, type Region } from "./region.js";

export function spanOf({ pins }: Net): { left: number; right: number } {
  let left = pins[0].x;
  let right = left;
  for (const { x } of pins) {
    left = Math.min(left, x);
    right = Math.max(right, x);
  }
  return { left, right };
}

/** The most nets that need a horizontal wire in any one column. */
export function densityOf(channel: Problem): number {
  return mostOverlaps(channel, 1);
}

/**
 * A lower bound on the channel's height, which also covers its obstacles. Knock-knee nets may share a column's points,
 * so only its edges count.
 */
export function leastTracks(channel: Region): number {
  const nets = mostOverlaps(channel, channel.model === "knock-knee" ? 0 : 1);
  const blocked = channel.obstacles.reduce((highest, { top }) => Math.max(highest, top), 1);
  return Math.max(blocked, Math.ceil(nets / Math.max(1, layersFor(channel, "H").length)));
}

function mostOverlaps({ nets, width }: Problem, pastEnd: number): number {
  const change = new Int32Array(width + 3);
  for (const net of nets) {
    const { left, right } = spanOf(net);
    if (left === right) continue;
    change[left]++;
    change[right + pastEnd]--;
  }
  let density = 0;
  let open = 0;
  for (const step of change) {
    open += step;
    density = Math.max(density, open);
  }
  return density;
}

/** For a channel whose nets have all their pins in one row, that row. */
export function pinRowOf(problem: Problem): "top" | "bottom" | undefined {
  const hasPins = (isTop: boolean): boolean =>
    netsToRoute(problem).some(({ pins }) => pins.some(({ y }) => y > 0 === isTop));
  if (problem.kind !== "channel" || (hasPins(true) && hasPins(false))) return undefined;
  return hasPins(false) ? "bottom" : "top";
}
