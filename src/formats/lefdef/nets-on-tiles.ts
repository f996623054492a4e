import { DisjointSets } from "../../base/disjoint-sets.js";
import { type GridShape, packTile } from "../../design/grid.js";
import { MAX_WIRE_WIDTH } from "../../design/limits.js";
import { ALREADY_WIRED, type Netlist, NetlistBuilder, netName, SUPPLY } from "../../design/netlist.js";
import type { Shape } from "../../design/shapes.js";
import { createWireRules, type WireRules } from "../../design/wire-rules.js";
import type { Pose } from "../orientation.js";
import { type Reading, refuseRepeatedNets } from "../reading.js";
import type { Layout } from "./def-reader.js";
import { forEachTileUnder, isOnTrack, leavesDie } from "./pin-access.js";
import { placed, type WireSizes } from "./technology.js";
import { readable } from "./tokens.js";
import type { TrackLayer } from "./tracks.js";

const ROUNDING_SLACK = 1e-9;

/** Puts a layout's nets on tiles. */
export class NetsOnTiles {
  readonly nets: Netlist;
  readonly rules: WireRules;
  private readonly builder: NetlistBuilder;

  constructor(
    private readonly layout: Layout,
    private readonly grid: GridShape,
    private readonly layers: readonly TrackLayer[],
    private readonly reading: Reading,
  ) {
    const { names, sizes, lines } = layout.nets;
    const ruleOf = new Map([...new Set([layout.technology.layers, ...sizes])].map((each, rule) => [each, rule]));
    this.rules = createWireRules(
      [...ruleOf.keys()].map((each) => this.tracksTaken(each)),
      grid.layers,
    );
    this.builder = new NetlistBuilder(names.count);
    this.nets = this.builder.nets;
    for (let net = 0; net < names.count; net++) {
      this.builder.addNet(names.bytes, names.start[net], names.start[net + 1]);
      this.nets.rule[net] = ruleOf.get(sizes[net]) ?? 0;
      this.addPins(net);
    }
    refuseRepeatedNets(layout.tokens, this.nets, lines);
  }

  private tracksTaken(sizes: WireSizes): number[] {
    return this.layers.map((own, layer) => {
      const { width, spacing } = sizes[layer];
      const isUsual = width === own.width && spacing === own.spacing;
      return isUsual
        ? 1
        : Math.min(MAX_WIRE_WIDTH, Math.max(1, Math.ceil((width + spacing) / own.pitch - ROUNDING_SLACK)));
    });
  }

  private addPins(net: number): void {
    const { traits, pinStart, wiring } = this.layout.nets;
    this.nets.traits[net] = traits[net];
    if (traits[net] & SUPPLY) return;
    const pins: (readonly Shape[])[] = [];
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) pins.push(this.shapesOf(net, pin));
    for (const shapes of pins) this.addPin(shapes);
    const wires = wiring.get(net);
    if (!wires) return;
    if (this.isOnePiece([...wires.map((wire) => [wire]), ...pins])) this.nets.traits[net] |= ALREADY_WIRED;
    else this.warn("nets that are partly wired", net, "has wires that do not join its pins, and is routed anew");
  }

  /** Where a pin lies in the layout. */
  private shapesOf(net: number, index: number): readonly Shape[] {
    const { components, tokens, nets } = this.layout;
    const pin = nets.pins[index];
    const component = nets.componentOfPin[index];
    const isIo = "line" in pin;
    const line = isIo ? pin.line : components.lines[component];
    const name = (): string =>
      `pin ${isIo ? "" : `${components.nameOf(component)}/`}${readable(pin.name)} of net ${netName(this.nets, net)}`;
    const poseOfComponent = (): Pose =>
      components.poses[component] ??
      tokens.fail(
        `component ${components.nameOf(component)} is not placed, but net ${netName(this.nets, net)} needs it`,
        line,
      );
    const shapes = isIo ? pin.shapes : pin.shapes.map((shape) => placed(shape, poseOfComponent()));
    if (shapes.length === 0)
      tokens.fail(`${name()} ${isIo ? "is not placed" : "has no shape on a routing layer"}`, line);
    if (shapes.some((shape) => leavesDie(this.grid, shape))) this.reading.warnOfPinOutside(tokens.place(line), name());
    return shapes;
  }

  /** Every tile that the pin overlaps is an access point. Those without a track are poor, if others have one. */
  private addPin(shapes: readonly Shape[]): void {
    const points = new Map<number, { x: number; y: number; shapes: Shape[] }>();
    for (const shape of shapes) {
      forEachTileUnder(this.grid, shape, (x, y) => {
        const key = this.pointKey(x, y, shape.layer);
        const known = points.get(key);
        if (known) known.shapes.push(shape);
        else points.set(key, { x, y, shapes: [shape] });
      });
    }
    const list = [...points.values()];
    const areGood = list.map(
      ({ x, y, shapes }) => list.length > 1 && shapes.some((shape) => isOnTrack(this.grid, this.layers, shape, [x, y])),
    );
    const hasGood = areGood.includes(true);
    this.builder.addPin();
    for (const [at, { x, y, shapes }] of list.entries())
      this.builder.addAccessPoint(packTile(x, y), shapes[0].layer, hasGood && !areGood[at]);
  }

  /** As far as tiles can tell: the parts of one group hang together, and so do groups in one tile, a layer apart at most. */
  private isOnePiece(groups: readonly (readonly Shape[])[]): boolean {
    const pieces = new DisjointSets();
    pieces.reset(groups.length);
    const groupAt = new Map<number, number>();
    let count = groups.length;
    for (const [group, shapes] of groups.entries()) {
      for (const shape of shapes) {
        forEachTileUnder(this.grid, shape, (x, y) => {
          const key = this.pointKey(x, y, shape.layer);
          for (const near of [key - 1, key, key + 1]) if (pieces.join(groupAt.get(near) ?? group, group)) count--;
          groupAt.set(key, group);
        });
      }
    }
    return count <= 1;
  }

  /** With a gap between one tile's top layer and the next one's first. */
  private pointKey(x: number, y: number, layer: number): number {
    return (y * this.grid.width + x) * (this.grid.layers + 1) + layer;
  }

  private warn(kind: string, net: number, what: string): void {
    const place = this.layout.tokens.place(this.layout.nets.lines[net]);
    this.reading.warnings.add(kind, `${place}: net ${netName(this.nets, net)} ${what}`);
  }
}
