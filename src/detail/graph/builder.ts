// Makes the graph of a region. A point of a patterned layer has one node for each mask, the "virtual vertices" of Wu
// and others: wires join those of one mask, and a stitch joins two at one point.
import { groupedBy } from "../../base/lists.js";
import {
  ANY_LAYER,
  allows,
  covers,
  isInside,
  layerCount,
  type Net,
  netsToRoute,
  offsetsWithin,
  type Pin,
  type Region,
} from "../model/region.js";
import { ANYONE, type Graph, type GraphOptions, requireSearchable, STEP } from "./graph.js";

/** In `reservedFor`, marks a node that no net may use. */
const NO_ONE = -2;

export function buildGraph(region: Region, options: GraphOptions): Graph {
  return new GraphBuilder(region, options).build();
}

class GraphBuilder {
  private readonly x: number[] = [];
  private readonly y: number[] = [];
  private readonly z: number[] = [];
  private readonly mask: number[] = [];
  private readonly reservedFor: number[] = [];
  private readonly arcs: Record<"tails" | "heads" | "costs", number[]> = { tails: [], heads: [], costs: [] };
  private readonly exclusions: Record<"nodes" | "others", number[]> = { nodes: [], others: [] };
  private readonly left: number;
  private readonly right: number;
  /** For each layer, and then for the top: the nodes that a point has below it. */
  private readonly nodesBelow = [0];
  private readonly sharesPoints: boolean;

  constructor(
    private readonly region: Region,
    private readonly options: GraphOptions,
  ) {
    const overhang = region.kind === "channel" ? options.overhang : 0;
    [this.left, this.right] = [1 - overhang, region.width + overhang];
    for (let layer = 0; layer < layerCount(region); layer++)
      this.nodesBelow.push(this.nodesBelow[layer] + (region.patterning?.masks[layer] ?? 1));
    this.sharesPoints = region.model === "knock-knee";
    requireSearchable(this.nodeAt(this.right + 1, 1, 1));
  }

  build(): Graph {
    const { region, arcs, exclusions } = this;
    const nets = netsToRoute(region);
    this.forEachPoint((x, y, z) => {
      const reservedFor = region.obstacles.some((obstacle) => covers(obstacle, x, y, z)) ? NO_ONE : ANYONE;
      for (let mask = 1; mask <= this.masksOn(z); mask++) this.addNode(x, y, z, mask, reservedFor);
    });
    if (!this.sharesPoints) {
      this.reservePinPoints(nets);
      this.addExclusions();
    }
    this.forEachPoint((x, y, z) => this.addEdgesFrom(x, y, z));
    const firstPin = this.x.length;
    const pinsOf = nets.map(({ pins }, net) => pins.map((pin) => this.addPin(pin, net)));
    const nodeCount = this.x.length;
    return {
      region,
      nets,
      nodeCount,
      x: new Int32Array(this.x.map((value) => value * STEP)),
      y: new Int32Array(this.y.map((value) => value * STEP)),
      z: new Int32Array(this.z),
      mask: new Uint8Array(this.mask),
      arcs: groupedBy(arcs.tails, nodeCount, arcs.heads),
      arcCost: groupedBy(arcs.tails, nodeCount, arcs.costs).items,
      exclusions: groupedBy(exclusions.nodes, nodeCount, exclusions.others),
      reservedFor: new Int32Array(this.reservedFor),
      firstPin,
      pinsOf,
    };
  }

  private forEachPoint(visit: (x: number, y: number, z: number) => void): void {
    for (let x = this.left; x <= this.right; x++)
      for (let y = 1; y <= this.region.height; y++) for (let z = 1; z < this.nodesBelow.length; z++) visit(x, y, z);
  }

  private masksOn(z: number): number {
    return this.nodesBelow[z] - this.nodesBelow[z - 1];
  }

  /** The point's node for the first mask. Those of the other masks follow it. */
  private nodeAt(x: number, y: number, z: number): number {
    const { nodesBelow } = this;
    return ((x - this.left) * this.region.height + y - 1) * nodesBelow[nodesBelow.length - 1] + nodesBelow[z - 1];
  }

  private addNode(x: number, y: number, z: number, mask: number, reservedFor: number): number {
    this.x.push(x);
    this.y.push(y);
    this.z.push(z);
    this.mask.push(mask);
    return this.reservedFor.push(reservedFor) - 1;
  }

  private exclude(node: number, other: number): void {
    this.exclusions.nodes.push(node);
    this.exclusions.others.push(other);
  }

  private addExclusions(): void {
    const { patterning, height } = this.region;
    const offsets = patterning?.sameMaskSpacing.map(offsetsWithin) ?? [];
    const clearance = patterning?.otherMaskSpacing ?? 1;
    this.forEachPoint((x, y, z) => {
      const [first, masks] = [this.nodeAt(x, y, z), this.masksOn(z)];
      for (const [across, up] of masks > 1 ? offsets[z - 1] : [[0, 0]]) {
        if (x + across < this.left || x + across > this.right || y + up < 1 || y + up > height) continue;
        const [near, barsAll] = [this.nodeAt(x + across, y + up, z), across * across + up * up < clearance * clearance];
        for (let mask = 0; mask < masks; mask++)
          for (let other = 0; other < masks; other++)
            if (barsAll || other === mask) this.exclude(first + mask, near + other);
      }
    });
  }

  /** Where a pin has only one way in, no other net may go. */
  private reservePinPoints(nets: readonly Net[]): void {
    const placeOf = new Map(nets.map(({ id }, net) => [id, net]));
    for (const { id, pins } of this.region.nets) {
      for (const pin of pins) {
        const ways = this.waysInto(pin);
        const isNeeded = placeOf.has(id) || isInside(this.region, pin.x, pin.y);
        if (!isNeeded || ways.some((way) => this.z[way] !== this.z[ways[0]])) continue;
        for (const way of ways) if (this.reservedFor[way] === ANYONE) this.reservedFor[way] = placeOf.get(id) ?? NO_ONE;
      }
    }
  }

  private waysInto({ x, y, layer }: Pin): number[] {
    const { region } = this;
    const way = y < 1 || y > region.height ? "V" : "H";
    const layers = isInside(region, x, y)
      ? [this.sharesPoints ? 1 : layer]
      : Array.from(region.directions, (_, at) => at + 1).filter(
          (z) => (layer === ANY_LAYER || layer === z) && allows(region, z, way),
        );
    const [column, track] = [Math.min(region.width, Math.max(1, x)), Math.min(region.height, Math.max(1, y))];
    return layers.flatMap((z) =>
      Array.from({ length: this.masksOn(z) }, (_, mask) => this.nodeAt(column, track, z) + mask),
    );
  }

  private addPin(pin: Pin, net: number): number {
    const node = this.addNode(pin.x, pin.y, pin.layer, 0, net);
    for (const way of this.waysInto(pin)) this.link(node, way, isInside(this.region, pin.x, pin.y) ? 0 : STEP);
    return node;
  }

  private addEdgesFrom(x: number, y: number, z: number): void {
    const { region } = this;
    const { viaCost, stitchCost = 0 } = this.options;
    const hasVias = z + 1 < this.nodesBelow.length && Number.isFinite(viaCost);
    for (let mask = 0; mask < this.masksOn(z); mask++) {
      const node = this.nodeAt(x, y, z) + mask;
      if (x < this.right && allows(region, z, "H")) this.addWireEdge(node, this.nodeAt(x + 1, y, z) + mask);
      if (y < region.height && allows(region, z, "V")) this.addWireEdge(node, this.nodeAt(x, y + 1, z) + mask);
      for (let other = 0; hasVias && other < this.masksOn(z + 1); other++)
        this.link(node, this.nodeAt(x, y, z + 1) + other, viaCost);
      for (let other = 0; other < mask; other++) this.link(node, node - mask + other, stitchCost);
    }
  }

  private addWireEdge(one: number, other: number): void {
    if (this.sharesPoints) {
      const middle = this.addNode((this.x[one] + this.x[other]) / 2, (this.y[one] + this.y[other]) / 2, 1, 1, ANYONE);
      this.exclude(middle, middle);
      this.link(one, middle, STEP / 2);
      this.link(middle, other, STEP / 2);
    } else this.link(one, other, STEP);
  }

  private link(one: number, other: number, cost: number): void {
    if (this.reservedFor[one] === NO_ONE || this.reservedFor[other] === NO_ONE) return;
    this.arcs.tails.push(one, other);
    this.arcs.heads.push(other, one);
    this.arcs.costs.push(cost, cost);
  }
}
