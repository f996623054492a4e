// The graph as the searches see it: its edges' costs under the round's rule, for one net at a time. Only edges/ writes it.
import { Ints } from "./memory";

export const HORIZONTAL = 0;
export const VERTICAL = 1;
/** The cost of one wire across the shortest tile edge. */
export const UNIT = 1024;
export const NO_SLOT = -1;
export const MAX_LAYERS = 32;

/** The slots that the nets of one layer range may use. A direction's are consecutive. `writeOpenSlots` lays them out. */
@unmanaged
@final
export class OpenSlots {
  @inline
  first(direction: i32): i32 {
    return changetype<Ints>(this)[direction];
  }

  @inline
  count(direction: i32): i32 {
    return changetype<Ints>(this)[2 + direction];
  }

  @inline
  layers(direction: i32): Ints {
    return changetype<Ints>(this).from(4 + MAX_LAYERS * direction);
  }

  /** The graph's slot, or NO_SLOT. */
  @inline
  slotOf(direction: i32, layer: i32): i32 {
    return changetype<Ints>(this)[4 + MAX_LAYERS * (2 + direction) + layer];
  }
}

export let width = 0;
export let height = 0;
export let layers = 0;
export let slots = 0;
export let isPlanar = false;
export let allSlots = changetype<OpenSlots>(0);
/** The cost of plain wire from the grid's border to each column, and to each row. */
export let columnCost = changetype<Ints>(0);
export let rowCost = changetype<Ints>(0);

export let slack = changetype<Ints>(0);
/** What one more wire would pay, and what the last one does. */
export let congestion = changetype<Ints>(0);
export let lastCongestion = changetype<Ints>(0);

export let open = changetype<OpenSlots>(0);
export let viaCost = UNIT;
/** Per layer, the capacity that a wire of the present net takes, and whether that differs from the pitch. */
export let demand = changetype<Ints>(0);
export let isWide = false;
export let hasOverride = false;
/** Whether the stored congestion costs hold for the present net. */
export let isPlain = true;
/** Overflow on an edge whose last wire pays less than this does not count. */
export let toleratedCongestion = 0;

export function setGrid(columns: i32, rows: i32, layerCount: i32, slotCount: i32, isPlane: boolean): void {
  width = columns;
  height = rows;
  layers = layerCount;
  slots = slotCount;
  isPlanar = isPlane;
}

export function setWires(slotTable: usize, costToColumn: usize, costToRow: usize): void {
  allSlots = changetype<OpenSlots>(slotTable);
  columnCost = changetype<Ints>(costToColumn);
  rowCost = changetype<Ints>(costToRow);
}

export function setEdges(slackAt: usize, congestionAt: usize, lastCongestionAt: usize): void {
  slack = changetype<Ints>(slackAt);
  congestion = changetype<Ints>(congestionAt);
  lastCongestion = changetype<Ints>(lastCongestionAt);
}

export function setNet(openSlots: usize, demandAt: usize, hasOwnWidth: boolean, isOverridden: boolean): void {
  open = changetype<OpenSlots>(openSlots);
  demand = changetype<Ints>(demandAt);
  isWide = hasOwnWidth;
  hasOverride = isOverridden;
  isPlain = !hasOwnWidth && !isOverridden;
}

export function setCosts(via: i32, tolerated: i32): void {
  viaCost = via;
  toleratedCongestion = tolerated;
}

/** The edge that leaves a tile eastwards or northwards. The edges of a straight run are consecutive. */
export function planarEdge(direction: i32, x: i32, y: i32): i32 {
  return select<i32>(y * width + x, (width + x) * height + y, direction === HORIZONTAL);
}

export function directionOf(planar: i32): i32 {
  return select<i32>(HORIZONTAL, VERTICAL, planar < width * height);
}

export function packTile(x: i32, y: i32): i32 {
  return (y << 16) | x;
}
