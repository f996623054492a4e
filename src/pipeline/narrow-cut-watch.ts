import { type Cut, cutKernels } from "../bounds/narrow-cuts/cut-kernels.js";
import { type CutProblem, createCutProblem } from "../bounds/narrow-cuts/cut-problem.js";
import { describeCut } from "../bounds/narrow-cuts/describe-cut.js";
import type { ForcedOverflow } from "../bounds/narrow-cuts/forced-overflow.js";
import { chooseCandidates, withoutSharedEdges } from "../bounds/narrow-cuts/narrow-cuts.js";
import { UNIT } from "../router/cost/cost-rule.js";
import type { NarrowCuts } from "../router/negotiation/remove-overflow.js";
import type { Router } from "../router/round.js";
import { NARROW_CUT_LOOKS } from "../router/tuning.js";
import { CutTask } from "../runtime/cut-jobs.js";
import { inOrder, overNets } from "../runtime/job-steps.js";
import type { Workers } from "../runtime/jobs.js";
import type { RoutingState } from "../runtime/routing-job.js";

const NETS_PER_TASK = 1 << 14;
const EDGES_PER_TASK = 1 << 15;
/** Each has a byte per tile of its own. */
const FEW_THREADS = { mostThreads: 24 };

/** Keeps the cuts that are proven too narrow, from one negotiation to the next. */
export class NarrowCutWatch implements NarrowCuts {
  private cuts: Cut[] = [];
  private made: CutProblem | undefined;
  private tables: "empty" | "filled" | "stale" = "empty";

  constructor(
    private readonly workers: Workers,
    private readonly state: RoutingState,
  ) {}

  async lookForMore(router: Router): Promise<boolean> {
    // A note holds the tiles of each cut after their count, so that a replay knows the cuts too.
    const words = await router.noteLater(async () =>
      Int32Array.from((await this.betterCuts(router)).flatMap(({ tiles }) => [tiles.length, ...tiles])),
    );
    if (words.length === 0) return false;
    await this.fillTables();
    const kernels = cutKernels(this.problem);
    this.cuts = [];
    for (let at = 0; at < words.length; at += 1 + words[at])
      this.cuts.push(kernels.measure(words.subarray(at + 1, at + 1 + words[at])));
    return true;
  }

  relax(router: Router): (() => void) | undefined {
    if (this.cuts.length === 0) return undefined;
    return router.relaxCapacity(
      router.note(() => Int32Array.from(this.cuts.flatMap((cut) => missingTracks(cut, router)))),
    );
  }

  forget(): void {
    this.cuts = [];
    if (this.tables === "filled") this.tables = "stale";
  }

  /** The worst first. */
  describe(): ForcedOverflow[] {
    return this.cuts.map((cut) => describeCut(cut, this.problem));
  }

  private get problem(): CutProblem {
    const { design, store, graph, reserved } = this.state;
    this.made ??= createCutProblem(store.heap, design, graph, reserved);
    return this.made;
  }

  private async fillTables(): Promise<void> {
    if (this.tables === "filled") return;
    const { problem } = this;
    const { grid, nets } = problem.design;
    const tiles = grid.width * grid.height;
    if (this.tables === "stale") for (const sums of problem.sums) sums.fill(0);
    const overEdges = [0, tiles].map((from) => ({
      kind: CutTask.countTracks,
      from,
      to: from + tiles,
      chunk: EDGES_PER_TASK,
    }));
    const steps = [{ ...overNets(nets.count, NETS_PER_TASK), kind: CutTask.listPins }, ...overEdges];
    await this.workers.run("lookForCuts", { problem }, steps, FEW_THREADS);
    this.tables = "filled";
  }

  /** None unless they prove more than the known ones. */
  private async betterCuts({ edges }: Router): Promise<Cut[]> {
    const { workers } = this;
    const high = edges.highHistory(NARROW_CUT_LOOKS.ridgeHistory * UNIT);
    if (high.length === 0) return [];
    const { problem } = this;
    const { calls, ints } = cutKernels(problem);
    const parts = calls.findRidges(ints.hold(high), high.length);
    if (parts === 1) return [];
    calls.growRegions(parts);
    await this.fillTables();
    const overItsNets = { ...overNets(problem.design.nets.count, NETS_PER_TASK), kind: CutTask.countCrossings };
    await workers.run("lookForCuts", { problem }, [overItsNets], FEW_THREADS);
    calls.sumUpRegions();
    const candidates = chooseCandidates(problem);
    if (candidates.length === 0) return [];
    const overCandidates = { kind: CutTask.tryCandidates, from: 0, to: candidates.length, chunk: 1 };
    const found = inOrder(
      await workers.run("lookForCuts", { problem, candidates }, [overCandidates], FEW_THREADS),
    ).flat();
    const best = withoutSharedEdges([...this.cuts, ...found]);
    const [before, after] = [this.cuts, best].map((cuts) => cuts.reduce((sum, { shortage }) => sum + shortage, 0));
    return after > before ? best : [];
  }
}

/**
 * Pairs of an edge and the capacity that it gains. The tracks go round the cut's edges, those that overflow most first,
 * so that the maximum overflow stays low. A blocked edge gets one only if it is in use.
 */
function missingTracks(cut: Cut, { graph: { pitch }, edges }: Router): number[] {
  const takers = [...cut.edges]
    .flatMap((planar) => edges.usableEdges(planar))
    .sort((one, other) => one.free - other.free);
  const tracks = cut.shortage;
  return takers
    .slice(0, tracks)
    .flatMap(({ edge, layer }, at) => [edge, pitch[layer] * Math.ceil((tracks - at) / takers.length)]);
}
