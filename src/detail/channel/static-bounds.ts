// A trunk's static bound is the least number of tracks that it and all that must follow it need: one more than the
// dynamic bound of those.
import type { Zones } from "./dynamic-bound.js";

export class StaticBounds {
  readonly of: Int32Array;
  private readonly ifAhead = new Map<number, number>();

  /** In `lastFirst`, each trunk comes after its followers. */
  constructor(
    private readonly zones: Zones,
    private readonly followers: readonly number[][],
    lastFirst: readonly number[],
  ) {
    this.of = new Int32Array(followers.length);
    for (const trunk of lastFirst) this.of[trunk] = 1 + this.tracksFrom(followers[trunk]);
  }

  /** The trunk's bound if the other one had to follow it too. */
  aheadOf(trunk: number, other: number): number {
    const key = trunk * this.of.length + other;
    const bound = this.ifAhead.get(key) ?? 1 + this.tracksFrom([...this.followers[trunk], other]);
    this.ifAhead.set(key, bound);
    return bound;
  }

  private tracksFrom(firsts: readonly number[]): number {
    const { zones, followers, of } = this;
    const all = new Set(firsts);
    for (const trunk of all) for (const follower of followers[trunk]) all.add(follower);
    const inZone = new Int32Array(zones.count);
    let tracks = 0;
    for (const trunk of [...all].sort((one, other) => of[other] - of[one]))
      for (let zone = zones.first[trunk]; zone <= zones.last[trunk]; zone++)
        tracks = Math.max(tracks, inZone[zone]++ + of[trunk]);
    return tracks;
  }
}
