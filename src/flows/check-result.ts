import type { Warnings } from "../base/warnings.js";
import { Connectivity } from "../check/connectivity.js";
import { whyOmissible } from "../check/contest-omissions.js";
import { type Breach, LayerRules } from "../check/layer-rules.js";
import { combineUsage } from "../check/usage.js";
import type { Design } from "../design/design.js";
import type { FaultLog } from "../design/faults.js";
import { NetRecords } from "../design/net-records.js";
import {
  ALREADY_WIRED,
  HIGH_FANOUT,
  hasTrait,
  type Netlist,
  netName,
  pinCount,
  SKIPPED,
  UNNAMED,
} from "../design/netlist.js";
import type { Routes } from "../design/routes.js";
import { costModelOf } from "../router/cost/cost-models.js";
import { LAYERS, overNets } from "../runtime/job-steps.js";
import type { Workers } from "../runtime/jobs.js";
import type { Findings } from "../runtime/net-jobs.js";
import type { SkippedNet, Summary } from "./summary.js";

export type CheckResult = Omit<Summary, "threads" | "seconds">;

export interface RoutesToCheck {
  readonly design: Design;
  readonly routes: Routes;
  readonly lineOfNet?: Int32Array;
  /** Guides come with no capacities: another router has derived its own from the layout. */
  readonly ignoresOverflow?: boolean;
}

/** Each such task reads all the routes, so more of them would cost more than they save. */
const LAYERS_PER_TASK = 2;

/** Has the workers check and score routes. `faults` and `warnings` hold what reading found already. */
export async function checkRouting(
  workers: Workers,
  toCheck: RoutesToCheck,
  faults: FaultLog,
  warnings: Warnings,
): Promise<CheckResult> {
  const { design, routes } = toCheck;
  const overLayers = { kind: LAYERS, from: 0, to: design.grid.layers, chunk: LAYERS_PER_TASK };
  const parts = await workers.run("checkRoutes", { design, routes }, [overLayers, overNets(design.nets.count)]);
  return concludeCheck(toCheck, parts, faults, warnings);
}

/** The parts must cover every layer, and every net that may be at fault. */
export function concludeCheck(
  { design, routes, lineOfNet, ignoresOverflow }: RoutesToCheck,
  parts: readonly Findings[],
  faults: FaultLog,
  warnings: Warnings,
): CheckResult {
  const { nets } = design;
  const usage = combineUsage(
    design,
    routes,
    parts.flatMap((part) => part.usage),
  );
  const [open, breaching, piercing] = (["open", "breaching", "piercing"] as const).map((list) =>
    Int32Array.from(parts.flatMap((part) => part[list])).sort(),
  );

  const connectivity = new Connectivity(design, routes);
  const rules = new LayerRules(design, routes);
  const report = (list: Int32Array, find: (net: number) => Breach | undefined): void => {
    for (const index of list) {
      const breach = faults.isFull ? undefined : find(index);
      const net = breach ? netName(nets, index) : "";
      if (breach)
        faults.add({
          kind: breach.kind,
          net,
          line: lineOfNet?.[index] || undefined,
          message: `net ${net} ${breach.what}`,
        });
      else faults.count++;
    }
  };
  const records = new NetRecords(routes);
  report(open, (net) => {
    const excuse = records.length(net) === 0 && whyOmissible(design, net);
    const allowance = excuse ? `, which is allowed by the ISPD 2008 contest for a net ${excuse}` : "";
    return { kind: "open", what: `is open: ${connectivity.whyOpen(net)}${allowance}` };
  });
  report(breaching, (net) => rules.firstBreach(net));
  for (const net of piercing) {
    const message = `net ${netName(nets, net)} has a via through an obstruction ${rules.firstPiercing(net)}`;
    warnings.add("nets with vias through obstructions", message);
  }
  const legal =
    faults.count === 0 && (usage.totalOverflow === 0 || costModelOf(design).allowsOverflow || ignoresOverflow === true);
  return {
    legal,
    format: design.format,
    nets: nets.count,
    openNets: open.length,
    ...usage,
    faultCount: faults.count,
    faults: faults.listed,
    skippedNets: skippedNets(nets),
    warnings: warnings.list(),
  };
}

function skippedNets(nets: Netlist): SkippedNet[] {
  const skipped: SkippedNet[] = [];
  for (let index = 0; index < nets.count; index++) {
    if (!hasTrait(nets, index, SKIPPED)) continue;
    const net = netName(nets, index);
    if (hasTrait(nets, index, HIGH_FANOUT)) skipped.push({ net, reason: "fanout", fanout: pinCount(nets, index) - 1 });
    else if (hasTrait(nets, index, UNNAMED)) skipped.push({ net, reason: "unnamed" });
    else skipped.push({ net, reason: hasTrait(nets, index, ALREADY_WIRED) ? "wired" : "supply" });
  }
  return skipped;
}
