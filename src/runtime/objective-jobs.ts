// Jobs that a plain run never asks for. A worker loads them when the first one comes.

import { CutBound, type Scan } from "../bounds/cut-bound.js";
import { DualAscent, type Pricing } from "../bounds/dual-ascent.js";
import type { Plane, Proof } from "../bounds/plane.js";
import type { Constraints } from "../design/constraints.js";
import type { Design } from "../design/design.js";
import type { Routes } from "../design/routes.js";
import { NetMeter, type NetMeterInput } from "../objectives/net-figures.js";
import type { CouplingData } from "../objectives/timing/coupling.js";
import { SpefPrinter, type SpefSubject } from "../objectives/timing/spef.js";
import { TimingAnalyser, type TimingResults } from "../objectives/timing/timing-analysis.js";
import type { Share } from "../parallel/job.js";
import { type Kernels, withKernels } from "../router/kernels.js";
import type { RouteStore } from "../router/route-store.js";
import { AntColony, type AntColonyTerms } from "../stages/steiner/ant-colony.js";
import { BY_ANTS } from "../wasm/generated/constants.js";
import { CrosstalkSearch } from "./crosstalk-search.js";
import { type EstimateInput, Estimator, type PartialEstimate } from "./estimator.js";
import { buildTopologies } from "./net-jobs.js";
import { type RoutingInput, route } from "./routing-job.js";

function forEachNet(work: (net: number) => void): Share<void> {
  return {
    run(_kind, from, to) {
      for (let net = from; net < to; net++) work(net);
    },
  };
}

/** Each task's answer comes with the start of its range, by which the coordinator can order them. */
function answering<Answer>(work: (from: number, to: number) => Answer): Share<[number, Answer][]> {
  const answers: [number, Answer][] = [];
  return { run: (_kind, from, to) => void answers.push([from, work(from, to)]), result: () => answers };
}

const searches = new WeakMap<Kernels, CrosstalkSearch>();

function routeWithBudgets(input: RoutingInput): Share<void> {
  return route(input, (kernels) => {
    if (!input.weights) return {};
    // The threads come again after each timing analysis, and a new search would take more of the heap each time.
    const search = searches.get(kernels) ?? new CrosstalkSearch(kernels, input, input.weights);
    searches.set(kernels, search);
    return {
      isOverBudget: (net) => search.isOverBudget(net),
      proposeForBudget: (net, present) => search.propose(net, present),
    };
  });
}

interface Routed {
  readonly design: Design;
  readonly constraints: Constraints;
  readonly routes: Routes;
}

function analyseTiming(input: Routed & { coupling: CouplingData; results: TimingResults }): Share<void> {
  const analyser = new TimingAnalyser(input.design, input.constraints, input.routes, input.coupling);
  return forEachNet((net) => analyser.read(net, input.results));
}

function printSpef(input: SpefSubject): Share<[number, string][]> {
  const printer = new SpefPrinter(input);
  return answering((from, to) => printer.textOf(from, to));
}

function measureNets(input: NetMeterInput): Share<void> {
  const meter = new NetMeter(input);
  return forEachNet((net) => meter.measure(net));
}

function sendAnts(input: { design: Design; store: RouteStore; terms: AntColonyTerms }): Share<void> {
  const colony = new AntColony(input.terms);
  return buildTopologies({ ...input, exactPins: BY_ANTS }, (kernels) => colony.answersTo(kernels));
}

function estimateNets(input: EstimateInput): Share<[number, PartialEstimate][]> {
  const estimator = new Estimator(input);
  const answers: [number, PartialEstimate][] = [];
  const estimate = (kernels: Kernels, _kind: number, from: number, to: number): void =>
    void answers.push([from, estimator.estimate(kernels, from, to)]);
  return {
    run: withKernels(input.store, estimate, (kernels) => estimator.colony?.answersTo(kernels) ?? {}),
    result: () => answers,
  };
}

function scanCuts({ plane, scans }: { plane: Plane; scans: Scan[] }): Share<[number, Proof][]> {
  return answering((at) => new CutBound(plane).scan(scans[at]));
}

function climbCuts({ plane, starts }: { plane: Plane; starts: Proof[] }): Share<[number, Proof][]> {
  return answering((at) => new CutBound(plane).climb(starts[at]));
}

function priceNets({ plane, lengths }: { plane: Plane; lengths: Int32Array }): Share<Pricing> {
  const ascent = new DualAscent(plane, lengths);
  return { ...forEachNet((net) => ascent.price(net)), result: () => ascent.pricing };
}

export const OBJECTIVE_JOBS = {
  routeWithBudgets,
  analyseTiming,
  printSpef,
  measureNets,
  sendAnts,
  estimateNets,
  scanCuts,
  climbCuts,
  priceNets,
};
