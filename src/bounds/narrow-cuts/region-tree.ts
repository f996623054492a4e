import { grownTo } from "../../base/arrays.js";
import type { CutProblem } from "./cut-problem.js";
import { type Ridges, tilesBeside } from "./ridges.js";

const NEVER = 2 ** 31 - 1;

/**
 * The regions that arise as parts are merged over ever higher ridges, each with the nets and the tracks across its
 * border. The parts come first, and the whole die last.
 */
export class RegionTree {
  readonly count: number;
  readonly demand: Float64Array;
  readonly capacity: Float64Array;
  /** A region's tiles are so many of `tiles`, from there on. */
  readonly size: Int32Array;
  readonly start: Int32Array;
  private readonly tiles: Int32Array;
  private readonly parent: Int32Array;
  /** Per part, a union-find that keeps its paths: the part that it was hung on, and the region that this made. */
  private readonly hungOn: Int32Array;
  private readonly hungIn: Int32Array;

  constructor(
    private readonly problem: CutProblem,
    private readonly ridges: Ridges,
  ) {
    const { partOf, partCount } = ridges;
    this.count = 2 * partCount - 1;
    this.demand = new Float64Array(this.count);
    this.capacity = new Float64Array(this.count);
    this.size = new Int32Array(this.count);
    this.start = new Int32Array(this.count);
    this.parent = new Int32Array(this.count);
    this.tiles = new Int32Array(partOf.length);
    this.hungOn = new Int32Array(partCount);
    this.hungIn = new Int32Array(partCount).fill(NEVER);
    for (const part of partOf) this.size[part]++;
    this.merge();
    this.layOut();
    this.countCrossings();
  }

  /** The tiles on the smaller side of a region's border. */
  smallerSide(region: number): number[] {
    const { tiles } = this;
    const [from, to] = [this.start[region], this.start[region] + this.size[region]];
    if (2 * this.size[region] <= tiles.length) return Array.from(tiles.subarray(from, to));
    return [...tiles.subarray(0, from), ...tiles.subarray(to)];
  }

  private merge(): void {
    const { hungOn, hungIn, size, parent } = this;
    const { partOf, partCount, edges } = this.ridges;
    const regionOf = Int32Array.from(hungOn.keys());
    const leaderOf = (part: number): number => (hungIn[part] === NEVER ? part : leaderOf(hungOn[part]));
    let region = partCount;
    for (const planar of edges) {
      const [smaller, larger] = tilesBeside(this.problem, planar)
        .map((tile) => leaderOf(partOf[tile]))
        .sort((one, other) => size[regionOf[one]] - size[regionOf[other]]);
      if (smaller === larger) continue;
      for (const half of [regionOf[smaller], regionOf[larger]]) {
        parent[half] = region;
        size[region] += size[half];
      }
      hungOn[smaller] = larger;
      hungIn[smaller] = region;
      regionOf[larger] = region++;
    }
  }

  private layOut(): void {
    const { start, size, parent, tiles } = this;
    const filled = new Int32Array(this.count);
    for (let region = this.count - 2; region >= 0; region--) {
      start[region] = start[parent[region]] + filled[parent[region]];
      filled[parent[region]] += size[region];
    }
    const { partOf } = this.ridges;
    for (let tile = 0; tile < partOf.length; tile++) tiles[start[partOf[tile]] + filled[partOf[tile]]++] = tile;
  }

  /**
   * With its pins in the order of `tiles`, a net counts 1 at each, and -1 where each joins the next, round to the first.
   * The sum within a region is then 1 if the net has pins both inside and outside, and 0 if not.
   */
  private countCrossings(): void {
    const { demand, capacity, parent, start, tiles, problem } = this;
    const { partOf, edges } = this.ridges;
    const { start: firstPin, items: pinTiles } = problem.pins;
    const link = (sums: Float64Array, part: number, next: number, weight: number): void => {
      sums[part] += weight;
      sums[this.smallestHolding(part, next)] -= weight;
    };
    let places: Int32Array = new Int32Array(64);
    for (let net = 0; net + 1 < firstPin.length; net++) {
      places = grownTo(places, firstPin[net + 1] - firstPin[net]);
      let count = 0;
      for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
        const place = start[partOf[pinTiles[pin]]];
        if (count === 0 || place !== places[count - 1]) places[count++] = place;
      }
      if (count < 2) continue;
      if (count > 2) places.subarray(0, count).sort();
      for (let at = 0; at < count; at++)
        link(demand, partOf[tiles[places[at]]], partOf[tiles[places[(at + 1) % count]]], 1);
    }
    for (const planar of edges) {
      const [one, other] = tilesBeside(problem, planar).map((tile) => partOf[tile]);
      link(capacity, one, other, problem.tracksOn(planar));
      link(capacity, other, one, problem.tracksOn(planar));
    }
    for (let region = 0; region < this.count - 1; region++) {
      demand[parent[region]] += demand[region];
      capacity[parent[region]] += capacity[region];
    }
  }

  private smallestHolding(onePart: number, otherPart: number): number {
    const { hungOn, hungIn } = this;
    let region = onePart;
    for (let one = onePart, other = otherPart; one !== other; ) {
      region = Math.min(hungIn[one], hungIn[other]);
      if (hungIn[one] === region) one = hungOn[one];
      else other = hungOn[other];
    }
    return region;
  }
}
