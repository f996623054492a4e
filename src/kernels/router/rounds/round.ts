// The round under way. The coordinator writes it between two graphs of tasks, and each thread catches up at its next task.

import { absent, Bytes, Ints, Longs } from "../../common/memory";
import { scramble } from "../../common/scramble";
import { Graph } from "../graph/graph";
import { HistoryMove } from "../graph/history";
import { Rule } from "../graph/rule";
import { Cuts } from "../schedule/cuts";
import { inUnits } from "../units";
import { Tracker } from "./tracker";

export enum Method {
  /** Bends the links of Steiner trees. */
  pattern,
  /** These two take planar trees onto the layers: the one blindly, and the other at the least cost. */
  lowestLayers,
  firstLayers,
  layers,
  exchange,
  /** The trees are given, and are taken whatever they cost. */
  given,
  /** The same for those of the best state so far. */
  best,
}

export enum DueNets {
  all,
  /** Those on an edge that overflows. */
  violating,
  /** Those with a via that touches a blocked layer. */
  throughBlockage,
  onSealedLayer,
  overBudget,
  changedSinceBest,
  /** Those that pay for their delay. */
  critical,
}

/** As bits. */
export enum Budget {
  delay = 1,
  crosstalk = 2,
}

/** What path exchange takes out and searches again. A junction is all the paths that meet at one. */
export enum Parts {
  paths,
  overflowingPaths,
  junctions,
  blockedStacks,
}

/** `Round` and `ExchangeMethod` in router/round.ts describe most fields. */
@unmanaged
@final
export class Round {
  /** Counts the changes to all the rest. */
  version: i32;
  graph: Graph;
  rule: Rule;
  history: HistoryMove;
  method: Method;
  nets: DueNets;
  seed: i32;
  parts: Parts;
  margin: i32;
  extraMargin: i32;
  lines: i32;
  leastGain: f64;
  leastSpare: f64;
  leastExcess: f64;
  temperature: f64;
  /** A `NetBounds` for each net. If it is there, only the parts that touch the net's box are tried. */
  focus: Ints;
  /** Whether the changes are kept for the overflow tracker. */
  keepsChanges: boolean;
  mayBeInterrupted: boolean;
}

/** The lists that every round fills anew. */
@unmanaged
@final
export class RoundLists {
  /** The number of the round's nets. */
  count: i32;
  /** The round's nets, the group of each, and the same nets group by group. */
  due: Ints;
  groups: Ints;
  order: Ints;
  /** By the place in `order`, the address of a `Proposal`, or 0. */
  proposals: Ints;
  cuts: Cuts;
  tracker: Tracker;
  /** By `Sum`. */
  sums: Longs;
  /** Per net, the kinds of `Budget` that it has. It may be absent. */
  budgets: Bytes;
}

export let round = absent<Round>();
export let lists = absent<RoundLists>();

export function useRounds(shared: Round, roundLists: RoundLists): void {
  round = shared;
  lists = roundLists;
}

/** Whether the round's nets are not on the graph yet. */
export function isFirstRoute(): boolean {
  return round.method <= Method.firstLayers;
}

/** What a change may add to the cost. */
export function allowance(): f64 {
  return isFirstRoute() || round.method >= Method.given ? Infinity : inUnits(round.temperature);
}

/** How many tiles the net's route may stray beyond its bounding box. */
export function marginOf(net: i32): i32 {
  const extra = round.extraMargin;
  return extra === 0
    ? round.margin
    : round.margin + (extra >> ((scramble(round.seed + net) >>> 1) % (32 - clz(extra))));
}
