import { NET_FINDINGS, type NetFindings, noFindings } from "../check/check-kernels.js";
import { bandCount, EDGES_PER_BAND } from "../check/edge-bands.js";
import type { CheckSubject } from "../check/subject.js";
import { addWireSums, type Measures } from "../check/usage.js";
import { describeEdges, type EdgeLoad, firstNetsOn, offerEdge, sortedEdgesOf } from "../check/worst-edges.js";
import type { OverflowingEdge } from "../design/overflowing-edge.js";
import type { Step } from "../parallel/task-graph.js";
import type { CheckShare } from "../runtime/check-jobs.js";
import { EDGES, inOrder, NETS_PER_TASK, overNets } from "../runtime/job-steps.js";
import type { Workers } from "../runtime/jobs.js";

export interface Inspection extends Measures {
  readonly subject: CheckSubject;
  /** Each list ascends. */
  readonly findings: NetFindings;
}

/** Nets that are picked from a list cost more each, so a task has fewer. */
const LISTED_NETS_PER_TASK = 256;
/** To look for nets on a few edges is so quick that a smaller task would not repay calling a thread. */
const NETS_PER_SEARCH_TASK = 1 << 15;

/** Has the workers check all nets, or `only` some, add them to the subject's demand, and then measure every edge. */
export async function inspectRoutes(workers: Workers, subject: CheckSubject, only?: Int32Array): Promise<Inspection> {
  return inspectionOf(
    workers,
    subject,
    await workers.run("checkRoutes", { subject, only }, inspectionSteps(subject, only)),
  );
}

export function inspectionSteps({ design: { grid, nets } }: CheckSubject, only?: Int32Array): Step[] {
  const bandsPerTask = Math.ceil(EDGES_PER_BAND / (grid.width * grid.height));
  return [
    overNets(only?.length ?? nets.count, only ? LISTED_NETS_PER_TASK : NETS_PER_TASK),
    { kind: EDGES, from: 0, to: bandCount(grid), chunk: bandsPerTask, after: [0] },
  ];
}

/** From what the threads have found in those steps. */
export async function inspectionOf(
  workers: Workers,
  subject: CheckSubject,
  shares: readonly CheckShare[],
): Promise<Inspection> {
  return {
    subject,
    findings: mergeFindings(shares),
    wireSums: inOrder(shares.map((share) => share.wireSums)).reduce(addWireSums),
    bands: inOrder(shares.map((share) => share.bands)),
    worstEdges: await describeWorstEdges(workers, subject, shares),
  };
}

function mergeFindings(shares: readonly CheckShare[]): NetFindings {
  const findings = noFindings();
  for (const kind of NET_FINDINGS)
    findings[kind] = shares.flatMap((share) => share.nets[kind]).sort((one, other) => one - other);
  return findings;
}

async function describeWorstEdges(
  workers: Workers,
  subject: CheckSubject,
  shares: readonly CheckShare[],
): Promise<OverflowingEdge[]> {
  const worst: EdgeLoad[] = [];
  for (const load of shares.flatMap((share) => share.worst)) offerEdge(worst, load);
  if (worst.length === 0) return [];
  const steps = [overNets(subject.design.nets.count, NETS_PER_SEARCH_TASK)];
  const found = await workers.run("findNetsOnEdges", { subject, edges: sortedEdgesOf(worst) }, steps);
  return describeEdges(subject.design, worst, firstNetsOn(worst, found));
}
