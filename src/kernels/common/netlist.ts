import { Bytes, Ints } from "./memory";

// The bits of a net's `traits`.
export const CLOCK = 1;
/** Three of the reasons for which a net needs no route. */
export const ALREADY_WIRED = 2;
export const SUPPLY = 4;
export const HIGH_FANOUT = 8;
/** Its route comes from an earlier result. */
export const KEPT = 16;
/** Its pins touch each other, so it needs no via. */
export const ABUTTED = 32;
/** The fourth: the user has named other nets. */
export const UNNAMED = 64;
/** A pin of it has moved since it was routed. */
export const MOVED = 128;
/** OpenROAD's global router keeps no record of it, so route segments must not list it. */
export const UNKNOWN_TO_OPENROAD = 256;
/** Its route may have stubs: see kernels/print/pin-stubs.ts. */
export const HAS_STUBS = 512;
/** The bits for a range of layers that is the net's own: its lowest layer, and above that its highest plus one. All are 0 if it has none. */
export const OWN_LOW_SHIFT = 10;
export const OWN_END_SHIFT = 15;
export const OWN_RANGE = ((1 << 21) - 1) & ~((1 << OWN_LOW_SHIFT) - 1);
export const SKIPPED = ALREADY_WIRED | SUPPLY | HIGH_FANOUT | UNNAMED;

/** The layers on which a net may have wires. All three sets are bits. */
export function layersForTraits(traits: i32, signalLayers: i32, clockLayers: i32): i32 {
  if ((traits & OWN_RANGE) === 0) return select<i32>(clockLayers, signalLayers, (traits & CLOCK) !== 0);
  const low = (traits & ((1 << OWN_END_SHIFT) - 1)) >> OWN_LOW_SHIFT;
  return (2 << (((traits & OWN_RANGE) >> OWN_END_SHIFT) - 1)) - (1 << low);
}

// The bits of an access point's flags.
/** A route would count there, but is not put there by choice: the pin has a better point for a detailed router. */
export const POOR_ACCESS = 1;
/** OpenROAD's global router looks for the pin there. Where its choice depends on its own capacities, a pin has two. */
export const OPENROAD_ACCESS = 2;
/** For a pin that sticks out of the die, it may look some GCells beyond: in which way, and in the bits from the shift on how many. */
export const OVERHANG_IS_VERTICAL = 4;
export const OVERHANG_IS_BACKWARDS = 8;
export const OVERHANG_SHIFT = 5;
/** The point is not on the pin, but is its exit: the router goes there, and a stub leads on. It is the pin's last point. */
export const PIN_EXIT = 16;

/**
 * A task's copy of a range of the nets, which design/net-slice.ts makes. The arrays are those of `Netlist`, and take the
 * same indexes. Only the entries of those nets, their pins and their access points exist.
 */
@unmanaged
@final
export class NetSlice {
  rule: Ints;
  traits: Ints;
  pinStart: Ints;
  accessStart: Ints;
  accessTile: Ints;
  accessLayer: Bytes;
  accessFlags: Bytes;
}
