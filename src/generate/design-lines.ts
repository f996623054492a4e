import { HORIZONTAL, VERTICAL } from "../design/grid.js";
import type { Floorplan } from "./floorplan.js";
import type { LayerTracks } from "./layer-stack.js";
import type { Tile } from "./net-maker.js";

const TILE_SIZE = 10;
/** A width and a spacing of 1 each. */
const TRACK_CAPACITY = 2;

/** The lines of an ISPD 2008 design. */
export function* designLines(
  plan: Floorplan,
  stack: readonly LayerTracks[],
  netCount: number,
  nextNet: () => Tile[],
): Generator<string> {
  const capacities = (direction: number): string =>
    stack.map(({ tracks }) => TRACK_CAPACITY * tracks[direction]).join(" ");
  yield `grid ${plan.width} ${plan.height} ${stack.length}`;
  yield `vertical capacity ${capacities(VERTICAL)}`;
  yield `horizontal capacity ${capacities(HORIZONTAL)}`;
  for (const rule of ["minimum width", "minimum spacing", "via spacing"]) yield rule + " 1".repeat(stack.length);
  yield `0 0 ${TILE_SIZE} ${TILE_SIZE}`;
  yield "";
  yield `num net ${netCount}`;
  for (let net = 0; net < netCount; net++) {
    const pins = nextNet();
    yield `n${net} ${net} ${pins.length} 1`;
    for (const { x, y } of pins) yield `${(x + 0.5) * TILE_SIZE} ${(y + 0.5) * TILE_SIZE} 1`;
  }
  let adjustmentCount = 0;
  for (const _ of adjustments(plan, stack)) adjustmentCount++;
  yield "";
  yield String(adjustmentCount);
  yield* adjustments(plan, stack);
}

function* adjustments(plan: Floorplan, stack: readonly LayerTracks[]): Generator<string> {
  for (let y = 0; y < plan.height; y++) {
    for (let x = 0; x < plan.width; x++) {
      if (!plan.macroOver(x, y)) continue;
      if (x + 1 < plan.width && plan.macroOver(x + 1, y))
        yield* coveredEdges(stack, HORIZONTAL, `${x} ${y}`, `${x + 1} ${y}`);
      if (y + 1 < plan.height && plan.macroOver(x, y + 1))
        yield* coveredEdges(stack, VERTICAL, `${x} ${y}`, `${x} ${y + 1}`);
    }
  }
}

function* coveredEdges(stack: readonly LayerTracks[], direction: number, from: string, to: string): Generator<string> {
  for (const [index, { tracks, overMacros }] of stack.entries()) {
    if (tracks[direction] === 0 || overMacros === 1) continue;
    yield `${from} ${index + 1} ${to} ${index + 1} ${TRACK_CAPACITY * Math.ceil(overMacros * tracks[direction])}`;
  }
}
