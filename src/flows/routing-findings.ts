import { Warnings } from "../base/warnings.js";
import { netName } from "../design/netlist.js";
import type { Routed } from "../pipeline/route-nets.js";
import type { CheckResult } from "./check-result.js";
import { overflowWarnings } from "./overflow-warnings.js";

/** Adds to a check of the routes what only the router knows of them. */
export function withFindings(checkResult: CheckResult, { attempt, droppedRules }: Routed): CheckResult {
  const { run, runState, problem, narrowCuts, terms } = attempt;
  const { design, kept } = problem;
  const { checkpoints, stopped, lp } = runState;
  const timing = problem.timing?.summary();
  const forcedOverflow = narrowCuts.describe();
  const withoutRules = droppedRules.map((net) => netName(design.nets, net));
  const overflows = !checkResult.legal && checkResult.totalOverflow > 0;
  const advice = overflowWarnings(design, forcedOverflow, {
    hasKeptRoutes: Boolean(kept?.count),
    isOutOfRounds: terms.negotiation.allowance.roundsLeft === 0,
    isStopped: Boolean(stopped),
  });
  return {
    ...checkResult,
    warnings: [...checkResult.warnings, ...ruleWarnings(withoutRules), ...(overflows ? advice : [])],
    ...(forcedOverflow.length > 0 && { forcedOverflow }),
    ...(lp && { lp }),
    ...(timing && { timing }),
    ...(run.settings.dropUnfitRules && { droppedRules: withoutRules }),
    ...(kept && { keptNets: kept.count }),
    ...(checkpoints?.resumedRounds !== undefined && { resumedRounds: checkpoints.resumedRounds }),
    ...(stopped && { stopped }),
  };
}

function ruleWarnings(nets: readonly string[]): string[] {
  const warnings = new Warnings();
  for (const net of nets)
    warnings.add(
      "nets that lose their rules, which --json lists",
      `net ${net} is routed without its non-default rule, which leaves overflow; take it off for the detailed router too`,
    );
  return warnings.list();
}
