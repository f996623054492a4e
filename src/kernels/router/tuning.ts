// The constants inside the searches. Those of the rounds are in router/tuning.ts. Each says what more of it does.

import { UNIT } from "./units";

// Congestion costs.

/** Added to an edge's tracks where they divide its slope. More keeps nearly blocked edges usable, and treats narrow and wide ones alike. */
export const EXTRA_TRACKS: f64 = 4;
/** What a blocked edge starts with. More keeps wires off it from the first round, at the price of detours where it must be crossed. */
export const BLOCKED_HISTORY = 16 * UNIT;
/** The share of an edge's rise that each next full edge beside it gets, and how many do. More clears a full cut sooner, with longer detours. */
export const SPREAD = 0.6;
export const SPREAD_REACH = 3;
/** An edge rises by a half more for each further track that it is over, up to this many. More overshoots on the worst edges. */
export const MOST_FURTHER_TRACKS = 3;
/** The edges whose costs give the median. More is steadier, and slower. */
export const SAMPLED_EDGES = 50_000;

// Headroom.

/** The cost rises no further from this many times the headroom on. More buys room with detours out of all proportion. */
export const DEEPEST_HEADROOM: f64 = 1.5;

// Steiner trees and access points.

/** Larger nets are cut into pieces of this many pins. More shortens their trees a little, in quadratic time. */
export const MOST_GREEDY_PINS = 128;
/** Rounds of swaps in a greedy tree. More find next to nothing. */
export const SWAP_ROUNDS = 6;
/** Larger nets get a plainer choice of access points, which stays. More saves them wire, in quadratic time. */
export const MOST_PINS_COMPARED = 64;
/** Passes in which each pin takes the point nearest another's. More settles longer chains of pins, in proportional time. */
export const ACCESS_SWEEPS = 2;
/** Per tile from the net's middle. More favours points that are on the way over those that are near another pin. */
export const PULL_OF_MIDDLE = 0.125;

// Patterns.

/** The rows, and the columns, on which a staircase may run. More finds narrower gaps for long links, in proportional time. */
export const MOST_STAIRCASE_LINES = 16;

// Path exchange.

/** A larger tree that is not cut into pieces has only a sample of its paths tried. More improves huge nets, which then hold up their round. */
export const MOST_NODES_TRIED_WHOLE = 2000;
/** Tiles around a junction's paths in which the pieces may be joined. More costs time and gains nothing. */
export const JUNCTION_REACH = 2;
/** Tiles around a moved pin's new wires whose paths are tried again. More gains wire, and slows a placer's call. */
export const REPAIR_REACH = 1;

// Rounds.

/** What a net with a delay budget gives up for one track of overflow. More fits more often, and breaks more budgets. */
export const MOST_SACRIFICE = 16 * UNIT;
/** Nodes searched between two looks at the stop flag. More saves calls to JavaScript, and stops later. */
export const NODES_PER_LOOK = 16_384;
/** The nets that place a round's cuts, at most and for each cut. More balances the regions better, on one thread alone. */
export const MOST_NETS_SAMPLED = 2048;
export const NETS_SAMPLED_PER_CUT = 512;
/** The same for the cuts that tasks place. Each of those tasks looks through all that sample. */
export const NETS_SAMPLED_PER_LEAF = 16;
/** In tiles of wire. A search takes about as much longer for a via or a bend. */
export const SIZE_OF_VIA = 4;
/** In wire and vias, what another access point must gain after a move. Less follows every tie, and has more trees searched again. */
export const LEAST_ACCESS_GAIN: f64 = 0.9;
