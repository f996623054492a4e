// Estimates a net's remaining cost from the slots that it holds after a column. The unit is a step of wire.
import type { Frame } from "./frame.js";
import { type Guide, guidesOf } from "./ideal-tracks.js";

export const VIA = 2;
/** For each track that a net takes beside its first. */
const EXTRA_TRACK = 15;
/** For each piece of a net that is yet to be joined. */
const SPLIT = 30;
const OFF_IDEAL = 1.2;
const OFF_INTERVAL = 2;
/** For each pin of the right side that is not yet on its track. It counts in full at the last column. */
const OFF_EXIT = 80;
const OFF_EXIT_DECAY = 0.7;

/** Up to a few of one net's slots. A slot is twice the track from 0, plus 1 on the vertical layer. */
export class NetSlots {
  readonly slots: Int32Array;
  count = 0;
  pieces = 0;

  constructor(capacity: number) {
    this.slots = new Int32Array(capacity);
  }
}

export class CostEstimator {
  readonly exits: Frame["exits"];
  private readonly guides: Guide[][];
  private guideOf: (Guide | undefined)[] = [];
  private x = 0;
  private offExitCost = 0;

  constructor(
    private readonly frame: Frame,
    /** For running along the vertical layer, where a net bars the column to others. */
    private readonly wrongWay: number,
  ) {
    this.exits = frame.exits;
    this.guides = guidesOf(frame.region);
  }

  moveTo(x: number): void {
    this.x = x;
    this.guideOf = this.guides.map((parts) => parts.find(({ until }) => until > x));
    this.offExitCost = VIA + OFF_EXIT * OFF_EXIT_DECAY ** (this.frame.region.width - x);
  }

  isOver(net: number): boolean {
    return this.frame.lastColumn[net] <= this.x;
  }

  of(net: number, { slots, count, pieces }: NetSlots): number {
    const exits = this.exits[net];
    if (count === 0) return exits.length * this.offExitCost;
    const guide = this.guideOf[net];
    let cost = EXTRA_TRACK * (count - 1) + SPLIT * (pieces - 1);
    let offGuide = Number.POSITIVE_INFINITY;
    for (let at = 0; at < count; at++) {
      const track = (slots[at] >> 1) + 1;
      cost += this.wrongWay * (slots[at] & 1);
      if (pieces > 1 && at > 0) cost += Math.abs(track - (slots[at - 1] >> 1) - 1);
      offGuide = Math.min(offGuide, guide ? deviationFrom(guide, track) : 0);
    }
    for (const exit of exits) {
      let distance = Number.POSITIVE_INFINITY;
      for (let at = 0; at < count; at++) distance = Math.min(distance, Math.abs(exit - (slots[at] >> 1)));
      if (distance > 0) cost += this.offExitCost + distance;
    }
    return cost + offGuide;
  }
}

function deviationFrom({ goal, low, high, ideal }: Guide, track: number): number {
  const outside = Math.max(0, low - track, track - high);
  return Math.abs(track - (goal ?? track)) + OFF_IDEAL * Math.abs(track - (ideal ?? track)) + OFF_INTERVAL * outside;
}
