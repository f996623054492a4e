// What each tuned number of an effort means. tuning.ts has the values, and what the recurring fields trade.

/** A search by path exchange. `ExchangeMethod` defines the fields. */
export interface SearchTuning {
  readonly margin: number;
  readonly lines: number;
  readonly leastGain: number;
  readonly leastSpare?: number;
  readonly leastExcess?: number;
  readonly temperature: number;
}

/** Rounds under a penalty that grows by a factor. */
export interface GrowingPenalty {
  /** Of the first round. */
  readonly penalty: number;
  /** Per round. More takes fewer rounds, and leaves dearer detours. */
  readonly growth: number;
  /** Of the first round. */
  readonly lines: number;
}

/** The rounds of negotiation: an opening in which history costs move both ways, and then rounds in which they only rise. */
export interface RoundsTuning {
  readonly opening: GrowingPenalty;
  /** More clear more overflow by the cheapest detours, and each updates every edge. */
  readonly openingRounds: number;
  /** The rise of an overflowing edge's history cost after the opening, at first and at most. More saves rounds, and costs wire. */
  readonly firstBump: number;
  readonly mostBump: number;
  /** Of the first round after the opening. */
  readonly penalty: number;
  readonly lines: number;
}

export interface Patience {
  /** The share by which the overflow must fall to count as a gain. More stops sooner, with more overflow. */
  readonly leastFall: number;
  /** The share of all work so far that may pass without a gain. More removes more overflow, in more time. */
  readonly idleShare: number;
}

export interface NegotiationTuning {
  readonly rounds: RoundsTuning;
  readonly patience: Patience;
  /** How many retries in a row may gain nothing. More may find less overflow, and each costs as much as a plateau. */
  readonly retries: number;
  /** No retry starts once the rounds have looked at so many times the design's nets. Less saves time, and leaves overflow. */
  readonly mostSweeps?: number;
  /** The rounds before the first look for narrow cuts. More saves looks, and wastes rounds on overflow that must stay. Default: 0. */
  readonly firstLook?: number;
}

interface Congestion {
  readonly slope: number;
  readonly gain: number;
}

interface HistoryMove {
  readonly rise: number;
  readonly fall: number;
}

/** How the history costs of layer assignment move in the passes over all nets, and in the rounds after them. */
export interface LayerSteps {
  /** Wires start on the lowest layers, whose overflow overstates their worth. More of either drives too many wires up. */
  readonly firstPass: { readonly slope: number; readonly rise: number };
  readonly inPasses: Congestion & HistoryMove & { readonly penalty: number };
  /** The factor by which each pass softens the slope and the gain. Less settles sooner, and further from the best. */
  readonly cooling: number;
  readonly afterPasses: Congestion & HistoryMove;
}

export interface LayerTuning {
  /** Rounds over all nets in which the history costs settle. More save vias, and each searches every net. */
  readonly passes: number;
  readonly steps: LayerSteps;
  /** Of the first round over the violating nets. */
  readonly penalty: number;
  /** Of the penalty, per round. More takes fewer rounds, and costs vias. */
  readonly growth: number;
  /** Rounds in which all nets may take the capacity that is left. They save vias, but refinement ends with one of its own. */
  readonly lastPasses: number;
}

/** A pass of path exchange that adds no overflow. */
export interface PolishPass {
  readonly search: SearchTuning;
  readonly historyKept: number;
  /** Whether a round of new layers follows. It saves vias, and searches every net. */
  readonly changesLayers: boolean;
}

export interface RefineTuning {
  /** More save wire and vias, and each searches every net twice. */
  readonly annealingPasses: number;
  /** For the overflow that annealing leaves. */
  readonly rounds: RoundsTuning;
  /** More passes save wire, and each searches every net. */
  readonly polish: readonly PolishPass[];
  /** In place of `polish` where layer assignment has reshaped the trees, which leaves less to find. */
  readonly polishAfterReshaping?: readonly PolishPass[];
  /** More leave more headroom, and each searches every net twice. */
  readonly headroomPasses: number;
}

export interface BudgetTuning {
  /** In each, violators may overflow edges, which is then negotiated away. More meet more budgets, and each ends with a pass over all nets. */
  readonly iterations: number;
  /** More let the violators' weights grow further, and leave more overflow to negotiate. */
  readonly roundsPerIteration: number;
  /** The rounds after those, which add no overflow. More meet more budgets, and each needs a timing analysis. */
  readonly closingRounds: number;
}

export interface EffortTuning {
  /** Nets of up to this many pins start from a shortest Steiner tree. More saves wire, in exponential time. */
  readonly exactPins: number;
  /** Rounds of path exchange over all nets, before negotiation. More save wire, and each searches every net. */
  readonly planarPasses: number;
  readonly negotiation: NegotiationTuning;
  readonly layers: LayerTuning;
  readonly refine: RefineTuning;
  readonly budgets: BudgetTuning;
  /** For ISPD 2024, in place of `layers` and `refine`. More of either lower the score, and each searches every net. */
  readonly contest: { readonly layerPasses: number; readonly reshapingPasses: number };
}
