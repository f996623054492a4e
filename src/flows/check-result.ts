import type { Warnings } from "../base/warnings.js";
import { whyOmissible } from "../check/contest-omissions.js";
import { isTooCrowded } from "../check/crowding.js";
import { type Breach, firstBreach, placeOfBlockedVia, whyOpen } from "../check/net-faults.js";
import { type CheckSubject, newSubject } from "../check/subject.js";
import { usageOf } from "../check/usage.js";
import type { Design } from "../design/design.js";
import type { FaultLog } from "../design/faults.js";
import { NetRecords } from "../design/net-records.js";
import { ALREADY_WIRED, HIGH_FANOUT, hasTrait, type Netlist, netName, pinCount, UNNAMED } from "../design/netlist.js";
import type { Routes } from "../design/routes.js";
import type { Workers } from "../runtime/jobs.js";
import { type Inspection, inspectRoutes } from "./inspect-routes.js";
import type { SkippedNet, Summary } from "./summary.js";

export type CheckResult = Omit<Summary, "threads" | "seconds">;

export interface RoutesToCheck {
  readonly design: Design;
  readonly routes: Routes;
  readonly lineOfNet?: Int32Array;
  /** Guides come with no capacities: another router has derived its own from the layout. */
  readonly ignoresOverflow?: boolean;
}

const UNLISTED: Breach = { kind: "refused", what: "is not listed, which the contest's evaluator counts as incomplete" };

/** Has the workers check and score routes. `faults` and `warnings` hold what reading found already. */
export async function checkRouting(
  workers: Workers,
  toCheck: RoutesToCheck,
  faults: FaultLog,
  warnings: Warnings,
): Promise<CheckResult> {
  const inspection = await inspectRoutes(workers, newSubject(toCheck.design, toCheck.routes));
  return concludeCheck(toCheck, inspection, faults, warnings);
}

export function concludeCheck(
  { design, lineOfNet, ignoresOverflow }: RoutesToCheck,
  inspection: Inspection,
  faults: FaultLog,
  warnings: Warnings,
): CheckResult {
  const { nets } = design;
  const { subject, findings } = inspection;
  const usage = usageOf(design, inspection);
  const report = (list: readonly number[], describe: (subject: CheckSubject, net: number) => Breach): void => {
    for (const index of list) {
      if (faults.isFull) faults.count++;
      else {
        const { kind, what } = describe(subject, index);
        const net = netName(nets, index);
        faults.add({ kind, net, line: lineOfNet?.[index] || undefined, message: `net ${net} ${what}` });
      }
    }
  };
  report(findings.open, describeOpenNet);
  if (design.format === "ispd2025" && lineOfNet) report(unlistedNetsOfOnePin(nets, lineOfNet), () => UNLISTED);
  report(findings.breaching, firstBreach);
  for (const net of findings.blockedVia) {
    const message = `net ${netName(nets, net)} has a via through an obstruction ${placeOfBlockedVia(subject, net)}`;
    warnings.add("nets with vias through obstructions", message);
  }
  if (usage.crowding && isTooCrowded(usage.crowding)) {
    const { edges, share } = usage.crowding;
    const amount = `${edges} edges, ${(100 * share).toFixed(1)}% of those in use,`;
    const advice = "expect a long detailed routing, or one that fails; more layers or a looser placement would help";
    warnings.add("crowded designs", `${amount} are over capacity once pins and vias are counted: ${advice}`);
  }
  const legal =
    faults.count === 0 &&
    (usage.totalOverflow === 0 || design.contestWeights !== undefined || ignoresOverflow === true);
  return {
    legal,
    format: design.format,
    nets: nets.count,
    openNets: findings.open.length,
    ...usage,
    faultCount: faults.count,
    faults: faults.listed,
    skippedNets: findings.skipped.map((net) => describeSkippedNet(nets, net)),
    warnings: warnings.list(),
  };
}

function unlistedNetsOfOnePin(nets: Netlist, lineOfNet: Int32Array): number[] {
  const unlisted: number[] = [];
  for (let net = 0; net < nets.count; net++) if (lineOfNet[net] === 0 && pinCount(nets, net) < 2) unlisted.push(net);
  return unlisted;
}

function describeOpenNet(subject: CheckSubject, net: number): Breach {
  const excuse = new NetRecords(subject.routes).length(net) === 0 && whyOmissible(subject.design, net);
  const allowance = excuse ? `, which is allowed by the ISPD 2008 contest for a net ${excuse}` : "";
  return { kind: "open", what: `is open: ${whyOpen(subject, net)}${allowance}` };
}

function describeSkippedNet(nets: Netlist, index: number): SkippedNet {
  const net = netName(nets, index);
  if (hasTrait(nets, index, HIGH_FANOUT)) return { net, reason: "fanout", fanout: pinCount(nets, index) - 1 };
  if (hasTrait(nets, index, UNNAMED)) return { net, reason: "unnamed" };
  return { net, reason: hasTrait(nets, index, ALREADY_WIRED) ? "wired" : "supply" };
}
