// A net whose wires leave a gap is routed along them: their ends become terminals, and it gets back the tracks that they take.

import { nearestTile, tileCentre } from "../../../design/borders.js";
import type { OwnTrack } from "../../../design/design.js";
import { type GridShape, HORIZONTAL, VERTICAL } from "../../../design/grid.js";
import { ALREADY_WIRED, SUPPLY } from "../../../design/netlist.js";
import { between, highSide, lowSide, type Shape } from "../../../design/shapes.js";
import type { Piece } from "../def/def-wiring.js";
import type { NetEdits } from "./net-edits.js";
import { areJoined } from "./touching.js";

/** Marks a net that its wires join. Any other must reach their ends too. */
export function followWiring(edits: NetEdits, net: number, wiring: readonly Piece[], grid: GridShape): void {
  const { traits, lines } = edits.nets;
  if (traits.values[net] & SUPPLY) return;
  if (
    areJoined(
      edits.pinsOf(net).map((pin) => edits.shapesOf(pin)),
      wiring,
    )
  )
    traits.values[net] |= ALREADY_WIRED;
  else
    for (const end of wireEndsOf(wiring, grid))
      edits.addTerminal(net, { name: "(wire)", line: lines.values[net], shapes: [end] });
}

/** One point for each tile and layer in which a wire ends. */
function wireEndsOf(wiring: readonly Piece[], { borders }: GridShape): Shape[] {
  const ends = new Map<string, Shape>();
  for (const wire of wiresAmong(wiring)) {
    const half = Math.min(wire.right - wire.left, wire.top - wire.bottom) / 2;
    for (const [x, y] of [
      [wire.left + half, wire.bottom + half],
      [wire.right - half, wire.top - half],
    ]) {
      const key = [nearestTile(borders[HORIZONTAL], x), nearestTile(borders[VERTICAL], y), wire.layer].join();
      ends.set(key, { ...between(x, y, x, y), layer: wire.layer });
    }
  }
  return [...ends.values()];
}

/** A wire across its layer's direction counts on the next layer, as the route will take that. */
export function ownTracksOf(
  net: number,
  wiring: readonly Piece[],
  { borders, directions = [] }: GridShape,
): OwnTrack[] {
  return wiresAmong(wiring).flatMap((wire) => {
    const axis = wire.right - wire.left >= wire.top - wire.bottom ? HORIZONTAL : VERTICAL;
    const layer = [0, 1, -1].map((rise) => wire.layer + rise).find((each) => directions[each] === axis);
    const [from, to] = [lowSide(wire, axis), highSide(wire, axis)];
    const [first, last] = [from, to].map((place) => nearestTile(borders[axis], place));
    const start = Math.max(0, first - Number(from < tileCentre(borders[axis], first)));
    const end = Math.min(borders[axis].length - 2, last + Number(to > tileCentre(borders[axis], last)));
    const lane = nearestTile(borders[axis ^ 1], (lowSide(wire, axis ^ 1) + highSide(wire, axis ^ 1)) / 2);
    const [x, y] = axis === HORIZONTAL ? [start, lane] : [lane, start];
    return layer === undefined ? [] : { net, x, y, layer, edges: end - start };
  });
}

function wiresAmong(wiring: readonly Piece[]): Shape[] {
  return wiring.filter(({ length }) => length === 1).flat();
}
