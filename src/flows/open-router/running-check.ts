import { sharedCopy } from "../../base/arrays.js";
import type { Warnings } from "../../base/warnings.js";
import { checkKernels } from "../../check/check-kernels.js";
import { type CheckSubject, continuedSubject, newSubject } from "../../check/subject.js";
import { addWireSums } from "../../check/usage.js";
import type { Design } from "../../design/design.js";
import { FaultLog } from "../../design/faults.js";
import type { Routes } from "../../design/routes.js";
import type { RouteStore } from "../../router/route-store.js";
import { overNets } from "../../runtime/job-steps.js";
import type { Workers } from "../../runtime/jobs.js";
import { type CheckResult, concludeCheck } from "../check-result.js";
import { type Inspection, inspectRoutes } from "../inspect-routes.js";

const NETS_PER_TASK = 512;

/** Keeps routes and their scores in step with a store of trees. After the first time, it looks just at the nets that have changed. */
export class RunningCheck {
  private last: Inspection | undefined;
  /** With the pins where they were then, since those of a DEF count in the load. */
  private lastDesign: Design | undefined;

  constructor(
    private readonly workers: Workers,
    private readonly store: RouteStore,
    private readonly routes: Routes,
  ) {}

  /** If `haveBlockagesMoved`, an unchanged via may now touch a blocked layer, so all nets are checked. */
  async update(design: Design, warnings: Warnings, haveBlockagesMoved: boolean): Promise<CheckResult> {
    const { workers, routes, last } = this;
    const changed = last && this.takeChangedNets(last);
    if (last && changed && !haveBlockagesMoved) this.last = await this.inspectChanges(design, last, changed);
    else {
      await this.export(design, changed);
      this.last = await inspectRoutes(workers, newSubject(design, routes));
    }
    this.lastDesign = design.scale && withOwnPins(design);
    return concludeCheck({ design, routes }, this.last, new FaultLog(), warnings);
  }

  private async inspectChanges(design: Design, last: Inspection, changed: Int32Array): Promise<Inspection> {
    const unchangedSums = takeOff(continuedSubject(this.lastDesign ?? design, this.routes), changed, last.wireSums);
    const subject = continuedSubject(design, this.routes);
    await this.export(design, changed);
    const inspection = await inspectRoutes(this.workers, subject, changed);
    return {
      ...inspection,
      wireSums: addWireSums(unchangedSums, inspection.wireSums),
      findings: { ...inspection.findings, skipped: last.findings.skipped },
    };
  }

  private async export(design: Design, only: Int32Array | undefined): Promise<void> {
    const { workers, store, routes } = this;
    const steps = [overNets(only?.length ?? design.nets.count, NETS_PER_TASK)];
    await workers.run("exportRoutes", { design, store, routes, only }, steps);
    store.hasChanged.fill(0);
  }

  /** With those at fault in the last check, which this one must name again. */
  private takeChangedNets({ findings: { open, breaching, blockedVia } }: Inspection): Int32Array {
    const { hasChanged } = this.store;
    for (const net of [open, breaching, blockedVia].flat()) hasChanged[net] = 1;
    const nets: number[] = [];
    for (let net = hasChanged.indexOf(1); net >= 0; net = hasChanged.indexOf(1, net + 1)) nets.push(net);
    return sharedCopy(nets);
  }
}

function withOwnPins(design: Design): Design {
  const { nets } = design;
  return { ...design, nets: { ...nets, accessTile: nets.accessTile.slice(), accessLayer: nets.accessLayer.slice() } };
}

/** Takes nets off the demand, and returns the sums without them. */
function takeOff(subject: CheckSubject, nets: Int32Array, wireSums: Float64Array): Float64Array {
  const kernels = checkKernels(subject);
  for (const net of nets) kernels.countNets(net, net + 1, -1);
  return addWireSums(kernels.takeWireSums(), wireSums);
}
