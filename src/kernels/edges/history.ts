// Moves the history costs between rounds, and keeps the stored congestion costs in line with them.
import {
  allSlots,
  congestion,
  directionOf,
  HORIZONTAL,
  height,
  lastCongestion,
  slack,
  slots,
  UNIT,
  width,
} from "../graph";
import { holdIfFull, holdsBoundaries } from "./boundaries";
import {
  history,
  historySlope,
  isNegotiated,
  isRoomFree,
  MAX_CONGESTION_COST,
  pitch,
  refreshCosts,
} from "./congestion-cost";

/** The share of an edge's rise that each next full edge beside it gets, and how many do. */
const SPREAD = 0.6;
const SPREAD_REACH = 3;
/** An edge rises by a half more for each further track that it is over, up to this many. */
const MOST_FURTHER_TRACKS = 3;

/** Takes a `HistoryStep`, its bump in cost units, over a range of planar edges. */
export function updateCosts(from: i32, to: i32, bump: f64, rise: f64, keep: f64, fall: f64): void {
  for (let planar = from; planar < to; planar++) {
    const direction = directionOf(planar);
    const layers = allSlots.layers(direction);
    for (let slot = 0, edge = planar * slots; slot < allSlots.count(direction); slot++, edge++) {
      const track = pitch[layers[slot]];
      const past = history[edge];
      const free = slack[edge];
      if (past === 0 && free >= track && isRoomFree()) {
        congestion[edge] = 0;
        lastCongestion[edge] = 0;
        continue;
      }
      if (isNegotiated && (past > 0 || free < 0)) {
        const change = f64(free) * historySlope(edge, f64(track));
        const moved = free < 0 ? f64(past) + bump - rise * change : f64(past) * keep - fall * change;
        history[edge] = moved < 0 ? 0 : i32(min(MAX_CONGESTION_COST, moved));
      }
      refreshCosts(edge, layers[slot]);
    }
    if (holdsBoundaries) holdIfFull(planar);
  }
}

/**
 * Raises the history cost of a boundary's edges that overflow, by `bump` wire lengths. A wire that left for a full edge
 * right beside would only move the overflow there, so those rise too.
 */
export function raiseHistory(planar: i32, bump: f64): void {
  const direction = directionOf(planar);
  const layers = allSlots.layers(direction);
  const count = allSlots.count(direction);
  for (let slot = 0; slot < count; slot++) {
    const edge = planar * slots + slot;
    if (slack[edge] >= 0) continue;
    const further = (-slack[edge] - 1) / pitch[layers[slot]];
    raise(edge, layers[slot], bump * (1 + f64(min(MOST_FURTHER_TRACKS, further)) / 2));
    for (let other = 0; other < count; other++) raiseIfFull(planar * slots + other, layers[other], SPREAD * bump);
    raiseBeside(planar, direction, slot, -1, SPREAD * bump);
    raiseBeside(planar, direction, slot, 1, SPREAD * bump);
  }
}

function raiseBeside(planar: i32, direction: i32, slot: i32, side: i32, nearest: f64): void {
  const tiles = width * height;
  const step = side * (direction === HORIZONTAL ? width : height);
  for (let away = 1, amount = nearest; away <= SPREAD_REACH; away++, amount *= SPREAD) {
    const beside = planar + away * step;
    if (beside < direction * tiles || beside >= (direction + 1) * tiles) return;
    if (!raiseIfFull(beside * slots + slot, allSlots.layers(direction)[slot], amount)) return;
  }
}

function raiseIfFull(edge: i32, layer: i32, amount: f64): boolean {
  const isFull = slack[edge] >= 0 && slack[edge] < pitch[layer];
  if (isFull) raise(edge, layer, amount);
  return isFull;
}

function raise(edge: i32, layer: i32, amount: f64): void {
  history[edge] = i32(min(MAX_CONGESTION_COST, f64(history[edge]) + floor(amount * UNIT + 0.5)));
  refreshCosts(edge, layer);
}
