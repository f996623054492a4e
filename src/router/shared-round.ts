// Writes a round where the kernels of all threads read it.

import { structAt } from "../wasm/allocation.js";
import { DueNets, Method as KernelMethod, Parts } from "../wasm/generated/constants.js";
import {
  COST_TERMS_STRUCT,
  type CostTermsFields,
  HISTORY_MOVE_STRUCT,
  ROUND_STRUCT,
  type RoundFields,
  RULE_STRUCT,
  type RuleFields,
} from "../wasm/generated/structs.js";
import type { Heap } from "../wasm/heap.js";
import { ABSENT, type Address, type Values, type View } from "../wasm/struct.js";
import { BLOCKED_VIA, type CostRule } from "./cost/cost-rule.js";
import type { GridGraph } from "./graph/grid-graph.js";
import type { ExchangeMethod, Method, Round } from "./round.js";
import type { RouteStore } from "./route-store.js";

const METHODS: Record<Method["name"], number> = {
  pattern: KernelMethod.pattern,
  "lowest-layers": KernelMethod.lowestLayers,
  "first-layers": KernelMethod.firstLayers,
  layers: KernelMethod.layers,
  exchange: KernelMethod.exchange,
  given: KernelMethod.given,
  best: KernelMethod.best,
};

const NETS: Record<Round["nets"], number> = {
  all: DueNets.all,
  violating: DueNets.violating,
  "through blockage": DueNets.throughBlockage,
  "on a sealed layer": DueNets.onSealedLayer,
  "over budget": DueNets.overBudget,
  critical: DueNets.critical,
  "changed since best": DueNets.changedSinceBest,
  // The coordinator lists these.
  moved: DueNets.all,
  none: DueNets.all,
};

const PARTS: Record<ExchangeMethod["parts"], number> = {
  paths: Parts.paths,
  "overflowing paths": Parts.overflowingPaths,
  junctions: Parts.junctions,
  "blocked stacks": Parts.blockedStacks,
};

const NO_EXCHANGE = { parts: "paths", margin: 0, lines: 0, leastGain: 0, temperature: 0 } as const;

/** What the coordinator adds to a stage's round. */
export type RoundCircumstances = Partial<Pick<RoundFields, "seed" | "focus" | "keepsChanges" | "mayBeInterrupted">>;

/** No task may be running. */
export function shareRound(
  { heap, round: address }: RouteStore,
  graph: GridGraph,
  { method, nets, costs, history }: Round,
  { seed = 0, focus = ABSENT, keepsChanges = false, mayBeInterrupted = false }: RoundCircumstances = {},
): void {
  const round = structAt(heap, ROUND_STRUCT, address);
  const search: Omit<ExchangeMethod, "name"> = method.name === "exchange" ? method : NO_EXCHANGE;
  const { margin, extraMargin = 0, lines, leastGain, leastSpare = 0, leastExcess = 0, temperature } = search;
  const { bump, rise, keep, fall, localBump = 0 } = history;
  writeRule(heap, round.rule, costs);
  assignAll(structAt(heap, HISTORY_MOVE_STRUCT, round.history), { bump, rise, keep, fall, localBump });
  assignAll(round, {
    ...{ version: round.version + 1, graph: graph.address, rule: round.rule, history: round.history },
    ...{ method: METHODS[method.name], nets: NETS[nets], parts: PARTS[search.parts] },
    ...{ margin, extraMargin, lines, leastGain, leastSpare, leastExcess, temperature },
    ...{ seed, focus, keepsChanges, mayBeInterrupted },
  });
}

function writeRule(heap: Heap, address: Address<RuleFields>, costs: CostRule): void {
  const rule = structAt(heap, RULE_STRUCT, address);
  const {
    via,
    penalty,
    slope,
    gain,
    steepness = 0,
    stackedWeight = 0,
    blockedVia = BLOCKED_VIA,
    toleratedCongestion = 0,
    headroom,
  } = costs;
  const { holdsBoundaries = false, ignoresHistory = false, historyTimesOverflow = false } = costs;
  assignAll(rule, {
    ...{ via, penalty, slope, gain, steepness, stackedWeight, blockedVia, toleratedCongestion, terms: rule.terms },
    ...{ headroomShare: headroom?.share ?? 0, headroomCostWhenFull: headroom?.costWhenFull ?? 0 },
    ...{ holdsBoundaries, ignoresHistory, historyTimesOverflow },
  });
  const terms = structAt(heap, COST_TERMS_STRUCT, rule.terms);
  for (const name of Object.keys(COST_TERMS_STRUCT.fields) as (keyof Values<CostTermsFields>)[])
    terms[name] = costs[name] ?? 0;
}

/** The compiler refuses to leave out a field. */
function assignAll<Fields extends object>(view: View<Fields>, values: Values<Omit<NoInfer<Fields>, "address">>): void {
  Object.assign(view, values);
}
