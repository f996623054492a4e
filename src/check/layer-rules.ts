import { type Design, isWithin, rangeOf } from "../design/design.js";
import type { Fault } from "../design/faults.js";
import { HORIZONTAL, layerName, packTile } from "../design/grid.js";
import { tileText } from "../design/microns.js";
import { NetRecords } from "../design/net-records.js";
import { pinLayersOn } from "../design/netlist.js";
import { type Routes, Segments, VIA } from "../design/routes.js";
import { takesTrack } from "./demand.js";

const TABLED_PINS = 64;

export interface Breach {
  readonly kind: Fault["kind"];
  /** It follows the net's name. */
  readonly what: string;
}

/** Checks a net's segments against the rules on layers: its range, their directions, and where they are blocked. */
export class LayerRules {
  /** False if the design has no such rule. */
  readonly apply: boolean;
  private readonly routes: NetRecords;
  private readonly segments = new Segments();
  private table: { net: number; layers: Map<number, number> } | undefined;

  constructor(
    private readonly design: Design,
    routes: Routes,
  ) {
    const { grid, ranges } = design;
    this.apply = grid.directions !== undefined || ranges.some(({ low, high }) => high - low + 1 < grid.layers);
    this.routes = new NetRecords(routes);
  }

  firstBreach(net: number): Breach | undefined {
    const { design, segments } = this;
    const range = rangeOf(design, net);
    segments.load(this.routes, net);
    for (let segment = 0; segment < segments.count; segment++) {
      const layer = segments.layer(segment);
      if (segments.axis(segment) === VIA) {
        const stray = this.strayEnd(net, segment);
        if (stray !== undefined)
          return {
            kind: "off-range",
            what: `has a via ${this.place(segment, stray)}, outside its layer range and to no pin`,
          };
      } else if (!isWithin(range, layer) && !this.onlyCoversPins(net, segment)) {
        return { kind: "off-range", what: `has a wire ${this.place(segment, layer)}, outside its layer range` };
      } else if (design.contestWeights && !takesTrack(design, segments, segment)) {
        return { kind: "wrong-way", what: `has a wire ${this.place(segment, layer)}, against that layer's direction` };
      }
    }
    return undefined;
  }

  /** Where a via of the net touches a blocked layer on which it has no pin, if anywhere. */
  firstPiercing(net: number): string | undefined {
    const { segments } = this;
    const { blockedLayers, width } = this.design.grid;
    if (!blockedLayers) return undefined;
    segments.load(this.routes, net);
    for (let segment = 0; segment < segments.count; segment++) {
      if (segments.axis(segment) !== VIA) continue;
      const x = segments.x(segment);
      const y = segments.y(segment);
      const blocked = blockedLayers[y * width + x] & (((2 << segments.length(segment)) - 1) << segments.layer(segment));
      const pierced = blocked && blocked & ~this.pinLayers(net, packTile(x, y));
      if (pierced !== 0) return this.place(segment, 31 - Math.clz32(pierced));
    }
    return undefined;
  }

  /** Whether a wire is just one guide over neighbouring pins, each of which has its via. */
  private onlyCoversPins(net: number, segment: number): boolean {
    const { segments } = this;
    const layer = segments.layer(segment);
    const isHorizontal = segments.axis(segment) === HORIZONTAL;
    for (let step = 0; step <= segments.length(segment); step++) {
      const x = segments.x(segment) + (isHorizontal ? step : 0);
      const y = segments.y(segment) + (isHorizontal ? 0 : step);
      const hasPin = (this.pinLayers(net, packTile(x, y)) >> layer) & 1;
      if (!hasPin || !this.hasViaOn(x, y, layer)) return false;
    }
    return this.design.format === "lefdef";
  }

  /** An end of a via that is beyond the range, with no pin of the net there or further out in that tile. */
  private strayEnd(net: number, segment: number): number | undefined {
    const { segments, design } = this;
    const { low, high } = rangeOf(design, net);
    const bottom = segments.layer(segment);
    const top = bottom + segments.length(segment);
    if (bottom >= low && top <= high) return undefined;
    const pins = this.pinLayers(net, packTile(segments.x(segment), segments.y(segment)));
    if (bottom < low && (pins & ((2 << bottom) - 1)) === 0) return bottom;
    return top > high && pins >>> top === 0 ? top : undefined;
  }

  /** From a table for large nets, which would otherwise take time with the square of their pins. */
  private pinLayers(net: number, tile: number): number {
    const { pinStart, accessStart, accessTile, accessLayer } = this.design.nets;
    if (pinStart[net + 1] - pinStart[net] < TABLED_PINS) return pinLayersOn(this.design.nets, net, tile);
    if (this.table?.net !== net) {
      const layers = new Map<number, number>();
      for (let point = accessStart[pinStart[net]]; point < accessStart[pinStart[net + 1]]; point++)
        layers.set(accessTile[point], (layers.get(accessTile[point]) ?? 0) | (1 << accessLayer[point]));
      this.table = { net, layers };
    }
    return this.table.layers.get(tile) ?? 0;
  }

  private hasViaOn(x: number, y: number, layer: number): boolean {
    const { segments } = this;
    for (let segment = 0; segment < segments.count; segment++) {
      const above = layer - segments.layer(segment);
      const isThere = segments.x(segment) === x && segments.y(segment) === y && segments.axis(segment) === VIA;
      if (isThere && above >= 0 && above <= segments.length(segment)) return true;
    }
    return false;
  }

  private place(segment: number, layer: number): string {
    return `on ${layerName(this.design.grid, layer)} at ${tileText(this.design, this.segments.x(segment), this.segments.y(segment))}`;
  }
}
