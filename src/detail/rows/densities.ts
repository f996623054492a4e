// How many wires pass each column of each channel, and a smooth congestion cost. A column at its channel's peak
// costs most, and each wire below the peak lowers the cost by a constant factor.

/** From the first column to the last. It is empty if `left` exceeds `right`. */
export interface Extent {
  readonly left: number;
  readonly right: number;
}

const STEEPNESS = 0.6;
const DEPTH = 64;
/** Off the peaks, a step of wire still costs this much. */
const WIRE = 0.004;
const CONGESTION_COSTS = Float64Array.from(
  { length: 2 * DEPTH + 1 },
  (_, at) => WIRE + Math.exp(STEEPNESS * Math.min(8, at - DEPTH)) + Math.max(0, at - DEPTH - 8),
);

export class Densities {
  private readonly counts: Int32Array[];
  /** The peaks as they were at the last `refresh`. */
  private referencePeaks: number[];

  constructor(channels: number, columns: number) {
    this.counts = Array.from({ length: channels }, () => new Int32Array(columns + 1));
    this.referencePeaks = this.counts.map(() => 0);
  }

  peaks(): number[] {
    return this.counts.map((counts) => counts.reduce((most, count) => Math.max(most, count)));
  }

  sumOfPeaks(): number {
    return this.peaks().reduce((sum, peak) => sum + peak, 0);
  }

  highestIn(channel: number, { left, right }: Extent): number {
    let highest = -1;
    for (let x = left; x <= right; x++) highest = Math.max(highest, this.counts[channel][x]);
    return highest;
  }

  /** Reads the densities as they would be without a wire. */
  without<Result>({ channel, left, right }: Extent & { readonly channel: number }, read: () => Result): Result {
    const counts = this.counts[channel];
    for (let x = left; x <= right; x++) counts[x]--;
    const result = read();
    for (let x = left; x <= right; x++) counts[x]++;
    return result;
  }

  /** The fullest channels are given a lower peak than they have, which makes them cost more than the others. */
  refresh(): void {
    const peaks = this.peaks();
    const highest = peaks.reduce((most, peak) => Math.max(most, peak), 0);
    this.referencePeaks = peaks.map((peak) => peak - Number(peak >= highest - 1));
  }

  /** What one more wire over these columns would cost. */
  costOf(channel: number, left: number, right: number): number {
    const [counts, offset] = [this.counts[channel], DEPTH - this.referencePeaks[channel]];
    let cost = 0;
    for (let x = left; x <= right; x++) cost += CONGESTION_COSTS[Math.max(0, Math.min(2 * DEPTH, counts[x] + offset))];
    return cost;
  }

  /** Adds or removes a wire over these columns, and returns the change in cost. */
  change(channel: number, left: number, right: number, by: 1 | -1): number {
    const counts = this.counts[channel];
    const added = by > 0 ? this.costOf(channel, left, right) : 0;
    for (let x = left; x <= right; x++) counts[x] += by;
    return by > 0 ? added : -this.costOf(channel, left, right);
  }
}
