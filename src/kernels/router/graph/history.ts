// Moves the history costs between rounds, and keeps the stored congestion costs in line with them.

import { directionOf, HORIZONTAL, height, width } from "../../common/tiles";
import { MOST_FURTHER_TRACKS, SPREAD, SPREAD_REACH } from "../tuning";
import { inUnits } from "../units";
import { holdIfFull } from "./boundaries";
import { historySlope, refreshCosts } from "./congestion-cost";
import { freeOn, historyOn, setCosts, setHistory } from "./edges";
import { allSlots, pitch, slots } from "./graph";
import { holdsBoundaries, isNegotiated, isRoomFree } from "./rule";

/** `HistoryStep` in router/cost/cost-rule.ts describes the fields. */
@unmanaged
@final
export class HistoryMove {
  bump: f64;
  rise: f64;
  keep: f64;
  fall: f64;
  localBump: f64;
}

/** Over a range of planar edges. */
export function updateCosts(from: i32, to: i32, move: HistoryMove): void {
  const bump = inUnits(move.bump);
  for (let planar = from; planar < to; planar++) {
    const direction = directionOf(planar);
    const slotLayers = allSlots.layers(direction);
    for (let slot = 0, edge = planar * slots; slot < allSlots.count(direction); slot++, edge++) {
      const track = pitch[slotLayers[slot]];
      const past = historyOn(edge);
      const free = freeOn(edge);
      if (past === 0 && free >= track && isRoomFree) {
        setCosts(edge, 0, 0);
        continue;
      }
      if (isNegotiated && (past > 0 || free < 0)) {
        const change = f64(free) * historySlope(edge, f64(track));
        setHistory(edge, free < 0 ? f64(past) + bump - move.rise * change : f64(past) * move.keep - move.fall * change);
      }
      refreshCosts(edge, slotLayers[slot]);
    }
    if (holdsBoundaries) holdIfFull(planar);
  }
}

let firstRaised = 0;
let raisedEnd = 0;

/** How far apart in their numbers a boundary and one that it raises may be. */
export function reachOfRaises(): i32 {
  return SPREAD_REACH * max(width, height);
}

/**
 * Raises the history cost of a boundary's edges that overflow, by `bump` wire lengths. A wire that left for a full edge
 * right beside would only move the overflow there, so those rise too. It changes only the planar edges in a range.
 */
export function raiseHistory(planar: i32, bump: f64, from: i32, to: i32): void {
  firstRaised = from * slots;
  raisedEnd = to * slots;
  const direction = directionOf(planar);
  const slotLayers = allSlots.layers(direction);
  const count = allSlots.count(direction);
  for (let slot = 0; slot < count; slot++) {
    const edge = planar * slots + slot;
    if (freeOn(edge) >= 0) continue;
    const further = (-freeOn(edge) - 1) / pitch[slotLayers[slot]];
    raise(edge, slotLayers[slot], bump * (1 + f64(min(MOST_FURTHER_TRACKS, further)) / 2));
    for (let other = 0; other < count; other++) raiseIfFull(planar * slots + other, slotLayers[other], SPREAD * bump);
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
  const isFull = freeOn(edge) >= 0 && freeOn(edge) < pitch[layer];
  if (isFull) raise(edge, layer, amount);
  return isFull;
}

function raise(edge: i32, layer: i32, amount: f64): void {
  if (edge < firstRaised || edge >= raisedEnd) return;
  setHistory(edge, f64(historyOn(edge)) + inUnits(amount));
  refreshCosts(edge, layer);
}
