// Where the routes of all nets lie. store.ts reads and changes them.

import { absent, Bytes, Ints } from "../../common/memory";
import { Records } from "../../common/records";
import { packTile, tileX, tileY } from "../../common/tiles";
import { Box } from "../box";

/** What scheduling needs to know of a net's route. */
@unmanaged
@final
export class NetBounds {
  /** The corners of its bounding box, as packed tiles. */
  lowCorner: i32;
  highCorner: i32;
  wire: i32;
  vias: i32;

  @inline
  readBox(box: Box): void {
    box.left = tileX(this.lowCorner);
    box.bottom = tileY(this.lowCorner);
    box.right = tileX(this.highCorner);
    box.top = tileY(this.highCorner);
  }

  @inline
  writeBox(box: Box): void {
    this.lowCorner = packTile(box.left, box.bottom);
    this.highCorner = packTile(box.right, box.top);
  }

  /** The paper's P_n. A net with few vias for its length has few equally good routes, so it goes first. */
  @inline
  viasPerWire(): f64 {
    return f64(this.vias) / f64(max(1, this.wire));
  }
}

export const BOUNDS_WORDS = 4;
export const WIRE_IN_BOUNDS = 2;

/** A net that is routed in pieces: see pieces.ts. */
@unmanaged
@final
export class HugeNet {
  net: i32;
  /** The numbers that its pieces may take. */
  firstPiece: i32;
  mostPieces: i32;
  /** Whether the round under way takes it up, at which place in `due`, and in how many pieces. */
  isDue: boolean;
  place: i32;
  pieces: i32;
}

/** The part of the store that lies beside the graph. Its arrays go by net, and the pieces of huge nets follow the design's. */
@unmanaged
@final
export class Routes {
  netCount: i32;
  /** A `NetBounds` each. */
  bounds: Ints;
  /** The number of the best state so far, and not positive while none is kept. */
  best: i32;
  /** The number of the best state that the net's saved tree belongs to. It has one only if it has changed since. */
  savedFor: Ints;
  /** 1 if it has had a new tree since a reader last cleared this. */
  hasChanged: Bytes;
  /** See `kindOf`. Absent if all nets are alike. */
  kinds: Ints;
  /** The capacity that one wire takes, at `rule * layers + layer`. */
  wireRules: Ints;
  /** Whether searches look at the pins, so that those are stored too. */
  keepsPins: boolean;
  /** The address of each `HugeNet`, and per piece its net. */
  hugeNets: Ints;
  owners: Ints;
}

export let routes = absent<Routes>();
export let treeRecords = absent<Records>();
export let pinRecords = absent<Records>();
export let savedRecords = absent<Records>();

export function useRoutes(described: Routes, trees: Records, savedTrees: Records, pins: Records): void {
  routes = described;
  treeRecords = trees;
  savedRecords = savedTrees;
  pinRecords = pins;
}

export function boundsIn(all: Ints, net: i32): NetBounds {
  return changetype<NetBounds>(all.from(BOUNDS_WORDS * net));
}

export function boundsOf(net: i32): NetBounds {
  return boundsIn(routes.bounds, net);
}

export function hugeNetAt(at: i32): HugeNet {
  return changetype<HugeNet>(routes.hugeNets[at]);
}

export function isPiece(net: i32): boolean {
  return net >= routes.netCount;
}

/** The design's net: this one, or the one that it is a piece of. */
export function ownerOf(net: i32): i32 {
  return isPiece(net) ? routes.owners[net - routes.netCount] : net;
}
