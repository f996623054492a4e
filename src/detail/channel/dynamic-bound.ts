// If n trunks with a static bound of k or more share a zone, they and what follows the last of them need n + k - 1
// tracks. The counts follow each placement and removal.

/** Trunks by zone: a zone is a largest set of them that share a column. */
export interface Zones {
  readonly count: number;
  readonly first: Int32Array;
  readonly last: Int32Array;
}

export function zonesOf(lefts: readonly number[], rights: readonly number[]): Zones {
  const events = [
    ...lefts.map((x, trunk) => ({ x, trunk, isEnd: false })),
    ...rights.map((x, trunk) => ({ x, trunk, isEnd: true })),
  ].sort((one, other) => one.x - other.x || Number(one.isEnd) - Number(other.isEnd));
  const [first, last] = [new Int32Array(lefts.length), new Int32Array(lefts.length)];
  let count = 0;
  let isClosed = true;
  for (const { trunk, isEnd } of events) {
    if (!isEnd && isClosed) count++;
    isClosed = isEnd;
    (isEnd ? last : first)[trunk] = count - 1;
  }
  return { count, first, last };
}

const STALE = -1;

export class DynamicBound {
  private readonly stride: number;
  /** Unplaced trunks, by zone and static bound. */
  private readonly counts: Int32Array;
  private readonly needs: Int32Array;

  constructor(
    private readonly zones: Zones,
    private readonly staticBound: Int32Array,
  ) {
    this.stride = 1 + staticBound.reduce((most, each) => Math.max(most, each), 0);
    this.counts = new Int32Array(zones.count * this.stride);
    this.needs = new Int32Array(zones.count).fill(STALE);
    for (let trunk = 0; trunk < staticBound.length; trunk++) this.change(trunk, 1);
  }

  change(trunk: number, by: number): void {
    for (let zone = this.zones.first[trunk]; zone <= this.zones.last[trunk]; zone++) {
      this.counts[zone * this.stride + this.staticBound[trunk]] += by;
      this.needs[zone] = STALE;
    }
  }

  /** The tracks that the zone's unplaced trunks need. */
  need(zone: number): number {
    if (this.needs[zone] === STALE) this.needs[zone] = this.countNeed(zone, 0, 0);
    return this.needs[zone];
  }

  overall(): number {
    let most = 0;
    for (let zone = 0; zone < this.zones.count; zone++) most = Math.max(most, this.need(zone));
    return most;
  }

  /** What the zones of an unplaced trunk would need if its static bound were `raised`. */
  needIfRaised(trunk: number, raised: number): number {
    let most = raised;
    for (let zone = this.zones.first[trunk]; zone <= this.zones.last[trunk]; zone++)
      most = Math.max(most, this.countNeed(zone, this.staticBound[trunk], raised));
    return most;
  }

  /** One trunk of the bound `from` counts as having the bound `to`. */
  private countNeed(zone: number, from: number, to: number): number {
    let need = 0;
    for (let bound = this.stride - 1, trunks = 0; bound > 0; bound--) {
      trunks += this.counts[zone * this.stride + bound];
      const count = trunks + Number(bound > from && bound <= to);
      if (count > 0) need = Math.max(need, count + bound - 1);
    }
    return need;
  }
}
