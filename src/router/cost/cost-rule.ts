import type { CostTermsFields } from "../../wasm/generated/structs.js";
import type { Values } from "../../wasm/struct.js";

export { BEYOND_ANY_DETOUR, FORBIDDING, UNIT } from "../../wasm/generated/constants.js";

/** Dearer than most detours, and even for a stack through several layers cheaper than overflow at its dearest. */
export const BLOCKED_VIA = 128;

/** A soft limit below an edge's capacity. Pins and vias count toward it, beside the wires. */
export interface Headroom {
  /** Of the tracks. Wires are free of charge while they leave this many. */
  readonly share: number;
  /** In wire lengths, for the wire that takes the last track. */
  readonly costWhenFull: number;
  /** In wire lengths, in the rounds that leave headroom. */
  readonly viaCost: number;
}

/**
 * What a wire pays in one round, beside its length; all in wire lengths. The wire that just fills an
 * edge pays its history cost. Each track further over adds (slope + gain * history cost) / (tracks + 4) to that, and
 * each track left free takes as much off. This is the method of multipliers: history costs settle where
 * demand meets capacity, and the slope keeps the nets from all rushing to the same bargain.
 * The terms of kernels/router/graph/cost-terms.ts come on top.
 */
export interface CostRule extends Readonly<Partial<Values<CostTermsFields>>> {
  readonly via: number;
  /** On top, for each track of overflow that the wire adds. */
  readonly penalty: number;
  readonly slope: number;
  readonly gain: number;
  /** On top. Only on layers, and under a cost model that has one. */
  readonly headroom?: Headroom;
  /** For each step of a via that touches a blocked layer. Default: BLOCKED_VIA. */
  readonly blockedVia?: number;
  /** Overflow on an edge whose last wire pays less than this makes no net a violator. Default: 0. */
  readonly toleratedCongestion?: number;
  /** The share by which the penalty is higher on an edge that is a track over already; up to twice that on a worse one. */
  readonly steepness?: number;
  /** Times the penalty, on top, for a wire that adds to the `stackedOverflow` of a round's totals. */
  readonly stackedWeight?: number;
  /** Forbids more wires across a tile boundary than all its layers hold. Only for a graph whose nets are all alike. */
  readonly holdsBoundaries?: boolean;
  /** History costs stay as they are, and are not paid. */
  readonly ignoresHistory?: boolean;
  /** The paper's equation 3 in place of all congestion costs above: overflow times history cost. */
  readonly historyTimesOverflow?: boolean;
}

/** How history costs move before a round. `rise` and `fall` are shares of the rule's step for each track over or free. */
export interface HistoryStep {
  /** On an edge that overflows. `bump` is in wire lengths. */
  readonly bump: number;
  readonly rise: number;
  /** On any other. `keep` is the share of the history cost that stays. */
  readonly keep: number;
  readonly fall: number;
  /** See `raiseLocally`. */
  readonly localBump?: number;
}

export const HOLD_HISTORY: HistoryStep = { bump: 0, rise: 0, keep: 1, fall: 0 };

/** Touches only the edges that overflow and the full ones beside them, so a round need not look at any other. */
export function raiseLocally(localBump: number): HistoryStep {
  return { ...HOLD_HISTORY, localBump };
}

export function moveHistory(rise: number, fall: number): HistoryStep {
  return { ...HOLD_HISTORY, rise, fall };
}

export function fadeHistory(keep: number): HistoryStep {
  return { ...HOLD_HISTORY, keep };
}

/** Multiplies step by step: `**` may round differently from one version of Node to the next. */
export function compounded(start: number, factor: number, times: number): number {
  let value = start;
  for (let done = 0; done < times; done++) value *= factor;
  return value;
}
