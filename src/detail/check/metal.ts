// The pins and then the wires of a routing, as numbered parts that may touch.

import { DisjointSets } from "../../base/disjoint-sets.js";
import { countUpTo } from "../../design/borders.js";
import { isInside, type Region } from "../model/region.js";
import { isVia, type Wire } from "../model/routing.js";
import { crossings, overlaps, Pieces, type Touch } from "./contacts.js";
import type { Faults } from "./faults.js";
import type { OutsidePins } from "./outside-pins.js";
import { topOf } from "./wire-rules.js";

const NO_PART = -1;

export class Metal {
  stubs = 0;
  private readonly netOf: number[] = [];
  private readonly ids: number[];
  private readonly pinCount: number;
  /** For each pin outside the grid, the wire that reaches it. */
  private readonly stubOf: Int32Array;
  /** Horizontal wires, with vias and pins as points among them; and vertical wires. */
  private readonly rows: Pieces;
  private readonly columns: Pieces;
  /** In the knock-knee model, the edges that wires take. */
  private readonly edges = new Pieces(0);
  private readonly joined = new DisjointSets();
  private readonly reported = new Set<number>();

  constructor(
    private readonly region: Region,
    private readonly pins: OutsidePins,
    private readonly faults: Faults,
  ) {
    this.ids = region.nets.map(({ id }) => id);
    this.pinCount = region.nets.reduce((sum, net) => sum + net.pins.length, 0);
    [this.rows, this.columns] = [new Pieces(3 * this.pinCount), new Pieces(this.pinCount)];
    this.stubOf = new Int32Array(this.pinCount).fill(NO_PART);
    for (const { id, pins } of region.nets) {
      for (const { x, y, layer } of pins) {
        const part = this.netOf.push(id) - 1;
        if (region.kind === "area") this.rows.add(part, this.planeOf(id, layer), y, x, x);
      }
    }
  }

  add(wire: Wire): void {
    const { region, rows } = this;
    const { net, x1, y1, z1, x2, y2, z2 } = wire;
    const part = this.netOf.push(net) - 1;
    if (isVia(wire)) for (let z = z1; z <= z2; z++) rows.add(part, z, y1, x1, x1);
    else if (x1 === x2) this.columns.add(part, this.planeOf(net, z1), x1, y1, y2);
    else for (let y = topOf(region, wire); y >= y1; y--) rows.add(part, this.planeOf(net, z1), y, x1, x2);
    if (!isInside(region, x1, y1)) this.reach(this.pins.find(net, x1, y1, z1), part);
    if (!isInside(region, x2, y2)) this.reach(this.pins.find(net, x2, y2, z1), part);
    if (region.model !== "knock-knee") return;
    if (y1 === y2) this.edges.add(part, 0, y1, x1, x2 - 1);
    else this.edges.add(part, 1, x1, y1, y2 - 1);
  }

  findShortsAndOpens(): void {
    const { netOf, joined, stubOf } = this;
    joined.reset(netOf.length);
    for (let pin = 0; pin < stubOf.length; pin++) if (stubOf[pin] !== NO_PART) joined.join(pin, stubOf[pin]);
    const touch: Touch = (one, other, x, y, z) => {
      if (netOf[one] === netOf[other]) joined.join(one, other);
      else this.short(one, other, `at (${x},${y},${z})`);
    };
    const columnRuns = overlaps(this.columns, (one, other, y, x, z) => touch(one, other, x, y, z));
    crossings(overlaps(this.rows, touch), columnRuns, this.region.height + 1, touch);
    overlaps(this.edges, (one, other, along, across, isVertical) => {
      const edge = isVertical ? `above (${across},${along})` : `right of (${along},${across})`;
      if (netOf[one] !== netOf[other]) this.short(one, other, `on the edge ${edge}`);
    });
    this.findOpens();
  }

  /** Knock-knee nets may share points, so each has a plane of its own. */
  private planeOf(net: number, z: number): number {
    return this.region.model === "knock-knee" ? this.placeOf(net) : z;
  }

  /** In the region's nets, or -1. */
  private placeOf(net: number): number {
    const place = countUpTo(this.ids, net) - 1;
    return this.ids[place] === net ? place : -1;
  }

  /** A pin outside the grid does not join layers: it takes one stub, and any other needs its own connection. */
  private reach(pin: number, part: number): void {
    if (pin < 0 || this.stubOf[pin] !== NO_PART) return;
    this.stubOf[pin] = part;
    this.stubs++;
  }

  /** Where nets touch, the sweeps cannot tell whose metal continues, so of those only the short is reported. */
  private findOpens(): void {
    const { netOf, joined, reported } = this;
    const firstPin = new Int32Array(this.region.nets.length).fill(NO_PART);
    let place = -1;
    for (let part = 0; part < netOf.length; part++) {
      const net = netOf[part];
      if (part === 0 || net !== netOf[part - 1]) place = part < this.pinCount ? place + 1 : this.placeOf(net);
      if (place >= 0 && firstPin[place] === NO_PART) firstPin[place] = part;
      if ((place >= 0 && joined.find(part) === joined.find(firstPin[place])) || reported.has(net)) continue;
      reported.add(net);
      if (place < 0) this.faults.add("unknown-net", net, "has no pin in the problem");
      else this.faults.add("open", net, `is open: ${this.describe(part, place, firstPin[place])} is cut off`);
    }
  }

  private describe(part: number, place: number, firstPin: number): string {
    if (part >= this.pinCount) return "a part of its wire";
    const { kind, height, nets } = this.region;
    const { x, y } = nets[place].pins[part - firstPin];
    return `the pin at (${x},${kind === "channel" && y > 0 ? height + 1 : y})`;
  }

  private short(one: number, other: number, where: string): void {
    this.reported.add(this.netOf[one]).add(this.netOf[other]);
    this.faults.add("short", this.netOf[one], `touches net ${this.netOf[other]} ${where}`);
  }
}
