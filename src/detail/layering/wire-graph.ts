// A routing cut into unit steps, which meet at sites. A site is a net's via stack, or just its wire, at one point.
// Layers are bits.
import { groupedBy, type Lists } from "../../base/lists.js";
import { ANY_LAYER, isInside, type Region } from "../model/region.js";
import { isVia, lengthOf, merged, type Wire } from "../model/routing.js";
import { Unsolvable } from "../model/unsolvable.js";

const MOST_STEPS = 1 << 23;
const MOST_POINTS = 1 << 27;
export const NO_SITE = -1;

export const bitOf = (layer: number): number => 1 << (layer - 1);

export class WireGraph {
  siteCount = 0;
  /** For each site: its net's id, its place, the layers that a pin ties it to, and the next site at the same point. */
  readonly net: Int32Array;
  readonly x: Int32Array;
  readonly y: Int32Array;
  readonly pinned: Int32Array;
  readonly next: Int32Array;
  stepCount = 0;
  /** For each step, its two sites, the lower or left one first. The steps of one wire follow each other. */
  readonly ends: Int32Array;
  readonly layer: Int32Array;
  /** For each site, its places in `ends`. */
  readonly endsAt: Lists;
  private readonly span: Int32Array;
  /** For each point of the wires' box, its first site. */
  private readonly first: Int32Array;
  private readonly left: number;
  private readonly rows: number;

  constructor(region: Region, given: readonly Wire[]) {
    const wires = merged(given);
    const steps = wires.reduce((sum, wire) => sum + lengthOf(wire), 0);
    this.left = wires.reduce((least, { x1 }) => Math.min(least, x1), 0);
    this.rows = region.height + 3;
    const points = (wires.reduce((most, { x2 }) => Math.max(most, x2), region.width) + 3 - this.left) * this.rows;
    if (steps > MOST_STEPS || points > MOST_POINTS)
      throw new Unsolvable("the routing is too large to be taken apart step by step");
    const mostSites = region.nets.reduce((sum, { pins }) => sum + pins.length, steps + wires.length);
    [this.net, this.x, this.y, this.pinned, this.next, this.span, this.layer] = Array.from(
      { length: 7 },
      () => new Int32Array(mostSites),
    );
    this.first = new Int32Array(points).fill(NO_SITE);
    this.ends = new Int32Array(2 * steps);
    for (const { net, x1, y1, z1, z2 } of wires.filter(isVia)) this.siteOf(net, x1, y1, 2 * bitOf(z2) - bitOf(z1));
    for (const wire of wires) if (!isVia(wire)) this.addSteps(wire);
    for (const { id, pins } of region.nets) {
      for (const { x, y, layer } of pins) {
        const isMetal = pins.length > 1 || isInside(region, x, y);
        if (layer !== ANY_LAYER && isMetal) this.pinned[this.siteOf(id, x, y, bitOf(layer))] |= bitOf(layer);
      }
    }
    this.endsAt = groupedBy(this.ends.subarray(0, 2 * this.stepCount), this.siteCount);
  }

  /** The others follow by `next`. The point may be one to the right of all wires, or one above. */
  firstSiteAt(x: number, y: number): number {
    return this.first[(x - this.left) * this.rows + y];
  }

  sitesWith(site: number): number {
    let count = 0;
    for (let other = this.firstSiteAt(this.x[site], this.y[site]); other !== NO_SITE; other = this.next[other]) count++;
    return count;
  }

  degreeOf(site: number): number {
    return this.endsAt.start[site + 1] - this.endsAt.start[site];
  }

  isHorizontal(step: number): boolean {
    return this.y[this.ends[2 * step]] === this.y[this.ends[2 * step + 1]];
  }

  private addSteps({ net, x1, y1, z1, x2, y2 }: Wire): void {
    const layer = bitOf(z1);
    let from = this.siteOf(net, x1, y1, layer);
    for (let step = 1; step <= x2 - x1 + y2 - y1; step++) {
      const to = this.siteOf(net, Math.min(x2, x1 + step), Math.min(y2, y1 + step), layer);
      this.ends[2 * this.stepCount] = from;
      this.ends[2 * this.stepCount + 1] = to;
      this.layer[this.stepCount++] = layer;
      from = to;
    }
  }

  /** The site that has these layers at the point. It is made if there is none. */
  private siteOf(net: number, x: number, y: number, span: number): number {
    const first = this.firstSiteAt(x, y);
    for (let known = first; known !== NO_SITE; known = this.next[known]) if (this.span[known] & span) return known;
    const site = this.siteCount++;
    this.net[site] = net;
    this.x[site] = x;
    this.y[site] = y;
    this.span[site] = span;
    this.next[site] = first;
    this.first[(x - this.left) * this.rows + y] = site;
    return site;
  }
}
