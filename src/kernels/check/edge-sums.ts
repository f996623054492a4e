// Compares the demand on a run of edges with their capacities.

import { BLOCKED_CAPACITY, BLOCKED_SLOPE, OVERFLOW_SLOPE } from "../common/contest";
import { newIntMap } from "../common/int-map";
import { Doubles, newInts, zeroed } from "../common/memory";
import { exponential } from "./exponential";
import { noteCongestion, noteOverflow } from "./host";

@unmanaged
@final
export class EdgeRun {
  /** By `gridEdge`. */
  firstEdge: i32;
  count: i32;
  demand: Doubles;
  capacity: Doubles;
}

@unmanaged
@final
export class EdgeTotals {
  capacity: f64;
  demand: f64;
  overflow: f64;
  peakRatio: f64;
  usedEdges: i32;
  overflowingEdges: i32;
}

/** The DAC 2012 contest leaves out edges that are blocked this much or more. */
const IGNORED_BLOCKAGE = 0.8;

const totals = zeroed<EdgeTotals>();
const edgesByAmount = newIntMap();
let amounts = newInts(256);

/** Notes the edges with more overflow than `notedAbove`. The totals are valid until the next call. */
export function sumEdges(run: EdgeRun, notedAbove: f64): EdgeTotals {
  let threshold = notedAbove;
  let allCapacity = 0.0;
  let allDemand = 0.0;
  let allOverflow = 0.0;
  let peakRatio = 0.0;
  let usedEdges = 0;
  let overflowingEdges = 0;
  for (let edge = 0; edge < run.count; edge++) {
    const demand = run.demand[edge];
    const capacity = run.capacity[edge];
    allCapacity += capacity;
    allDemand += demand;
    usedEdges += i32(demand > 0);
    if (demand > peakRatio * capacity) peakRatio = demand / capacity;
    if (demand <= capacity) continue;
    const overflow = demand - capacity;
    allOverflow += overflow;
    overflowingEdges++;
    if (overflow > threshold) threshold = noteOverflow(run.firstEdge + edge, demand, overflow);
  }
  totals.capacity = allCapacity;
  totals.demand = allDemand;
  totals.overflow = allOverflow;
  totals.peakRatio = peakRatio;
  totals.usedEdges = usedEdges;
  totals.overflowingEdges = overflowingEdges;
  return totals;
}

/** By the ISPD 2024 contest, before the layer's weight. */
export function sumOverflowCost(run: EdgeRun): f64 {
  let sum = 0.0;
  // Neighbouring edges are often alike.
  let lastPower = 0.0;
  let lastCost = 1.0;
  for (let edge = 0; edge < run.count; edge++) {
    const demand = run.demand[edge];
    const isBlocked = run.capacity[edge] <= BLOCKED_CAPACITY;
    if (isBlocked && demand === 0) continue;
    const power = isBlocked ? BLOCKED_SLOPE * demand : OVERFLOW_SLOPE * (demand - run.capacity[edge]);
    if (power !== lastPower) lastCost = exponential(power);
    lastPower = power;
    sum += lastCost;
  }
  return sum;
}

/** Notes how many edges have each amount of their `full` capacity blocked or in use. */
export function countCongestion(run: EdgeRun, full: f64): void {
  edgesByAmount.clear();
  for (let edge = 0; edge < run.count; edge++) {
    const blocked = full - run.capacity[edge];
    if (blocked < IGNORED_BLOCKAGE * full) countAmount(run.demand[edge] + blocked);
  }
  for (let at = 0; at < edgesByAmount.size; at++) noteCongestion(amounts[at], edgesByAmount.get(amounts[at]));
}

function countAmount(amount: f64): void {
  const key = i32(amount);
  if (f64(key) !== amount) noteCongestion(amount, 1);
  else if (edgesByAmount.set(key, edgesByAmount.get(key) + 1) === 0) {
    amounts = amounts.grownTo(edgesByAmount.size);
    amounts[edgesByAmount.size - 1] = key;
  }
}
