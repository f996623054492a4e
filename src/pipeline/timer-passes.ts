// Routes, has the user's timer time the result, and reroutes what that calls for.
import { existsSync } from "node:fs";
import { InputError } from "../base/input-error.js";
import { Warnings } from "../base/warnings.js";
import type { Slacks, SlackTotals } from "../design/slacks.js";
import { replaceFile } from "../formats/files/output-file.js";
import { scanFile } from "../formats/text/scanner.js";
import { readSlacks } from "../formats/timing/slacks-reader.js";
import { withOverflowAccepted } from "../router/negotiation/accept-overflow.js";
import { overNets } from "../runtime/job-steps.js";
import { stopReason } from "../runtime/stop-flag.js";
import { TimerCall } from "../runtime/timer-process.js";
import type { Attempt, TimerPlan } from "./attempt.js";
import { followSlacks } from "./follow-slacks.js";
import type { JournalledRouter } from "./journalled-router.js";
import type { Timing } from "./timing.js";

/** Of the default limit on a timer's call: ten times what OpenSTA takes, or more. */
const TIMER_SECONDS = { least: 300, perNet: 0.002 };
const USUAL_PASSES = 4;

/** It ends in the best state by the timer's figures, also if the timer fails. Neither figure is then worse than at first. */
export async function runTimerPasses(attempt: Attempt, timing: Timing, timer: TimerPlan): Promise<void> {
  const router = await attempt.routerOn("layered");
  const passes: SlackTotals[] = [];
  await withOverflowAccepted(router, await router.measure(), async () => {
    router.markBest();
    for (let pass = 0; ; pass++) {
      const slacks = await slacksOfRoutes(attempt, router, timing, timer);
      if (!slacks) break;
      const totals = timing.totalsOf(slacks);
      passes.push(totals);
      if (pass === 0 || isBetter(totals, passes[timing.passes.keptPass ?? 0], passes[0])) {
        router.markBest();
        timing.timed = slacks;
        timing.passes = { passes, keptPass: pass };
      }
      if (pass === (attempt.run.settings.timingPasses ?? USUAL_PASSES) || totals.worstSlack === 0) break;
      await followSlacks(attempt, timing, slacks);
    }
    await router.returnToBest();
    router.forgetBest();
  });
}

/** A percent of either figure counts the same. */
function isBetter(one: SlackTotals, best: SlackTotals, first: SlackTotals): boolean {
  const scoreOf = ({ worstSlack, totalSlack }: SlackTotals): number =>
    worstSlack / first.worstSlack + totalSlack / (first.totalSlack || -1);
  return one.worstSlack >= first.worstSlack && one.totalSlack >= first.totalSlack && scoreOf(one) < scoreOf(best);
}

/** Nothing if the timer fails, or the run is stopped. A resumed run has the answers from its journal. */
async function slacksOfRoutes(
  attempt: Attempt,
  router: JournalledRouter,
  timing: Timing,
  timer: TimerPlan,
): Promise<Slacks | undefined> {
  // A timer may take long, and the run may be ended meanwhile.
  await router.saveCheckpoint();
  try {
    const words = await router.noteLater(async () => toWords(await callTimer(attempt, timing, timer)));
    return fromWords(words);
  } catch (error) {
    const { run, runState } = attempt;
    if (error instanceof Interrupted) runState.stopped = run.stop && stopReason(run.stop);
    else if ((error as Error).name === "InputError") runState.timerFailure = (error as Error).message;
    else throw error;
    return undefined;
  }
}

class Interrupted extends Error {}

function callTimer(
  { run, state, problem }: Attempt,
  timing: Timing,
  { command, limit, warnings }: TimerPlan,
): Promise<Slacks> {
  const { design, store } = state;
  const { routes } = problem;
  return TimerCall.with(async (call) => {
    await run.workers.run("exportRoutes", { design, store, routes }, [overNets(design.nets.count)]);
    await replaceFile(call.spef, (output) => timing.writeSpef(run.workers, design, routes, output));
    const seconds = limit ?? Math.round(TIMER_SECONDS.least + TIMER_SECONDS.perNet * design.nets.count);
    if (!(await call.run(command, seconds, run.stop))) throw new Interrupted();
    if (!existsSync(call.slacks)) call.fail("wrote nothing to {slacks}");
    // Each call would give the same warnings.
    const own = timing.passes.passes ? new Warnings() : warnings;
    for (const line of call.complaints) own.add("complaints of the timer", `the timer says: ${line}`);
    if (call.complaints.some((line) => /\/.* not found/.test(line)))
      own.add("names in SPEF", "--spef-hierarchy is for a netlist with modules, and must be left out for a flat one");
    try {
      const slacks = scanFile(call.slacks, (scanner) => readSlacks(scanner, timing.finder, own, "the timer's slacks"));
      if (slacks.ofPin.every(Number.isNaN)) throw new InputError("no net or pin of the design has a slack there");
      return slacks;
    } catch (error) {
      if ((error as Error).name !== "InputError") throw error;
      return call.fail(
        `wrote slacks that cannot be used: ${(error as Error).message.replace(call.slacks, "{slacks}")}`,
      );
    }
  });
}

/** The journal holds whole numbers, so slacks go through it as their bits. The totals come first. */
function toWords({ ofPin, worstSlack = Number.NaN, totalSlack = Number.NaN }: Slacks): Int32Array {
  const values = new Float64Array(2 + ofPin.length);
  values.set([worstSlack, totalSlack]);
  values.set(ofPin, 2);
  return new Int32Array(values.buffer);
}

function fromWords(words: Int32Array): Slacks {
  const values = new Float64Array(Int32Array.from(words).buffer);
  const [worstSlack, totalSlack] = Array.from(values.subarray(0, 2), (value) =>
    Number.isNaN(value) ? undefined : value,
  );
  return { ofPin: values.subarray(2), worstSlack, totalSlack };
}
