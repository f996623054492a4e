// Branch and bound over the ways to fill tracks from one corner of a channel, with no doglegs.
import { DynamicBound, type Zones, zonesOf } from "./dynamic-bound.js";
import type { Corner } from "./left-edge.js";
import { inConstraintOrder, leftOf, neighboursOf, type Placement, type Plan, rightOf } from "./plan.js";
import { StaticBounds } from "./static-bounds.js";

const MOST_REMEMBERED = 1 << 21;
/** The sharper bound looks at the pairs among so many ready trunks, those with the greatest static bounds. */
const SHARPENED_TRUNKS = 6;
const STEPS_PER_TRACK = 1 << 10;

export class TrackSearch {
  /** The partial placements that it has looked at. */
  nodes = 0;
  private readonly zones: Zones;
  private readonly staticBounds: StaticBounds;
  /** Negative if the first trunk is the more urgent: by its static bound, and then by the longest chain that it heads. */
  private readonly byUrgency: (one: number, other: number) => number;
  private readonly followers: number[][];
  /** By first zone, and then the most urgent first, so that good fillings are met early. */
  private readonly order: number[];
  private readonly bound: DynamicBound;
  private readonly waiting: Int32Array;
  /** The track of each trunk, counted from the corner; 0 while it has none. */
  private readonly depth: Int32Array;
  /** For each set of placed trunks that led nowhere, the tracks that were left. */
  private readonly deadEnds = new Map<string, number>();
  private tracks = 0;
  private steps = 0;
  private endsWithTrack = false;

  constructor(
    plan: Plan,
    private readonly corner: Corner,
    private readonly usesSharperBound: boolean,
  ) {
    const { trunks } = plan;
    const { fromTop, fromLeft } = corner;
    const [lefts, rights] = [trunks.map(leftOf), trunks.map(rightOf)];
    this.zones = fromLeft
      ? zonesOf(lefts, rights)
      : zonesOf(
          rights.map((x) => -x),
          lefts.map((x) => -x),
        );
    this.followers = trunks.map((trunk) => neighboursOf(trunk, fromTop ? "below" : "above").map(({ index }) => index));
    this.waiting = Int32Array.from(trunks, (trunk) => neighboursOf(trunk, fromTop ? "above" : "below").length);
    const downwards = inConstraintOrder(plan).map(({ index }) => index);
    const lastFirst = fromTop ? downwards.reverse() : downwards;
    const level = new Int32Array(trunks.length);
    for (const trunk of lastFirst)
      level[trunk] = 1 + Math.max(0, ...this.followers[trunk].map((follower) => level[follower]));
    this.staticBounds = new StaticBounds(this.zones, this.followers, lastFirst);
    const [{ first }, { of }] = [this.zones, this.staticBounds];
    this.byUrgency = (one, other) => of[other] - of[one] || level[other] - level[one];
    this.order = [...trunks.keys()].sort((one, other) => first[one] - first[other] || this.byUrgency(one, other));
    this.bound = new DynamicBound(this.zones, of);
    this.depth = new Int32Array(trunks.length);
  }

  lowerBound(): number {
    return Math.max(this.bound.overall(), this.sharperBound(this.readyTrunks()));
  }

  /** Starts each track with the most urgent trunk, and fills it from there to both sides. */
  twoSidedStart(): Placement {
    const { first, last } = this.zones;
    const { byUrgency } = this;
    let track = 0;
    for (let ready = this.readyTrunks(); ready.length > 0; ready = this.readyTrunks()) {
      const chosen = ready.toSorted(byUrgency).slice(0, 1);
      for (const trunk of ready) if (first[trunk] > last[chosen[chosen.length - 1]]) chosen.push(trunk);
      for (const trunk of ready.toSorted((one, other) => last[other] - last[one] || byUrgency(one, other)))
        if (last[trunk] < first[chosen[0]]) chosen.unshift(trunk);
      track++;
      for (const trunk of chosen) this.place(trunk, track);
    }
    return this.takePlacement();
  }

  /** Searches each track on its own for a filling that keeps the bound, and raises the bound where there is none. */
  trackByTrackStart(): Placement {
    this.tracks = this.lowerBound();
    this.endsWithTrack = true;
    for (let track = 1, ready = this.readyTrunks(); ready.length > 0; ready = this.readyTrunks()) {
      this.steps = STEPS_PER_TRACK + ready.length;
      if (this.extendTrack(track, ready, 0)) track++;
      else this.tracks++;
    }
    this.endsWithTrack = false;
    return this.takePlacement();
  }

  /** A placement within so many tracks, or why there is none. */
  fit(tracks: number, steps: number): Placement | "impossible" | "undecided" {
    this.tracks = tracks;
    this.steps = steps;
    if (this.startTrack(1)) return this.takePlacement();
    return this.steps < 0 ? "undecided" : "impossible";
  }

  private startTrack(track: number): boolean {
    const ready = this.readyTrunks();
    if (ready.length === 0) return true;
    const left = this.tracks - track + 1;
    const state = this.placedSet();
    if (left <= (this.deadEnds.get(state) ?? 0)) return false;
    if (this.sharperBound(ready) <= left && this.extendTrack(track, ready, 0)) return true;
    if (this.steps >= 0 && this.deadEnds.size < MOST_REMEMBERED) this.deadEnds.set(state, left);
    return false;
  }

  /** Only full tracks are tried: a ready trunk that fits into a gap may as well be there. */
  private extendTrack(track: number, ready: readonly number[], zone: number): boolean {
    if (--this.steps < 0) return false;
    this.nodes++;
    const { first, last, count } = this.zones;
    let critical = zone;
    while (critical < count && this.fitsBelow(track, critical)) critical++;
    const candidates = ready.filter((trunk) => first[trunk] >= zone);
    if (candidates.length === 0) return critical === count && (this.endsWithTrack || this.startTrack(track + 1));
    const latestStart = candidates.reduce((least, trunk) => Math.min(least, last[trunk]), critical);
    for (const trunk of candidates) {
      if (first[trunk] > latestStart) break;
      this.place(trunk, track);
      let passed = first[trunk];
      while (passed <= last[trunk] && this.fitsBelow(track, passed)) passed++;
      if (passed > last[trunk] && this.extendTrack(track, candidates, passed)) return true;
      this.place(trunk, 0);
    }
    return false;
  }

  /** Of two trunks that overlap, one will lie ahead of the other. The lesser of the two cases' bounds thus holds. */
  private sharperBound(ready: readonly number[]): number {
    if (!this.usesSharperBound) return 0;
    const { first, last } = this.zones;
    const needIfAhead = (trunk: number, other: number): number =>
      this.bound.needIfRaised(trunk, this.staticBounds.aheadOf(trunk, other));
    const urgent = ready.toSorted(this.byUrgency).slice(0, SHARPENED_TRUNKS);
    let most = 0;
    for (const [at, one] of urgent.entries())
      for (const other of urgent.slice(0, at))
        if (first[one] <= last[other] && first[other] <= last[one])
          most = Math.max(most, Math.min(needIfAhead(one, other), needIfAhead(other, one)));
    return most;
  }

  private fitsBelow(track: number, zone: number): boolean {
    return this.bound.need(zone) <= this.tracks - track;
  }

  /** Track 0 takes the trunk out again. */
  private place(trunk: number, track: number): void {
    const change = track > 0 ? -1 : 1;
    this.depth[trunk] = track;
    this.bound.change(trunk, change);
    for (const follower of this.followers[trunk]) this.waiting[follower] += change;
  }

  private readyTrunks(): number[] {
    return this.order.filter((trunk) => this.depth[trunk] === 0 && this.waiting[trunk] === 0);
  }

  private placedSet(): string {
    const words = new Uint16Array((this.depth.length >> 4) + 1);
    for (const [trunk, depth] of this.depth.entries()) if (depth > 0) words[trunk >> 4] |= 1 << (trunk & 15);
    return String.fromCharCode(...words);
  }

  private takePlacement(): Placement {
    const height = this.depth.reduce((most, depth) => Math.max(most, depth), 1);
    const track = this.depth.map((depth) => (this.corner.fromTop ? height + 1 - depth : depth));
    for (const trunk of this.order) this.place(trunk, 0);
    return { height, track };
  }
}
