// A layout as the kernels see it. formats/lefdef/placement-tables.ts makes the tables.

import { Doubles, Ints, zeroed } from "../common/memory";
import { HORIZONTAL } from "../common/tiles";
import { Places } from "./borders";

/** In place of an orientation. */
export const NOT_PLACED = -1;
/** The component of a terminal. */
export const NO_COMPONENT = -1;

/** The numbers of a shape in a list. Where a list holds obstructions, a pin's metal has MAX_LAYERS added to its layer. */
export enum ShapeField {
  left,
  bottom,
  right,
  top,
  layer,
  count,
}

export enum PinFlag {
  /** Its first shape is not one of its own, but lies around them all. */
  hasBounds = 1,
  isOffLayers = 2,
  endsClockTree = 4,
  /** It is a macro's, or a terminal. */
  isBeyondCore = 8,
  // Whose it is, if not a core cell's or a ring's.
  isOnBlock = 16,
  isOnPad = 32,
  isIoPin = 64,
  /** It may touch a pin of the next cell. */
  reachesOutline = 128,
  isSupply = 256,
}

/** The numbers of a point that `pin_access` has chosen. */
export enum ChosenField {
  x,
  y,
  /** NOT_CHOSEN if the pin has no such point. */
  layer,
  count,
}

export const NOT_CHOSEN = -1;

@unmanaged
@final
export class TrackSet {
  direction: i32;
  width: f64;
  spacing: f64;
  tracks: Places;
  /** The even tracks that OpenROAD takes those for, in its database units. The step is 0 on a layer that it leaves alone. */
  evenStart: f64;
  evenStep: f64;
}

/** See metal-index.ts. */
@unmanaged
@final
export class MetalIndex {
  binsAcross: i32;
  /** Per bin and layer, where its list begins in `links`. */
  heads: Ints;
  /** Pairs of a piece of `metal`, and where its list goes on. */
  links: Ints;
  metal: Doubles;
}

@unmanaged
@final
export class Placement {
  columns: Places;
  rows: Places;
  layers: i32;
  /** The address of each layer's `TrackSet`. */
  trackSets: Ints;

  /** Per component, its cell, and its x, y and orientation. */
  componentCount: i32;
  cells: Ints;
  poses: Doubles;

  /** The pins of all cells lie in one list, and the terminals after them. Each has flags, and a range of `pinShapes`. */
  firstPinOfCell: Ints;
  firstTerminal: i32;
  terminalEnd: i32;
  pinFlags: Ints;
  pinShapeStart: Ints;
  pinShapes: Doubles;
  /** The entry with all the shapes of what is one pin to OpenROAD. It is another for a port that must be reached by itself. */
  wholePin: Ints;
  /** Per cell, a shape that is its outline. */
  outlines: Doubles;

  /** The metal of each cell, with two more numbers for each shape: how much further it counts along its tracks, and across them. */
  metalStart: Ints;
  metal: Doubles;
  /** Per cell, a bit for each layer on which it has some. */
  metalLayers: Ints;
  /** The obstructions that belong to no cell. */
  obstructions: Doubles;
  obstructionsEnd: i32;
  /** Per tile, a bit for each layer on which no via has room. */
  blockedLayers: Ints;
  hasBlockedLayers: boolean;
  /** Per tile, a bit for each layer with tracks on which none is open to the next tile. */
  closedLayers: Ints;
  /** From `indexMetal`. */
  metalIndex: MetalIndex;

  // The nets, as in formats/lefdef/def/def-nets.ts.
  traits: Ints;
  rules: Ints;
  pinEnd: Ints;
  componentOfPin: Ints;
  numberOfPin: Ints;
  takesClockLeavesAsSignals: boolean;
  /** The highest layer for wires, of signals and of clocks. */
  topSignalLayer: i32;
  topClockLayer: i32;
  /** The lowest for either. */
  bottomLayer: i32;

  /** 0 unless the tiles are the GCells of OpenROAD's global router. */
  openroadTileSide: f64;
  /** Its database units in one of the layout's. */
  databaseScale: f64;
  /** Per pin of the nets, its `ChosenField`s. It may be absent. */
  chosenPoints: Doubles;

  @inline
  bordersAlong(axis: i32): Places {
    return axis === HORIZONTAL ? this.columns : this.rows;
  }

  /** The place in `pinFlags` and its like of a pin of the nets. */
  @inline
  entryOf(pin: i32): i32 {
    const component = this.componentOfPin[pin];
    const first = component === NO_COMPONENT ? this.firstTerminal : this.firstPinOfCell[this.cells[component]];
    return first + this.numberOfPin[pin];
  }

  @inline
  tracksOn(layer: i32): TrackSet {
    return changetype<TrackSet>(this.trackSets[layer]);
  }
}

@unmanaged
@final
export class Area {
  left: f64;
  bottom: f64;
  right: f64;
  top: f64;

  @inline
  low(axis: i32): f64 {
    return axis === HORIZONTAL ? this.left : this.bottom;
  }

  @inline
  high(axis: i32): f64 {
    return axis === HORIZONTAL ? this.right : this.top;
  }
}

/** Where the shape lies that was placed last. */
export const placed = zeroed<Area>();

// An orientation swaps x with y or not, and then negates either, both or none.
const SWAP = 1;
const NEGATE_X = 2;
const NEGATE_Y = 4;

export function turnedX(orientation: i32, x: f64, y: f64): f64 {
  const along = orientation & SWAP ? y : x;
  return orientation & NEGATE_X ? -along : along;
}

export function turnedY(orientation: i32, x: f64, y: f64): f64 {
  const along = orientation & SWAP ? x : y;
  return orientation & NEGATE_Y ? -along : along;
}

export function placeShape(shape: Doubles, x: f64, y: f64, orientation: i32): void {
  const oneX = x + turnedX(orientation, shape[ShapeField.left], shape[ShapeField.bottom]);
  const oneY = y + turnedY(orientation, shape[ShapeField.left], shape[ShapeField.bottom]);
  const otherX = x + turnedX(orientation, shape[ShapeField.right], shape[ShapeField.top]);
  const otherY = y + turnedY(orientation, shape[ShapeField.right], shape[ShapeField.top]);
  placed.left = min(oneX, otherX);
  placed.right = max(oneX, otherX);
  placed.bottom = min(oneY, otherY);
  placed.top = max(oneY, otherY);
}
