// The coordinator's side of an open router.

import { sharedCopy } from "../../base/arrays.js";
import { InputError } from "../../base/input-error.js";
import { requireWhole } from "../../base/requirements.js";
import { Warnings } from "../../base/warnings.js";
import { congestionOf } from "../../check/demand.js";
import { continuedSubject } from "../../check/subject.js";
import { applyControls } from "../../controls/apply-controls.js";
import type { Congestion } from "../../design/congestion.js";
import type { Design } from "../../design/design.js";
import { createNetRecords, emptyNetRecords } from "../../design/net-records.js";
import { MOVED } from "../../design/netlist.js";
import type { Routes } from "../../design/routes.js";
import type { Slacks } from "../../design/slacks.js";
import type { Output } from "../../formats/files/output-file.js";
import { refuseAsOutput } from "../../formats/files/same-file.js";
import { type MemoryDesign, readMemoryDesign } from "../../formats/memory-design.js";
import { readDesignFile, refuseOtherFormatsOptions } from "../../formats/read-design.js";
import { type DesignFile, Reading } from "../../formats/reading.js";
import { NameIndex, NOT_FOUND } from "../../formats/text/name-index.js";
import { requireOneObjective } from "../../options/settings.js";
import { reroute, rerouteForSlacks } from "../../pipeline/reroute.js";
import { type Routed, routeNets } from "../../pipeline/route-nets.js";
import { RunState } from "../../pipeline/run-state.js";
import type { Timing } from "../../pipeline/timing.js";
import { type Run, readingThreads } from "../../runtime/run.js";
import type { CheckResult } from "../check-result.js";
import { objectivesOf, readTimedGoals, steerBySlacks } from "../goals.js";
import { forRouting } from "../route-flow.js";
import { printRoutes } from "../route-printer.js";
import { withFindings } from "../routing-findings.js";
import { requireWritable, type SideFiles, writeSideFiles } from "../side-files.js";
import type { SideFileFailures, Task } from "../task.js";
import { FarMoves } from "./far-moves.js";
import { followDesign } from "./follow-design.js";
import { slacksOfArrays } from "./given-slacks.js";
import type { AllSegments, Segment, SlackArrays } from "./moves.js";
import { MovingDesign } from "./moving-design.js";
import { type Restart, restartFor } from "./restart.js";
import { RunningCheck } from "./running-check.js";
import { segmentsOfNet, segmentsOfNets } from "./segment-lists.js";

export interface SessionTask extends Task {
  /** In place of the files of `source`. */
  readonly memory?: MemoryDesign;
}

/** One run from the top, and what has become of it since. */
interface Routing {
  readonly routed: Routed;
  readonly check: RunningCheck;
  readonly farMoves: FarMoves;
}

export class Session {
  private readonly routes: Routes;
  private last: (Routing & { readonly design: Design; readonly checkResult: CheckResult }) | undefined;
  private runsFromTop = 0;
  private timing: Timing | undefined;
  /** Those that no routing has followed yet, and what reading them has found. */
  private newSlacks: { readonly slacks: Slacks; readonly warnings: Warnings } | undefined;
  private netIndex: NameIndex | undefined;

  /** `run` is kept, so its caller gives it a new clock and stop flag for each routing. */
  static async open(run: Run, task: SessionTask): Promise<Session> {
    const { source, memory } = task;
    const reading = new Reading(source, [], readingThreads(run));
    reading.keepsCells = true;
    reading.keepsCircuit = true;
    if (memory) refuseOtherFormatsOptions("ispd2008", source);
    const file: DesignFile = memory ? { design: readMemoryDesign(memory) } : await readDesignFile(reading);
    const moving = new MovingDesign(file, reading.warnings, (asRead, warnings) =>
      forRouting(applyControls(asRead, source, warnings), run.settings, source.design),
    );
    const session = new Session(run, task, moving, reading);
    // Now, so that a bad file fails the opening.
    if (task.rc !== undefined || task.slacks !== undefined || moving.design.format === "ispd2025")
      await session.openTiming();
    return session;
  }

  private constructor(
    private readonly run: Run,
    private readonly task: Task,
    readonly moving: MovingDesign,
    private readonly reading: Reading,
  ) {
    this.routes = createNetRecords(moving.design.nets.count);
  }

  async route(isFromScratch: boolean): Promise<CheckResult> {
    const { run, moving, routes, task } = this;
    const { clock } = run;
    const budgets = task.constraints === undefined ? [] : (["budgets"] as const);
    clock.expect([
      "read",
      "steiner",
      "planar",
      "layers",
      "refine",
      ...budgets,
      ...(this.timing ? (["timing"] as const) : []),
      "check",
    ]);
    await clock.time("read", () => moving.settle());
    const moved = moving.movedNets();
    const haveCellsMoved = moving.design.grid !== this.last?.design.grid;
    const hasChanged = haveCellsMoved || moved.length > 0 || this.newSlacks !== undefined;
    if (this.last && !isFromScratch && !hasChanged && !this.last.checkResult.stopped)
      return { ...this.last.checkResult, movedNets: 0 };
    const warnings = new Warnings();
    warnings.addAll(moving.warnings.kinds);
    if (this.newSlacks) warnings.addAll(this.newSlacks.warnings.kinds);
    const reason = this.last && (isFromScratch ? "requested" : this.obstacleToMending(this.last, moved));
    const earlier = reason ? undefined : this.last;
    this.last = undefined;
    const routing = await (earlier
      ? this.mend(earlier, moved, earlier.checkResult.totalOverflow)
      : this.routeAnew(warnings));
    const { routed, check } = routing;
    this.newSlacks = undefined;
    const { problem } = routed.attempt;
    const design = { ...moving.design, nets: problem.design.nets };
    for (const net of moved) design.nets.traits[net] &= ~MOVED;
    const checkResult = await clock.time("check", async () => {
      const checked = await check.update(design, warnings, haveCellsMoved && design.grid.blockedLayers !== undefined);
      return withFindings({ ...checked, ...(await problem.objectives?.assess(routes)) }, routed);
    });
    this.last = { ...routing, design, checkResult };
    // Now, so that the next call is quick.
    if (this.canMend(routed)) await (await routed.attempt.routerOn("layered")).track();
    return {
      ...checkResult,
      ...(earlier && { movedNets: moved.length }),
      ...(reason && { startedOver: restartFor(reason) }),
    };
  }

  /** They take effect at the next routing. */
  async setSlacks(given: string | SlackArrays): Promise<void> {
    requireOneObjective(this.run.settings, { slacks: "" });
    const timing = await this.openTiming();
    const reading = new Reading(this.task.source);
    if (typeof given === "string") timing.readSlacks(reading, given);
    else timing.given = slacksOfArrays(given, timing.finder, reading.warnings);
    timing.warnOfGuesses(reading.warnings);
    this.newSlacks = timing.given && { slacks: timing.given, warnings: reading.warnings };
  }

  congestion(): Congestion {
    return congestionOf(continuedSubject(this.latest().design, this.routes));
  }

  segments(net: string | number): Segment[] {
    return segmentsOfNet(this.routes, this.numberOf(net, this.latest().design));
  }

  allSegments(): AllSegments {
    return segmentsOfNets(this.routes, 0, this.latest().design.nets.count);
  }

  async write(output: Output, files: SideFiles, paths: readonly string[]): Promise<SideFileFailures> {
    const { run, routes, task } = this;
    const { design, checkResult } = this.latest();
    for (const input of this.reading.paths) refuseAsOutput(input, "the design, or a file of it", paths);
    if (task.constraints !== undefined) refuseAsOutput(task.constraints, "the constraints", paths);
    requireWritable(design, files);
    const timing = files.spef || files.netReport ? await this.openTiming() : undefined;
    if (files.spef) timing?.requireSpef("spef");
    await printRoutes(run.workers, design, routes, output);
    return writeSideFiles(run.workers, { design, routes, checkResult, timing }, files);
  }

  /** Nothing if the last routing can be mended. It then follows the design as it is now. */
  private obstacleToMending({ routed, farMoves }: Routing, moved: Int32Array): Restart["reason"] | undefined {
    const { attempt } = routed;
    const { design } = this.moving;
    if (attempt.runState.stopped) return "stopped";
    if (!this.canMend(routed)) return "options";
    if (this.newSlacks && !attempt.delays) return "first-slacks";
    if (farMoves.add(design.nets, moved)) return "far-moves";
    return followDesign(attempt, design) ? undefined : "layout";
  }

  private async mend(routing: Routing, moved: Int32Array, lastOverflow: number): Promise<Routing> {
    const { attempt } = routing.routed;
    const { timing, newSlacks } = this;
    await reroute(attempt, moved, lastOverflow);
    if (timing && newSlacks && !attempt.runState.stopped)
      await this.run.clock.time("timing", () => rerouteForSlacks(attempt, timing, newSlacks.slacks));
    return routing;
  }

  /** Objectives, the linear program and the dropping of rules each decide on all nets together. */
  private canMend({ attempt: { problem, runState } }: Routed): boolean {
    const { method, dropUnfitRules } = this.run.settings;
    return !(
      problem.objectives ||
      problem.design.contestWeights ||
      method === "lp" ||
      dropUnfitRules ||
      runState.stopped
    );
  }

  private async routeAnew(warnings: Warnings): Promise<Routing> {
    const { run, routes, task } = this;
    const { design } = this.moving;
    // The attempt has a netlist of its own, in which it may drop rules.
    const own = { ...design, nets: { ...design.nets, rule: sharedCopy(design.nets.rule) } };
    const reading = new Reading(task.source);
    const objectives = await objectivesOf(run, own, reading, task, this.timing?.fromRc);
    const { timing } = this;
    timing?.followPins(own, objectives?.constraints);
    steerBySlacks(run, { timing }, this.newSlacks ? new Warnings() : warnings);
    warnings.addAll(reading.warnings.kinds);
    emptyNetRecords(routes);
    const routed = await routeNets(run, new RunState(), { design: own, routes, objectives, timing, staysOpen: true });
    if (this.runsFromTop++ > 0) await run.workers.run("collectGarbage", undefined, [], { onEveryThread: true });
    const check = new RunningCheck(run.workers, routed.attempt.state.store, routes);
    return { routed, check, farMoves: new FarMoves(design.nets) };
  }

  private async openTiming(): Promise<Timing> {
    const { run, reading, moving, task } = this;
    this.timing ??= (await readTimedGoals(run, moving.design, reading, task)).timing;
    return this.timing;
  }

  private latest(): NonNullable<Session["last"]> {
    if (!this.last) throw new InputError("there are no routes yet: call route() first");
    return this.last;
  }

  private numberOf(net: string | number, { nets }: Design): number {
    if (typeof net !== "string") {
      requireWhole("the net's number", net, 0, nets.count - 1);
      return net;
    }
    this.netIndex ??= new NameIndex(nets.names);
    const found = this.netIndex.findNet(Buffer.from(net));
    if (found === NOT_FOUND) throw new InputError(`no net is named ${net}`);
    return found;
  }
}
