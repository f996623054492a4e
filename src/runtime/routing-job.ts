// The threads' side of all rounds on one graph. RoundRunner is the coordinator's side.

import type { Design } from "../design/design.js";
import { gridEdge } from "../design/grid.js";
import type { ObjectiveWeights } from "../objectives/objective-weights.js";
import type { Share } from "../parallel/job.js";
import type { GridGraph } from "../router/graph/grid-graph.js";
import { directTasks, type Kernels, withKernels } from "../router/kernels.js";
import type { RouteStore } from "../router/route-store.js";
import { addressOf } from "../wasm/allocation.js";
import { HORIZONTAL, Task, VERTICAL } from "../wasm/generated/constants.js";
import { ABSENT } from "../wasm/struct.js";
import { isRoundCut, type StopFlag } from "./stop-flag.js";

/** The shared state that rounds work on. */
export interface RoutingState {
  readonly design: Design;
  readonly store: RouteStore;
  readonly graph: GridGraph;
  /** By `gridEdge`, the capacity that fixed routes take. */
  readonly reserved?: Float64Array;
  /** Only where there are budgets. */
  readonly weights?: ObjectiveWeights;
}

export interface RoutingInput extends RoutingState {
  readonly stop?: StopFlag;
}

/** The kinds of step beside the kernels' `Task`. Each needs a slice of the design, which lies outside the heap. */
export const SliceTask = {
  /** Planar edges of one direction. */
  openEdges: Task.count,
  /** These two take nets. */
  describeNets: Task.count + 1,
  addAccessDemand: Task.count + 2,
  /** Places in the round's order, whose nets ascend. */
  proposeRepairs: Task.count + 3,
} as const;

export function route(input: RoutingInput, moreAnswers?: (kernels: Kernels) => Kernels["answers"]): Share<void> {
  const { store, stop } = input;
  const isInterrupted = (): boolean => stop !== undefined && isRoundCut(stop);
  return {
    run: withKernels(
      store,
      (kernels, kind, from, to) =>
        kind < Task.count ? kernels.calls.runTask(kind, from, to) : runSliceTask(kernels, input, kind, from, to),
      (kernels) => ({ isInterrupted, ...moreAnswers?.(kernels) }),
    ),
    direct: directTasks(store),
  };
}

function runSliceTask(kernels: Kernels, state: RoutingState, kind: number, from: number, to: number): void {
  const { calls } = kernels;
  const { nets } = state.design;
  const { order } = state.store;
  calls.catchUp();
  if (kind === SliceTask.openEdges) openEdges(kernels, state, from, to);
  else if (kind === SliceTask.describeNets) calls.describeNets(kernels.slice(nets, from, to), from, to);
  else if (kind === SliceTask.addAccessDemand) calls.addAccessDemand(kernels.slice(nets, from, to), from, to);
  else if (to > from) calls.proposeRepairs(kernels.slice(nets, order[from], order[to - 1] + 1), from, to);
}

function openEdges(
  kernels: Kernels,
  { design: { grid }, graph, reserved }: RoutingState,
  from: number,
  to: number,
): void {
  const layers = graph.routable[from < grid.width * grid.height ? HORIZONTAL : VERTICAL];
  const size = layers.length * (to - from);
  const rows = kernels.doubles.reserve(2 * size);
  for (const [slot, layer] of layers.entries()) {
    const [first, end] = [gridEdge(grid, layer, from), gridEdge(grid, layer, to)];
    rows.set(grid.capacity.subarray(first, end), slot * (to - from));
    if (reserved) rows.set(reserved.subarray(first, end), size + slot * (to - from));
  }
  kernels.calls.openEdges(from, to, addressOf(rows), reserved ? addressOf(rows.subarray(size)) : ABSENT);
}
