// Gives the wires that cross a window's border, and the pins of its cells, their points on the tracks.

import { InputError } from "../../base/input-error.js";
import { HORIZONTAL, VERTICAL } from "../../design/grid.js";
import { NetMaker } from "../model/region.js";
import { keyOf, type Point } from "../model/routing.js";
import { DIRECTIONS, type TrackGrid } from "./track-grid.js";
import type { Crossing, Place } from "./window.js";

/** A crossing of the region's net `id`. `meanLine` is the mean row or column of that net's ends, across the wire. */
export interface NetCrossing extends Crossing {
  readonly id: number;
  readonly meanLine: number;
}

export const lineOf = ({ x, y }: Place, direction: number): number => (direction === HORIZONTAL ? y : x);

export class PinPlacer {
  readonly maker = new NetMaker();
  private readonly taken = new Set<string>();

  constructor(private readonly tracks: TrackGrid) {}

  isFree(point: Point): boolean {
    return !this.taken.has(keyOf(point));
  }

  add(id: number, point: Point): void {
    if (this.isFree(point)) this.maker.add(id, point.x, point.y, point.z);
    this.taken.add(keyOf(point));
  }

  /**
   * A wire that passes straight through keeps its track. The others lie in the order of where they are headed, so that
   * few must cross. Returns how many wires are over capacity.
   */
  addBundle(bundle: readonly NetCrossing[]): number {
    const { tracks } = this;
    const [{ direction, layer }] = bundle;
    const line = lineOf(bundle[0], direction);
    const order = tracks.inOpeningOrder(direction);
    const [near, far] = [false, true].map((isFar) =>
      bundle.filter((entry) => entry.isFar === isFar).sort((one, other) => one.meanLine - other.meanLine),
    );
    const through = near.filter(({ id }) => far.some((entry) => entry.id === id)).map(({ id }) => id);
    let overflow = 0;
    for (const [isFar, entries] of [
      [false, near],
      [true, far],
    ] as const) {
      const step = isFar ? tracks.last[direction] : tracks.first[direction];
      const pointOn = (track: number): Point => tracks.pointOn(direction, layer, line, track, step, isFar);
      const ascending = (from: number, to: number): number[] => order.slice(from, to).sort((one, other) => one - other);
      const ids = [...through, ...entries.map(({ id }) => id).filter((id) => !through.includes(id))];
      const chosen = [...ascending(0, through.length), ...ascending(through.length, ids.length)];
      for (const [at, id] of ids.entries()) {
        // On a layer for both directions, a corner may be taken already.
        const point = [chosen[at], ...order.toReversed()].map(pointOn).find((each) => this.isFree(each));
        if (point) this.add(id, point);
        else this.addCellPin(id, entries[0]);
      }
      overflow += Math.max(0, ids.length - tracks.capacityOf(direction, layer, line, isFar ? step : step - 1));
    }
    return overflow;
  }

  /** The design gives only the pin's tile. Pins go on diagonals of it, so that few share a track. */
  addCellPin(id: number, { x, y, layer }: Place): void {
    const { tracks } = this;
    const [rows, columns] = DIRECTIONS.map((direction) =>
      tracks.inOpeningOrder(direction).filter((track) => track > 0 && track < tracks.tracks[direction] - 1),
    );
    const corner = tracks.pointOn(HORIZONTAL, layer, y, 0, x, false);
    for (let at = 0; at < rows.length * columns.length; at++) {
      const column = columns[((at % rows.length) + Math.floor(at / rows.length)) % columns.length];
      const point = { x: corner.x + column, y: corner.y + rows[at % rows.length], z: corner.z };
      if (!this.isFree(point)) continue;
      this.add(id, point);
      return;
    }
    throw new InputError(
      `GCell ${x},${y} has more pins on layer ${layer + 1} than its ${tracks.tracks[VERTICAL]} by ${tracks.tracks[HORIZONTAL]} tracks can hold`,
    );
  }
}
