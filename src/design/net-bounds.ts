import { sharedInts } from "../base/arrays.js";
import { scramble } from "../base/random.js";
import type { Box } from "./box.js";
import { packTile, tileX, tileY } from "./grid.js";

/** What scheduling needs to know of each net's current route: its bounding box, wire and vias. */
export type NetBounds = Int32Array;

const LOW_CORNER = 0;
const HIGH_CORNER = 1;
const WIRE = 2;
const VIAS = 3;
export const BOUNDS_WORDS = 4;

export function createNetBounds(netCount: number): NetBounds {
  return sharedInts(BOUNDS_WORDS * netCount);
}

export function setNetBounds(netBounds: NetBounds, net: number, box: Box, wire: number, vias: number): void {
  netBounds[BOUNDS_WORDS * net + LOW_CORNER] = packTile(box.left, box.bottom);
  netBounds[BOUNDS_WORDS * net + HIGH_CORNER] = packTile(box.right, box.top);
  netBounds[BOUNDS_WORDS * net + WIRE] = wire;
  netBounds[BOUNDS_WORDS * net + VIAS] = vias;
}

export function readBox(netBounds: NetBounds, net: number, into: Box): void {
  into.left = tileX(netBounds[BOUNDS_WORDS * net + LOW_CORNER]);
  into.bottom = tileY(netBounds[BOUNDS_WORDS * net + LOW_CORNER]);
  into.right = tileX(netBounds[BOUNDS_WORDS * net + HIGH_CORNER]);
  into.top = tileY(netBounds[BOUNDS_WORDS * net + HIGH_CORNER]);
}

/** How many tiles a round lets routes stray beyond their bounding boxes. */
export interface Margins {
  readonly margin: number;
  /** Each net draws this, or a half of it, or a quarter and so on, to add to the margin. */
  readonly extraMargin?: number;
  /** Decides the draws. */
  readonly seed?: number;
}

export function marginOf({ margin, extraMargin = 0, seed = 0 }: Margins, net: number): number {
  if (extraMargin === 0) return margin;
  return margin + (extraMargin >> ((scramble(seed + net) >>> 1) % (32 - Math.clz32(extraMargin))));
}

export function wireOf(netBounds: NetBounds, net: number): number {
  return netBounds[BOUNDS_WORDS * net + WIRE];
}

export function viasOf(netBounds: NetBounds, net: number): number {
  return netBounds[BOUNDS_WORDS * net + VIAS];
}

/** The paper's P_n. A net with few vias for its length has few equally good routes, so it goes first. */
export function viasPerWire(netBounds: NetBounds, net: number): number {
  return viasOf(netBounds, net) / Math.max(1, wireOf(netBounds, net));
}
