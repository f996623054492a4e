// A trunk's level is the longest chain of constraints that it heads. If n trunks of level k or more share a zone,
// they and the chain below the last of them need n + k - 1 tracks. The counts follow each placement and removal.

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
  private readonly levels: number;
  /** Unplaced trunks, by zone and level. */
  private readonly counts: Int32Array;
  private readonly needs: Int32Array;

  constructor(
    private readonly zones: Zones,
    private readonly level: Int32Array,
  ) {
    this.levels = 1 + level.reduce((most, each) => Math.max(most, each), 0);
    this.counts = new Int32Array(zones.count * this.levels);
    this.needs = new Int32Array(zones.count).fill(STALE);
    for (let trunk = 0; trunk < level.length; trunk++) this.change(trunk, 1);
  }

  change(trunk: number, by: number): void {
    for (let zone = this.zones.first[trunk]; zone <= this.zones.last[trunk]; zone++) {
      this.counts[zone * this.levels + this.level[trunk]] += by;
      this.needs[zone] = STALE;
    }
  }

  /** The tracks that the zone's unplaced trunks need. */
  need(zone: number): number {
    if (this.needs[zone] !== STALE) return this.needs[zone];
    let need = 0;
    for (let level = this.levels - 1, trunks = 0; level > 0; level--) {
      trunks += this.counts[zone * this.levels + level];
      if (trunks > 0) need = Math.max(need, trunks + level - 1);
    }
    this.needs[zone] = need;
    return need;
  }

  overall(): number {
    let most = 0;
    for (let zone = 0; zone < this.zones.count; zone++) most = Math.max(most, this.need(zone));
    return most;
  }
}
