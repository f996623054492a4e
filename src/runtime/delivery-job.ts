// Checks routes while they are written. One thread at a time can write, and the others would have little to do.

import type { CheckSubject } from "../check/subject.js";
import type { Share } from "../parallel/job.js";
import type { Step } from "../parallel/task-graph.js";
import { type CheckShare, checkRoutes } from "./check-jobs.js";
import { type PrintInput, printRoutes } from "./print-jobs.js";

/** Added to the kinds of the check's steps. */
const CHECK = 8;

/** The check's nets are spread over the file's first pages, so that no write waits behind them all. */
export function deliverySteps(printing: readonly Step[], [overNets, overEdges]: readonly Step[]): Step[] {
  const { from, to, chunk = to - from } = overNets;
  const leaders = Math.ceil(printing.length / 2);
  const netsPerStep = chunk * Math.max(1, Math.ceil((to - from) / chunk / leaders));
  const steps = [...printing];
  const after: number[] = [];
  for (let first = from, leader = 0; first === from || first < to; first += netsPerStep, leader++) {
    const range = { from: first, to: Math.min(to, first + netsPerStep) };
    after.push(steps.push({ ...overNets, ...range, kind: CHECK + overNets.kind, after: printing[leader].after }) - 1);
  }
  return [...steps, { ...overEdges, kind: CHECK + overEdges.kind, after }];
}

export function deliverRoutes(input: {
  subject: CheckSubject;
  printing: PrintInput;
}): Share<{ check?: CheckShare; failure?: string }> {
  const check = checkRoutes(input);
  const print = printRoutes(input.printing);
  return {
    run: (kind, from, to) => (kind < CHECK ? print.run(kind, from, to) : check.run(kind - CHECK, from, to)),
    result: () => ({ check: check.result?.(), failure: print.result?.() }),
  };
}
