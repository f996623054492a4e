import { bytesOf, growableBuffer, intsOf, sharedInts, widened } from "../base/arrays.js";
import { NameList, type Names, nameAt } from "../base/names.js";

// The bits of a net's `traits`.
export const CLOCK = 1;
/** The reasons for which a net needs no route. */
export const ALREADY_WIRED = 2;
export const SUPPLY = 4;
export const HIGH_FANOUT = 8;
export const SKIPPED = ALREADY_WIRED | SUPPLY | HIGH_FANOUT;
/** Its route comes from an earlier result. */
export const KEPT = 16;

/**
 * Nets own pins, and pins own access points; a route must reach one access point of every pin.
 * Each `...Start` table has one entry more than it has owners.
 */
export interface Netlist {
  readonly count: number;
  readonly names: Names;
  /** The number that the design file gives each net. */
  readonly id: Int32Array;
  /** Each net's entry in the design's wire rules. */
  readonly rule: Int32Array;
  readonly traits: Int32Array;
  readonly pinStart: Int32Array;
  readonly accessStart: Int32Array;
  readonly accessTile: Int32Array;
  readonly accessLayer: Uint8Array;
  /** 1 where a route would count, but is not put by choice: the pin has a better point for a detailed router. */
  readonly accessIsPoor: Uint8Array;
}

export function netName(nets: Netlist, net: number): string {
  return nameAt(nets.names, net);
}

export function pinCount({ pinStart }: Netlist, net: number): number {
  return pinStart[net + 1] - pinStart[net];
}

export function hasTrait({ traits }: Netlist, net: number, anyOf: number): boolean {
  return (traits[net] & anyOf) !== 0;
}

/** A bit for each layer on which a net has an access point in a tile. */
export function pinLayersOn(
  { pinStart, accessStart, accessTile, accessLayer }: Netlist,
  net: number,
  tile: number,
): number {
  let layers = 0;
  for (let point = accessStart[pinStart[net]]; point < accessStart[pinStart[net + 1]]; point++)
    if (accessTile[point] === tile) layers |= 1 << accessLayer[point];
  return layers;
}

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** Fills a netlist in order: a net, then each of its pins, each followed by its access points. */
export class NetlistBuilder {
  /** Valid for the nets added so far. */
  readonly nets: Mutable<Netlist>;
  private readonly names: NameList;
  private readonly startBuffer = growableBuffer();
  private readonly tileBuffer = growableBuffer();
  private readonly layerBuffer = growableBuffer();
  private readonly poorBuffer = growableBuffer();
  private pins = 0;
  private points = 0;

  constructor(expectedNets: number) {
    this.names = new NameList(expectedNets);
    this.nets = {
      count: 0,
      names: this.names,
      id: sharedInts(expectedNets + 1),
      rule: sharedInts(expectedNets + 1),
      traits: sharedInts(expectedNets + 1),
      pinStart: sharedInts(expectedNets + 1),
      accessStart: intsOf(this.startBuffer, 1),
      accessTile: intsOf(this.tileBuffer, 1),
      accessLayer: bytesOf(this.layerBuffer, 1),
      accessIsPoor: bytesOf(this.poorBuffer, 1),
    };
  }

  /** Starts a net whose name is the given range of bytes, and returns its index. That is its id, too, until set. */
  addNet(text: Uint8Array, from: number, to: number): number {
    const { nets } = this;
    const net = this.names.add(text, from, to);
    if (++nets.count === nets.pinStart.length) {
      for (const column of ["id", "rule", "traits", "pinStart"] as const) nets[column] = widened(nets[column]);
    }
    nets.id[net] = net;
    nets.pinStart[net + 1] = this.pins;
    return net;
  }

  addPin(): void {
    const { nets } = this;
    nets.pinStart[nets.count] = ++this.pins;
    if (this.pins >= nets.accessStart.length) nets.accessStart = intsOf(this.startBuffer, this.pins + 1);
    nets.accessStart[this.pins] = this.points;
  }

  addAccessPoint(tile: number, layer: number, isPoor = false): void {
    const { nets } = this;
    const point = this.points++;
    if (point >= nets.accessTile.length) nets.accessTile = intsOf(this.tileBuffer, point + 1);
    if (point >= nets.accessLayer.length) {
      nets.accessLayer = bytesOf(this.layerBuffer, point + 1);
      nets.accessIsPoor = bytesOf(this.poorBuffer, point + 1);
    }
    nets.accessTile[point] = tile;
    nets.accessLayer[point] = layer;
    if (isPoor) nets.accessIsPoor[point] = 1;
    nets.accessStart[this.pins] = this.points;
  }
}
