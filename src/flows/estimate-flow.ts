import { inTileEdges } from "../design/design.js";
import { appendPacked, type Output } from "../formats/files/output-file.js";
import { readDesign } from "../formats/read-design.js";
import { Reading } from "../formats/reading.js";
import { trimmed } from "../objectives/figures.js";
import { constraintsFor } from "../pipeline/objectives.js";
import { createRouteStore } from "../router/route-store.js";
import type { TreeTotals } from "../runtime/estimator.js";
import { type EstimateInput, NO_TREES, sumOf } from "../runtime/estimator.js";
import { inOrder, overNets } from "../runtime/job-steps.js";
import { type Run, readingThreads } from "../runtime/run.js";
import type { Estimate } from "./summary.js";
import type { Task } from "./task.js";

export interface EstimateTask extends Task, Pick<EstimateInput, "octilinear"> {
  readonly output?: Output;
}

const NETS_PER_TASK = 256;

export async function estimateFlow(run: Run, task: EstimateTask): Promise<Estimate> {
  const { workers, clock } = run;
  const { octilinear, output } = task;
  clock.expect(["read", "steiner"]);
  const reading = new Reading(task.source, task.outputs, readingThreads(run));
  const design = await clock.time("read", () => readDesign(reading));
  const { constraints } = await constraintsFor(design, reading, task.constraints);
  // It counts in tile edges, so its trees are the shortest in those.
  const store = createRouteStore(inTileEdges(design));
  const input = { design, constraints, octilinear, store, wantsTrees: output !== undefined };
  const steps = [overNets(design.nets.count, NETS_PER_TASK)];
  const shares = await clock.time("steiner", () => workers.run("estimateNets", input, steps));
  const parts = inOrder(shares);
  if (output) for (const { trees } of [...parts, { trees: "" }]) appendPacked(output, Buffer.from(trees));

  const [straight, slanted, mixed] = (["rectilinear", "octilinear", "mixed"] as const).map((kind): TreeTotals => {
    const { wire, vias, capacitance } = parts.reduce((sum, part) => sumOf(sum, part[kind]), NO_TREES);
    return { wire: trimmed(wire), vias, capacitance: trimmed(capacitance) };
  });
  const saved = {
    wire: trimmed(straight.wire - slanted.wire),
    capacitance: trimmed(straight.capacitance - mixed.capacitance),
  };
  return {
    nets: design.nets.count,
    rectilinear: straight,
    ...(octilinear && { octilinear: slanted, saved }),
    warnings: reading.warnings.list(),
  };
}
