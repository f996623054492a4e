import { Ints, isPresent } from "./memory";
import { layersForTraits } from "./netlist";
import { VIA } from "./segments";
import { HORIZONTAL, tileX, tileY } from "./tiles";

/** What a design says of its tiles and layers, without its capacities. design/layered-grid.ts fills it in. */
@unmanaged
@final
export class LayeredGrid {
  width: i32;
  height: i32;
  layers: i32;
  /** Whether each layer has one direction. */
  hasDirections: boolean;
  // Sets of layers, a bit for each.
  verticalLayers: i32;
  signalRange: i32;
  clockRange: i32;
  /** Per tile, row by row. It may be absent. */
  blockedLayers: Ints;

  /** Numbers the points of the grid. There is a spare layer on top, so that the point above any other is in its tile. */
  @inline
  pointAt(x: i32, y: i32, layer: i32): i32 {
    return (y * this.width + x) * (this.layers + 1) + layer;
  }

  @inline
  pointIn(tile: i32, layer: i32): i32 {
    return this.pointAt(tileX(tile), tileY(tile), layer);
  }

  xOf(point: i32): i32 {
    return (point / (this.layers + 1)) % this.width;
  }

  yOf(point: i32): i32 {
    return point / (this.layers + 1) / this.width;
  }

  layerOf(point: i32): i32 {
    return point % (this.layers + 1);
  }

  /** From a point to the next along an axis. */
  @inline
  strideOf(axis: i32): i32 {
    return select<i32>(1, (this.layers + 1) * select<i32>(1, this.width, axis === HORIZONTAL), axis === VIA);
  }

  @inline
  tilesAlong(direction: i32): i32 {
    return select<i32>(this.width, this.height, direction === HORIZONTAL);
  }

  @inline
  directionOf(layer: i32): i32 {
    return (this.verticalLayers >> layer) & 1;
  }

  /** Across a layer's one direction there are no tracks: in a guide a wire that way is a jog, and elsewhere a fault. */
  @inline
  hasTracks(layer: i32, direction: i32): boolean {
    return !this.hasDirections || this.directionOf(layer) === direction;
  }

  /** The layers on which a net with these traits may have wires. */
  @inline
  rangeFor(traits: i32): i32 {
    return layersForTraits(traits, this.signalRange, this.clockRange);
  }

  @inline
  blockedAt(x: i32, y: i32): i32 {
    return isPresent(this.blockedLayers) ? this.blockedLayers[y * this.width + x] : 0;
  }
}

export function hasLayer(layerBits: i32, layer: i32): boolean {
  return ((layerBits >> layer) & 1) !== 0;
}
