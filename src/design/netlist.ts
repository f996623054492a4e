import { bytesOf, growableBuffer, intsOf, sharedInts } from "./arrays.js";
import type { Grid } from "./grid.js";

/**
 * Nets own pins, and pins own access points; a route must reach one access point of every pin.
 * Each `...Start` table has one entry more than it has owners.
 */
export interface Netlist {
  readonly count: number;
  readonly nameStart: Int32Array;
  /** The bytes of the names as the file had them, whatever their encoding. */
  readonly names: Uint8Array;
  /** The number that the design file gives each net. */
  readonly id: Int32Array;
  readonly wireWidth: Int32Array;
  readonly pinStart: Int32Array;
  readonly accessStart: Int32Array;
  readonly accessTile: Int32Array;
  readonly accessLayer: Uint8Array;
}

export interface Design {
  readonly grid: Grid;
  readonly nets: Netlist;
}

export function netName(nets: Netlist, net: number): string {
  return Buffer.from(nets.names.subarray(nets.nameStart[net], nets.nameStart[net + 1])).toString();
}

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** Fills a netlist in order: a net, then each of its pins, each followed by its access points. */
export class NetlistBuilder {
  /** Valid for the nets added so far. */
  readonly nets: Mutable<Netlist>;
  private readonly nameBuffer = growableBuffer();
  private readonly startBuffer = growableBuffer();
  private readonly tileBuffer = growableBuffer();
  private readonly layerBuffer = growableBuffer();
  private pins = 0;
  private points = 0;

  constructor(netCount: number) {
    this.nets = {
      count: 0,
      nameStart: sharedInts(netCount + 1),
      names: bytesOf(this.nameBuffer, 1),
      id: sharedInts(netCount),
      wireWidth: sharedInts(netCount),
      pinStart: sharedInts(netCount + 1),
      accessStart: intsOf(this.startBuffer, 1),
      accessTile: intsOf(this.tileBuffer, 1),
      accessLayer: bytesOf(this.layerBuffer, 1),
    };
  }

  /** Starts a net whose name is the given range of bytes, and returns its index. */
  addNet(text: Uint8Array, from: number, to: number): number {
    const { nets } = this;
    const net = nets.count++;
    let end = nets.nameStart[net];
    if (end + to - from > nets.names.length) nets.names = bytesOf(this.nameBuffer, end + to - from);
    for (let at = from; at < to; at++) nets.names[end++] = text[at];
    nets.nameStart[net + 1] = end;
    nets.pinStart[net + 1] = this.pins;
    return net;
  }

  addPin(): void {
    const { nets } = this;
    nets.pinStart[nets.count] = ++this.pins;
    if (this.pins >= nets.accessStart.length) nets.accessStart = intsOf(this.startBuffer, this.pins + 1);
    nets.accessStart[this.pins] = this.points;
  }

  addAccessPoint(tile: number, layer: number): void {
    const { nets } = this;
    const point = this.points++;
    if (point >= nets.accessTile.length) nets.accessTile = intsOf(this.tileBuffer, point + 1);
    if (point >= nets.accessLayer.length) nets.accessLayer = bytesOf(this.layerBuffer, point + 1);
    nets.accessTile[point] = tile;
    nets.accessLayer[point] = layer;
    nets.accessStart[this.pins] = this.points;
  }
}
