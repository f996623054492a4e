import { coarsen } from "../bounds/coarse-plane.js";
import { CutBound, scansFor } from "../bounds/cut-bound.js";
import { flowBound } from "../bounds/flow-bound.js";
import { type Area, type Plane, type Proof, planeOf, ratioOf, strongest } from "../bounds/plane.js";
import { readDesign } from "../formats/read-design.js";
import { Reading } from "../formats/reading.js";
import { inOrder, overNets } from "../runtime/job-steps.js";
import type { Workers } from "../runtime/jobs.js";
import { type Run, readingThreads } from "../runtime/run.js";
import type { CongestionBound } from "./summary.js";
import type { Task } from "./task.js";

const CLIMBS = 4;
const NETS_PER_TASK = 256;

export async function boundFlow(run: Run, { source }: Task): Promise<CongestionBound> {
  const { workers, clock } = run;
  clock.expect(["read", "bound"]);
  const reading = new Reading(source, [], readingThreads(run));
  const { plane, format } = await clock.time("read", async () => {
    const design = await readDesign(reading);
    return { plane: planeOf(design), format: design.format };
  });
  const [cut, flow] = await clock.time("bound", async () => {
    const cut = await bestCut(workers, plane);
    const die = { left: 0, bottom: 0, right: plane.width - 1, top: plane.height - 1 };
    return [cut, strongest([await bestFlow(workers, plane, die), await bestFlow(workers, plane, cut.area)])];
  });
  const [cutBound, flowBound] = [cut, flow].map(roundedDown);
  const proof = flowBound > cutBound ? { kind: "flow" as const, ...flow } : { kind: "cut" as const, ...cut };
  const lowerBound = Math.max(cutBound, flowBound);
  return {
    lowerBound,
    cannotFit: lowerBound > 1,
    format,
    proof,
    cutBound,
    flowBound,
    warnings: reading.warnings.list(),
    seconds: clock.totals().total,
  };
}

/** Far enough down to cover any error of the sums. */
function roundedDown(proof: Proof): number {
  return Math.floor(1e6 * ratioOf(proof)) / 1e6;
}

async function bestCut(workers: Workers, plane: Plane): Promise<Proof> {
  const scans = scansFor(plane);
  const found = [
    new CutBound(plane).straight(),
    ...inOrder(await workers.run("scanCuts", { plane, scans }, [overNets(scans.length, 1)])),
  ];
  const starts = found.sort((one, other) => ratioOf(other) - ratioOf(one)).slice(0, CLIMBS);
  return strongest(inOrder(await workers.run("climbCuts", { plane, starts }, [overNets(starts.length, 1)])));
}

function bestFlow(workers: Workers, fine: Plane, area: Area): Promise<Proof> {
  const plane = coarsen(fine, area);
  const steps = [overNets(plane.weight.length, NETS_PER_TASK)];
  return flowBound(plane, (lengths) => workers.run("priceNets", { plane, lengths }, steps));
}
