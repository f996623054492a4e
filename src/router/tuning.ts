// Every tuned number of the routing stages. docs/performance.md has what the efforts give.
// Costs are in wire lengths and distances in tiles. These fields recur, and trade the same everywhere:
//
//   more of      gains                                         costs
//   margin       further detours                               time, and fewer nets fit one region
//   lines        narrower gaps are found                       time in each search
//   leastGain    time: fewer paths are searched                the small gains
//   leastSpare   time: fewer searches that fail                the few that would succeed
//   leastExcess  time: paths that are nearly ideal are left    new places for their ends
//   temperature  ways out of local minima                      wire, unless later rounds take it back
//   penalty      overflow falls in fewer rounds                nets take the first detour, not the cheapest
//   slope, gain  nets do not all rush to the same free edge    detours around edges that would have fitted
//   rise, fall   history costs settle in fewer rounds          they overshoot, and wires swing to and fro
//   historyKept  wires stay off the edges that others need     detours around edges that are free by now

import type { Effort } from "../options/settings.js";
import { FORBIDDING } from "./cost/cost-rule.js";
import type { EffortTuning, LayerSteps, LayerTuning, RoundsTuning, SearchTuning } from "./tuning-types.js";

// By effort

const QUICK_ROUNDS: RoundsTuning = {
  opening: { penalty: 1, growth: 1.6, lines: 3 },
  openingRounds: 4,
  firstBump: 2,
  mostBump: 4,
  penalty: 4,
  lines: 4,
};

const USUAL_ROUNDS: RoundsTuning = {
  opening: { penalty: 0.25, growth: 1.3, lines: 6 },
  openingRounds: 6,
  firstBump: 0.5,
  mostBump: 2,
  penalty: 2,
  lines: 8,
};

const SLOW_ROUNDS: RoundsTuning = {
  ...USUAL_ROUNDS,
  opening: { penalty: 0.12, growth: 1.2, lines: 8 },
  openingRounds: 14,
  firstBump: 0.3,
};

/** Steps that do not overshoot, since a pass or two could not take that back. */
const PLAIN_STEPS: LayerSteps = {
  firstPass: { slope: 0.3, rise: 0.28 },
  inPasses: { penalty: 0.11, slope: 1.3, gain: 0.3, rise: 1, fall: 0.5 },
  cooling: 1,
  afterPasses: { slope: 0.8, gain: 0.8, rise: 0.85, fall: 0.12 },
};

/** Larger steps, since the history costs have one pass and four rounds to reach their worth. */
const QUICK_STEPS: LayerSteps = {
  firstPass: { slope: 0.55, rise: 0.45 },
  inPasses: { ...PLAIN_STEPS.inPasses, penalty: 0.08 },
  cooling: 1,
  afterPasses: { slope: 1.1, gain: 0.7, rise: 1.3, fall: 0.1 },
};

/** Where no edge may overflow, a wider margin finds nothing more, and fewer nets fit one region. */
const POLISH_SEARCH: SearchTuning = { margin: 1, lines: 6, leastGain: 0.1, leastSpare: 0.6, temperature: 0.3 };

const DEFAULT_EFFORT: EffortTuning = {
  exactPins: 6,
  planarPasses: 1,
  negotiation: { rounds: USUAL_ROUNDS, patience: { leastFall: 0.05, idleShare: 1 }, retries: 0 },
  layers: { passes: 2, steps: PLAIN_STEPS, penalty: 0.07, growth: 2, lastPasses: 0 },
  refine: {
    annealingPasses: 0,
    rounds: USUAL_ROUNDS,
    polish: [{ search: POLISH_SEARCH, historyKept: 0.85, changesLayers: true }],
    polishAfterReshaping: [
      { search: { ...POLISH_SEARCH, lines: 4, leastExcess: 0.01 }, historyKept: 0.6, changesLayers: false },
    ],
    headroomPasses: 1,
  },
  budgets: { iterations: 1, roundsPerIteration: 9, closingRounds: 6 },
  contest: { layerPasses: 1, reshapingPasses: 2 },
};

export const EFFORTS: Readonly<Record<Effort, EffortTuning>> = {
  fast: {
    exactPins: 4,
    planarPasses: 0,
    negotiation: { rounds: QUICK_ROUNDS, patience: { leastFall: 0.3, idleShare: 0.2 }, retries: 0, mostSweeps: 4 },
    layers: { passes: 1, steps: QUICK_STEPS, penalty: 0.35, growth: 2.5, lastPasses: 1 },
    refine: { annealingPasses: 0, rounds: QUICK_ROUNDS, polish: [], headroomPasses: 0 },
    budgets: { iterations: 1, roundsPerIteration: 4, closingRounds: 3 },
    contest: { layerPasses: 1, reshapingPasses: 0 },
  },
  default: DEFAULT_EFFORT,
  // It runs the default effort's rounds until those stop, so it cannot leave the plane with more overflow.
  high: {
    ...DEFAULT_EFFORT,
    negotiation: { ...DEFAULT_EFFORT.negotiation, retries: 3 },
    refine: {
      annealingPasses: 20,
      rounds: SLOW_ROUNDS,
      polish: [0.7, 0.3].map((historyKept) => ({ search: POLISH_SEARCH, historyKept, changesLayers: true })),
      headroomPasses: 4,
    },
    budgets: { iterations: 4, roundsPerIteration: 6, closingRounds: 8 },
    contest: { layerPasses: 2, reshapingPasses: 10 },
  },
};

/** No refinement follows `assign`, so it spends more on the layers than any effort of `route` does. */
export const ASSIGN: LayerTuning = {
  passes: 12,
  // Overshooting settles the history costs of long nets sooner, and needs the passes to cool down in.
  steps: {
    firstPass: { slope: 0.6, rise: 0.28 },
    inPasses: { penalty: 0.07, slope: 2, gain: 2, rise: 1.8, fall: 1.8 },
    cooling: 0.92,
    afterPasses: { slope: 0.4, gain: 0.6, rise: 1.5, fall: 0.6 },
  },
  penalty: 0.02,
  growth: 1.18,
  lastPasses: 1,
};

// Negotiation

/** The opening, and the negotiation for budgets. */
export const GROWING_PENALTY = {
  /** More pays for longer detours, and widens every search. */
  penaltyLimit: 200,
  /** From this penalty on, every other round takes only detours that remove overflow. More lets wires push one track to and fro for longer. */
  oscillatingPenalty: 10,
  /** The share of the penalty that an overflowing edge adds to its history cost. More clears it sooner, and keeps wires off it for longer. */
  bumpShare: 0.3,
  /** Falling slower than they rise keeps wires from returning at once, and leaves some detours. */
  history: { rise: 1, fall: 0.5 },
  /** A dearer overflow is worth a longer detour: the margin grows with the penalty's root, and with the rounds. */
  margin: { least: 8, perRootOfPenalty: 10, perRound: 1 },
  /** The lines double at this root of the penalty, and gain one in so many rounds. Less finds narrower gaps, in more time. */
  lines: { doublingRoot: 5, roundsPerLine: 5 },
} as const;

/** The rounds after the opening. */
export const RISING_HISTORY = {
  /** More removes overflow sooner, but a net then no longer crosses a full edge to make room for another. */
  penaltyLimit: 8,
  /** The penalty rises by one after so many rounds. Less raises it sooner, and each step updates every edge. */
  roundsPerPenalty: 25,
  /** Per round. More saves rounds on hard designs, and costs wire on those that nearly fit. */
  bumpGrowth: 0.1,
  /** The bump fades over so many rounds, to 1 / `mostFading`. Sooner or further lets history costs settle, and slows their rise. */
  fadingRounds: 500,
  mostFading: 2,
  /** The narrowest window. */
  margin: 2,
  /** The widest window at first; it grows by a tile per round. More finds far detours sooner, on fewer of their lines. */
  firstExtraMargin: 16,
  /** Above 1, two tracks of overflow on one edge are dearer than one each on two. More lowers the maximum, and costs wire. */
  steepness: 1.25,
} as const;

/** The rounds that ignore history costs, from the best state. */
export const DESCENT = {
  /** The widest window, in sides of the die. At 2, two of the draws see the whole die; more leaves fewer narrow ones. */
  marginInSides: 2,
  /** Times the lines of the rounds before. */
  linesFactor: 2,
  /** Past this share of the overflow, stacked tracks are no longer spread. More lowers the maximum, and hides moves that lower the total. */
  mostStackedShare: 0.25,
  /** It ends when the overflow has not fallen by this share. More ends it sooner, with more overflow. */
  leastFall: 0.01,
  /** In so many rounds, or in rounds over so many nets. More draws more windows, in more time. */
  idleRounds: 6,
  idleNets: 4000,
  /** Nets times tiles, for a last round on every line. More finds a single far gap on larger designs, in more time. */
  mostTilesSearched: 2 ** 22,
  /** The rounds after that, which pay for any detour. More of the first three find far gaps on larger dies, in more time and memory. */
  farDetours: { netsOnEveryLine: 16, mostTilesSearched: 2 ** 26, mostPoints: 2 ** 25, leastLines: 128 },
} as const;

/** The limits of `Patience`. Each waits longer when raised, which removes more overflow in more time. */
export const TREND = {
  /** One or two rounds say little, however long they are. */
  leastIdleRounds: 3,
  /** Per tile of the die's side: the last track of overflow may wander along a full cut for many short rounds. */
  idleRoundsPerTile: 8,
  mostIdleRounds: 500,
  /** The work so far counts as at least this many nets. */
  leastWork: 40_000,
  /** And as at most this share of the design's nets, and so many more. */
  mostWork: { share: 0.5, more: 150_000 },
} as const;

export const RETRIES = {
  /** At any effort, a try that leaves at most this share of the overflow is repeated. More removes more, in more time. */
  mostShareLeft: 0.5,
  /** For `mostSweeps`, a design has at least so many nets. More lets small designs retry, whose rounds are short. */
  leastNetsPerSweep: 20_000,
} as const;

export const BEST_STATE = {
  /** A track that raises the maximum overflow counts for so many more. More lowers the maximum, and raises the total. */
  stackedWeight: 3,
  /** Beyond so many such tracks the total alone decides. More defends a maximum that is lost anyway, at the total's cost. */
  mostStackedCounted: 32,
} as const;

/** A look for narrow cuts holds up all threads, and a cut that is not yet found wastes rounds. */
export const NARROW_CUT_LOOKS = {
  /** The round of the second look, and the factor from each to the next. More of either saves looks, and finds cuts later. */
  secondLook: 8,
  spacing: 4,
  /** Cuts are sought along edges with this history cost. Less finds them sooner, among more regions that are wide enough. */
  ridgeHistory: 8,
  /** A look waits while the overflow falls by this share within so many rounds. More rounds save looks, and find cuts later. */
  quickFall: { share: 0.25, rounds: 8 },
} as const;

export const PLATEAU = {
  /** The share by which the overflow must fall to count as a gain. More stops sooner, with more overflow. */
  leastFall: 0.03,
} as const;

// By stage

export const PLANAR = {
  /** Steep, since a boundary's tracks are those of all its layers. */
  congestion: { slope: 2, gain: 4 },
  /** What the last wire over a boundary pays for needing a higher layer. More saves vias later, and costs wire. */
  crowdingInVias: 1,
  /** Patterns come before any history cost. More crowding leaves room for the nets after them, and costs bends. */
  patterns: { penalty: 0.5, crowding: 0.1 },
  /** A low penalty lets paths overflow for a shorter tree, and leaves more to negotiate. */
  passes: { penalty: 0.1, rise: 0.5, fall: 0.5 },
  /** Its temperature breaks near ties at random, which opens new joins to the paths that follow. */
  pathSearch: { margin: 3, lines: 6, leastGain: 0.2, leastSpare: 0.6, temperature: 0.5 },
  /** A junction takes a search per path, so each has fewer lines. */
  junctionSearch: { margin: 3, lines: 4, leastGain: 0.2, leastSpare: 0.6, temperature: 0.4 },
  /** Takes back detours. No round follows that could undo a dearer path, so it has no temperature. */
  shorteningSearch: { margin: 3, lines: 6, leastGain: 0.2, leastSpare: 0.6, temperature: 0 },
  /** That search runs if negotiation has added this share of wire. More saves a pass, and keeps the detours. */
  notableDetours: 0.01,
  /** Once a history cost has passed this, refinement guards the contested boundaries. More frees annealing, which may then fail to end legal. */
  hardHistory: 48,
  /** Those above this history cost are contested. More guards fewer, with the same gain and risk. */
  contestedHistory: 8,
} as const;

/** Here the unit of cost is a via. */
export const LAYERS = {
  /** Past this penalty, what is left is evicted. More saves a few vias, in more rounds. */
  penaltyLimit: 12,
  /** A narrow search, since the plane has chosen each net's way. */
  reshapingSearch: { margin: 1, lines: 4, leastGain: 0.1, leastSpare: 0.7, temperature: 0.25 },
  /** The round after it in which overflowing paths may step aside. Sooner leaves it more paths; later, the layers have paid in vias. */
  sidestep: { round: 2, leastExcess: 0.6 },
  /** A low penalty lets a layer overflow to make room, and leaves more for the rounds after it. */
  reshaping: { penalty: 0.25, slope: 0.67, gain: 0.7, rise: 0.4, fall: 0.3 },
  /** They add no overflow, so history costs only keep scarce tracks for the nets that gain most. */
  lastPasses: { slope: 1, gain: 1, historyKept: 0.7 },
  /** The idle rounds of eviction, and of that in a stopped run. More may fit nets of mixed widths, in more time. */
  evictionPatience: 4,
  evictionPatienceAtStop: 2,
  /** The history step of the paper's equations 4 and 5, and its idle rounds. More of those leave less to evict, in more time. */
  paper: { firstBump: 0.05, growth: 2, patience: 8 },
} as const;

export const VIA_BOUND = {
  /** More raise the bound, and each searches every net. */
  rounds: 30,
  /** More saves passes over all nets, and may miss the highest bound. */
  roundsPerBound: 5,
  /** Of the slope and the gain, per round. Less settles sooner, on a lower bound. */
  cooling: 0.93,
  /** Whole steps both ways: the bound needs history costs that settle, and no legal routing. */
  history: { rise: 1, fall: 1 },
} as const;

export const REFINE = {
  /** For annealing and negotiation. Flatter than the plane's, since an edge holds one layer's tracks. */
  congestion: { slope: 0.6, gain: 1.8 },
  /** A low penalty lets nets trade tracks, and leaves more to negotiate. It cools from the first temperature to the last. */
  annealing: { penalty: 0.15, rise: 1, fall: 0.7, firstTemperature: 1.5, lastTemperature: 0.1 },
  /** Wide, since paths may cross full edges here. */
  pathSearch: { margin: 8, lines: 8, leastGain: 0.1, temperature: 0 },
  /** A junction takes a search per path, so each has fewer lines. */
  junctionSearch: { margin: 8, lines: 4, leastGain: 0.1, temperature: 0 },
  /** For the overflow that annealing leaves. Long at every effort, since giving up loses all that it has gained. */
  patience: { leastFall: 0.05, idleShare: 1 },
  /** Where no edge may overflow, these only keep scarce tracks for the nets that gain most. */
  legalCongestion: { slope: 1, gain: 1 },
  /** Nearly every path pays for headroom, so few are skipped, and each gets fewer lines. */
  headroomSearch: { margin: 1, lines: 3, leastGain: 0.1, leastSpare: 0.6, temperature: 0 },
  /** What an edge between two blocked layers costs on top, and the search for a way beside it. More pay for longer detours. */
  sealedLayers: { cost: 16, search: { margin: 64, lines: 96, leastGain: 0, temperature: 0 } },
  blockedStacks: {
    /** For via stacks through blocked layers: ever wider, and last at a cost that pays for nearly any detour. */
    searches: [
      { margin: 8, lines: 64, blockedVia: undefined },
      { margin: 32, lines: 96, blockedVia: undefined },
      { margin: 512, lines: 128, blockedVia: FORBIDDING - 1 },
    ],
    /** After the first, the nets share so many crossings of lines. More frees more stacks, and spends more on those that must stay. */
    mostCrossings: 2 ** 21,
    leastLines: 16,
  },
} as const;

export const BUDGETS = {
  /** A low least gain, since a small one may be all that a budget lacks. */
  search: { margin: 6, lines: 8, leastGain: 0.05, temperature: 0 },
  /** As in refinement, whose history costs it takes over. */
  congestion: REFINE.congestion,
  /** What a violator pays to displace another net. More leaves less to negotiate, and meets fewer budgets. */
  displacing: { penalty: 5, rise: 1, fall: 0.5 },
  /** For the overflow that violators leave. It starts high, since their weights outbid a low penalty. */
  negotiation: { penalty: 2, growth: 1.7, lines: 4 },
  /** The idle rounds while all nets keep their weights. More loses fewer budgets, in more time. */
  weightedPatience: 20,
  /** The idle rounds after weights are dropped. More loses fewer iterations, in more time. */
  patience: 16,
  /** Below so many tracks of overflow, rounds are short and the last may wander for long. More of either fits more often, in more time. */
  nearlyLegal: { overflow: 50, patience: 128 },
  /** Overflow above this share of the wire falls quickly or not at all. More of either spends long rounds on it. */
  widespread: { share: 0.005, patience: 5 },
  /** In the pass that takes back detours, and in the closing rounds. */
  historyKept: { shortening: 0.1, closing: 0.5 },
  /** Tries to mend paths that have become later than the worst was. More keeps more results, and each is a negotiation. */
  mostRepairs: 6,
} as const;

/** Rounds over the nets that slacks have made critical. */
export const TIMING = {
  /** Each path may move to any place on its tree, so the margin is only for the ways around congestion. */
  search: { margin: 3, lines: 4, leastGain: 0.1, leastSpare: 0.3, temperature: 0 },
  /** What a critical net pays to displace another. More leaves less to negotiate, and gains less slack. */
  displacingPenalty: 2,
  negotiation: BUDGETS.negotiation,
  /** The idle rounds before a pass does without displacing. More loses fewer passes, in more time. */
  patience: 12,
} as const;

/** After pins move. */
export const MOVES = {
  /** The trees were polished before, so only paths well above their lower bound are searched again. */
  search: { margin: 1, lines: 3, leastGain: 0.1, leastSpare: 0.6, temperature: 0 },
  /** As in refinement's polish, whose history costs it takes over. */
  congestion: REFINE.legalCongestion,
  /** History costs have settled, so there is no opening and bumps start large. Bumps of 16 would drive wires off edges all around. */
  rounds: { openingRounds: 0, firstBump: 4, mostBump: 4, penalty: 8 },
  /** A look for narrow cuts takes as long as a thousand of these rounds, and the plane takes the place of retries. */
  limits: { firstLook: Number.POSITIVE_INFINITY, retries: 0 },
  /** Negotiation may look at this share of the nets, and so many more. More mends more often, and wastes more where it fails. */
  mostWork: { share: 0.1, more: 1000 },
  /** A track of overflow that is mended on the layers leaves a detour of about two. So they take this share of wire + vias, and so many more. */
  mostMendedOverflow: { share: 0.004, more: 500 },
  /** Once it is back at the last routing's overflow, it ends with the first rounds that gain nothing. */
  patienceAtLast: { leastFall: 0.05, idleShare: 0 },
} as const;

/** After pins move in a design that does not fit, or fits only just. */
export const RENEGOTIATION = {
  /** From one call to the next. More saves rounds, and keeps detours that are no longer needed. */
  historyKept: 0.8,
  /** For the pass over all nets. Less takes back more detours, and leaves more to negotiate. */
  penalty: 8,
  search: { ...MOVES.search, margin: 2, lines: 4 },
  /** History costs have settled, so there is no opening. */
  rounds: { openingRounds: 0, firstBump: 2, penalty: 8 },
  /** Once the overflow is within this factor of what earlier routings had, negotiation has this little patience. */
  nearLast: { factor: 1.1, patience: { leastFall: 0.05, idleShare: 0.05 } },
} as const;

/** ISPD 2024. */
export const CONTEST = {
  /** Each is for the paths with an edge that costs so many times the median. A lower factor searches more paths, for smaller gains. */
  costlyPathSearches: [
    { margin: 16, lines: 6, leastGain: 1, temperature: 0, timesMedian: 4 },
    { margin: 64, lines: 10, leastGain: 1, temperature: 0, timesMedian: 16 },
    { margin: 256, lines: 16, leastGain: 1, temperature: 0, timesMedian: 64 },
  ],
  /** Wide as in annealing, since paths may cross full edges. */
  pathSearch: REFINE.pathSearch,
  junctionSearch: REFINE.junctionSearch,
  /** The layer passes of `assign`. More lower the score, and each searches every net. */
  assignPasses: 6,
} as const;

/** Under `--schedule tree` they are routed in pieces. */
export const HUGE_NETS = {
  /** More keeps more trees whole, whose searches take more than linear time and hold up their rounds. */
  leastPins: 500,
  /** A search sees only its own piece. Larger ones find more places to join, and take longer for each path. */
  pinsPerPiece: 100,
  /** For the limits on a negotiation's work, a piece counts as so many nets. More gives up on huge nets sooner. */
  netsPerPiece: 24,
} as const;

/** How `--schedule tree` spreads a round over tasks. */
export const SCHEDULE = {
  /** More keep more threads busy, and make more nets cross a cut. */
  mostRegions: 512,
  /** A group with a smaller share of the round's nets, by size, is routed serially. More saves batches, and holds up the other threads. */
  batchedShare: 1 / 512,
  /** Nets of one batch do not see each other. Larger batches take fewer waits, and more of their routes are refused. */
  smallestBatch: 4,
  /** More nets per region or per task save waits, and keep fewer threads busy. More batches per group make each smaller. */
  usual: { netsPerRegion: 32, batchesPerGroup: 16, largestBatch: 512, leastNetsPerTask: 4 },
  /** Nets whose windows may reach across the die fit no small region. Their searches are long and uneven, and few succeed. */
  wideWindows: { netsPerRegion: 4096, batchesPerGroup: 6, largestBatch: 1024, leastNetsPerTask: 1 },
  /** A group of so many of those gets fewer batches. Less of either saves waits, but takes more rounds or leaves more overflow. */
  manyWideWindows: { nets: 900, batchesPerGroup: 4 },
  /** The tasks of a batch for each thread that its region can count on. More even out the threads, and each takes a ticket. */
  searchesPerThread: 2,
  /** A commit goes side by side where a region has so many threads, in tasks of so many nets. Claims cost as much as a commit. */
  leastThreadsToClaim: 8,
  leastNetsPerCommit: 32,
  /** The tracker gets a task for so many of a round's nets, up to so many. Each task reads all changes. */
  tracking: { netsPerTask: 2048, mostTasks: 16 },
  /** Indexing a tile of wire takes as long as sweeping so many nets or edges. More starts the overflow tracker later. */
  sweepsPerWire: 6,
} as const;
