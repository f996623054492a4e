import { sharedCopy } from "../../base/arrays.js";
import type { Warnings } from "../../base/warnings.js";
import { Demand } from "../../check/demand.js";
import { measureDemand } from "../../check/usage.js";
import type { Design } from "../../design/design.js";
import { FaultLog } from "../../design/faults.js";
import { NetRecords } from "../../design/net-records.js";
import type { Routes } from "../../design/routes.js";
import type { RouteStoreData } from "../../router/tree/route-store.js";
import { overNets } from "../../runtime/job-steps.js";
import type { Workers } from "../../runtime/jobs.js";
import { type CheckResult, concludeCheck } from "../check-result.js";

const NETS_PER_TASK = 512;

/** Keeps routes and their scores in step with a store of trees. After the first time, it looks just at the nets that have changed. */
export class RunningCheck {
  /** On all layers. */
  demand: Demand | undefined;
  /** Those that the last check has named, and must name again. */
  private notable = new Set<number>();

  constructor(
    private readonly workers: Workers,
    private readonly store: RouteStoreData,
    private readonly routes: Routes,
  ) {}

  /** A via may have come to pierce a layer without a change, if `haveBlockagesMoved`. */
  async update(design: Design, warnings: Warnings, haveBlockagesMoved: boolean): Promise<CheckResult> {
    const { workers, store, routes } = this;
    const { layers } = design.grid;
    const changed = this.demand && this.takeChangedNets();
    const records = new NetRecords(routes);
    for (const net of changed ?? []) this.demand?.addWires(records, net, -1);
    await workers.run("exportRoutes", { design, store, routes, only: changed }, [
      overNets(changed?.length ?? design.nets.count, NETS_PER_TASK),
    ]);
    store.hasChanged.fill(0);

    const only = haveBlockagesMoved ? undefined : changed;
    const checking = workers.run("checkRoutes", { design, routes, only }, [
      overNets(only?.length ?? design.nets.count, NETS_PER_TASK),
    ]);
    // The other threads are checking by now.
    for (const net of changed ?? []) this.demand?.addWires(records, net, 1);
    this.demand ??= new Demand(design, routes, 0, layers);
    const usage = { usage: [measureDemand(design, this.demand, 0, layers)], open: [], breaching: [], piercing: [] };
    const parts = await checking;
    this.notable = new Set(parts.flatMap(({ open, breaching, piercing }) => [open, breaching, piercing].flat()));
    return concludeCheck({ design, routes }, [usage, ...parts], new FaultLog(), warnings);
  }

  private takeChangedNets(): Int32Array {
    const { hasChanged } = this.store;
    for (const net of this.notable) hasChanged[net] = 1;
    const nets: number[] = [];
    for (let net = hasChanged.indexOf(1); net >= 0; net = hasChanged.indexOf(1, net + 1)) nets.push(net);
    return sharedCopy(nets);
  }
}
