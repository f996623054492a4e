import { type Names, nameAt } from "../base/names.js";

// The bits of a net's `traits` and of an access point's flags. kernels/common/netlist.ts says what they mean.
export {
  ABUTTED,
  ALREADY_WIRED,
  CLOCK,
  HAS_STUBS,
  HIGH_FANOUT,
  KEPT,
  MOVED,
  OPENROAD_ACCESS,
  OWN_RANGE,
  PIN_EXIT,
  POOR_ACCESS,
  SKIPPED,
  SUPPLY,
  UNKNOWN_TO_OPENROAD,
  UNNAMED,
} from "../wasm/generated/constants.js";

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
  readonly accessFlags: Uint8Array;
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
