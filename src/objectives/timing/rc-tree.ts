import { grownTo } from "../../base/arrays.js";
import { IntMap } from "../../base/int-map.js";
import {
  BOUND_FACTOR,
  type ElectricalModel,
  PICOSECONDS_PER_OHM_FEMTOFARAD,
  SLOWEST_SINK,
} from "../../design/constraints.js";
import type { Design } from "../../design/design.js";
import { HORIZONTAL, tileX, tileY } from "../../design/grid.js";
import { pinCount } from "../../design/netlist.js";
import { type Segments, VIA } from "../../design/routes.js";

const UNREACHED = -1;

/**
 * One net's route as resistors and capacitors, with a point for each tile and layer that it covers. Each step has half
 * its capacitance at either end. Where a route has a cycle, the signal takes the fewest steps, and all of it loads.
 */
export class RcTree {
  /** The points that the driver reaches, the driver's first and each after its parent. */
  order: Int32Array = new Int32Array(256);
  reached = 0;
  // Per point.
  parent: Int32Array = new Int32Array(256);
  /** Of the step to the parent. */
  private resistance = new Float64Array(256);
  /** At the point and beyond it. */
  capacitance = new Float64Array(256);
  /** From the driver's source on: in ohms, and in ohm-femtofarads. */
  upstream = new Float64Array(256);
  private elmore = new Float64Array(256);
  private cell: Int32Array = new Int32Array(256);
  /** Per axis, a bit for a step forward and one for a step back. */
  private steps: Int32Array = new Int32Array(256);
  private count = 0;
  /** Per pin of the net. */
  private pinPoint: Int32Array = new Int32Array(64);
  /** By tile and layer, the point plus one. */
  private readonly pointOf = new IntMap();
  private readonly strides: readonly number[];
  private net = 0;

  constructor(
    private readonly design: Design,
    private readonly model: ElectricalModel,
  ) {
    const { width, layers } = design.grid;
    this.strides = [layers, layers * width, 1];
  }

  build(net: number, segments: Segments): void {
    const { driver, drive } = this.model;
    this.net = net;
    this.count = 0;
    this.pointOf.clear();
    this.reached = 0;
    if (pinCount(this.design.nets, net) === 0) return;
    for (let segment = 0; segment < segments.count; segment++) this.addSegment(segments, segment);
    this.placePins();
    this.walkFrom(this.pinPoint[driver[net]]);
    const { order, parent, resistance, capacitance, upstream, elmore } = this;
    for (let at = this.reached - 1; at > 0; at--) capacitance[parent[order[at]]] += capacitance[order[at]];
    upstream[order[0]] = drive[net];
    elmore[order[0]] = drive[net] * capacitance[order[0]];
    for (let at = 1; at < this.reached; at++) {
      const point = order[at];
      upstream[point] = upstream[parent[point]] + resistance[point];
      elmore[point] = elmore[parent[point]] + resistance[point] * capacitance[point];
    }
  }

  /** In picoseconds, by the model. */
  delayTo(sink: number): number {
    return this.reached === 0 ? 0 : this.delayAt(this.pointOfPin(sink));
  }

  /** A pin that the route misses counts as at the driver: the net is open, which is reported as such. */
  pointOfPin(pin: number): number {
    if (pin !== SLOWEST_SINK) return this.parent[this.pinPoint[pin]] === UNREACHED ? this.order[0] : this.pinPoint[pin];
    let slowest = this.order[0];
    for (let each = pinCount(this.design.nets, this.net) - 1; each >= 0; each--)
      if (this.delayAt(this.pointOfPin(each)) > this.delayAt(slowest)) slowest = this.pointOfPin(each);
    return slowest;
  }

  /** The same without what the driver's own resistance adds. */
  wireDelayTo(sink: number): number {
    return this.reached === 0 ? 0 : this.delayTo(sink) - this.delayAt(this.order[0]);
  }

  private delayAt(point: number): number {
    const isBound = this.model.delayModel === "bound";
    const product = isBound
      ? BOUND_FACTOR * this.upstream[point] * this.capacitance[this.order[0]]
      : this.elmore[point];
    return PICOSECONDS_PER_OHM_FEMTOFARAD * product;
  }

  private addSegment(segments: Segments, segment: number): void {
    const { wires, vias } = this.model;
    const axis = segments.axis(segment);
    let layer = segments.layer(segment);
    let cell = this.cellAt(segments.x(segment), segments.y(segment), layer);
    let point = this.pointAt(cell);
    for (let left = segments.length(segment); left > 0; left--) {
      const half =
        ((axis === VIA ? vias.capacitance[layer++] : wires.capacitance[layer]) * this.lengthFrom(cell, axis)) / 2;
      cell += this.strides[axis];
      const next = this.pointAt(cell);
      this.capacitance[point] += half;
      this.capacitance[next] += half;
      this.steps[point] |= 1 << (2 * axis);
      this.steps[next] |= 2 << (2 * axis);
      point = next;
    }
  }

  /** Each at the first of its access points that the route covers. */
  private placePins(): void {
    const { pinStart, accessStart, accessTile, accessLayer } = this.design.nets;
    const { driver, load } = this.model;
    const first = pinStart[this.net];
    const cellOf = (access: number): number =>
      this.cellAt(tileX(accessTile[access]), tileY(accessTile[access]), accessLayer[access]);
    this.pinPoint = grownTo(this.pinPoint, pinStart[this.net + 1] - first);
    for (let pin = first; pin < pinStart[this.net + 1]; pin++) {
      let access = accessStart[pin];
      while (access + 1 < accessStart[pin + 1] && !this.covers(cellOf(access))) access++;
      const point = this.pointAt(cellOf(access));
      this.pinPoint[pin - first] = point;
      if (pin - first !== driver[this.net]) this.capacitance[point] += load[pin];
    }
  }

  private walkFrom(root: number): void {
    const { order, parent, cell, steps } = this;
    const { grid } = this.design;
    const { wires, vias } = this.model;
    parent[root] = root;
    order[0] = root;
    this.reached = 1;
    for (let at = 0; at < this.reached; at++) {
      const from = order[at];
      for (let bit = 0; bit < 6; bit++) {
        if (((steps[from] >> bit) & 1) === 0) continue;
        const axis = bit >> 1;
        const to = this.pointOf.get(cell[from] + (bit & 1 ? -this.strides[axis] : this.strides[axis])) - 1;
        if (parent[to] !== UNREACHED) continue;
        const lower = bit & 1 ? to : from;
        parent[to] = from;
        this.resistance[to] =
          (axis === VIA ? vias : wires).resistance[cell[lower] % grid.layers] * this.lengthFrom(cell[lower], axis);
        order[this.reached++] = to;
      }
    }
  }

  /** Of the step forward. A via counts 1. */
  private lengthFrom(cell: number, axis: number): number {
    if (axis === VIA) return 1;
    const line = Math.floor(cell / this.strides[axis]);
    return this.model.edgeLength[axis][axis === HORIZONTAL ? line % this.design.grid.width : line];
  }

  private cellAt(x: number, y: number, layer: number): number {
    return x * this.strides[0] + y * this.strides[1] + layer;
  }

  private covers(cell: number): boolean {
    return this.pointOf.get(cell) > 0;
  }

  private pointAt(cell: number): number {
    const known = this.pointOf.get(cell) - 1;
    if (known >= 0) return known;
    const point = this.count++;
    if (point === this.cell.length) this.grow();
    this.pointOf.set(cell, point + 1);
    this.cell[point] = cell;
    this.parent[point] = UNREACHED;
    this.steps[point] = 0;
    this.capacitance[point] = 0;
    return point;
  }

  private grow(): void {
    for (const name of ["order", "parent", "cell", "steps"] as const) this[name] = grownTo(this[name], this.count);
    for (const name of ["resistance", "capacitance", "upstream", "elmore"] as const) {
      const larger = new Float64Array(this.cell.length);
      larger.set(this[name]);
      this[name] = larger;
    }
  }
}
