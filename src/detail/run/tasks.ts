// The work that runs on the pool's threads. Each entry loads only what it needs.

import { loadHighs } from "../../base/highs.js";
import { InputError } from "../../base/input-error.js";
import type { Region } from "../model/region.js";
import { Unsolvable } from "../model/unsolvable.js";
import type { RegionTask, Settings, Solution } from "./settings.js";

/** A stream of wires cannot pass between threads. */
const onRegion =
  (method: (region: Region, settings: Settings) => Solution) =>
  ({ region, settings }: RegionTask): Solution => {
    const { routing, ...rest } = method(region, settings);
    return { routing: { height: routing.height, wires: [...routing.wires] }, ...rest };
  };

const TASKS = {
  "left-edge": async () => onRegion((await import("../channel/left-edge.js")).routeLeftEdge),
  optimal: async () => onRegion((await import("../channel/optimal.js")).routeOptimally),
  "single-row": async () => onRegion((await import("../channel/single-row.js")).routeSingleRow),
  draft: async () => onRegion((await import("../draft/draft.js")).routeDraft),
  topological: async () => onRegion((await import("../topological/topological.js")).routeTopologically),
  "via-free": async () => onRegion((await import("../via-free/via-free.js")).routeViaFree),
  attempt: async () => (await import("../negotiated/attempt.js")).attempt,
  evolve: async () => (await import("../crosstalk/genetic.js")).evolve,
  pack: async () => (await import("../exact/packing.js")).pack.bind(null, await loadHighs()),
  orderRow: async () => (await import("../exact/row-order.js")).orderRow.bind(null, await loadHighs()),
  minimiseVias: async () => (await import("../vias/minimise-vias.js")).minimiseVias,
  minimiseViasExactly: async () =>
    (await import("../vias/minimise-vias.js")).minimiseViasExactly.bind(null, await loadHighs()),
  extract: async () => (await import("../extract/extract.js")).extract,
  cutChip: async () => (await import("../rows/channels.js")).cutChip,
};

export type TaskName = keyof typeof TASKS;
type Task<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
export type TaskInput<Name extends TaskName> = Parameters<Task<Name>>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Task<Name>>>;

/** An error loses its class between threads, so the expected ones travel as data. */
export type TaskOutcome =
  | { readonly result: unknown }
  | { readonly reason: string; readonly infeasible: boolean }
  | { readonly badInput: string };

export async function loadTask(name: TaskName): Promise<(input: unknown) => Promise<TaskOutcome>> {
  const task: (input: never) => unknown = await TASKS[name]();
  return async (input) => {
    try {
      return { result: await task(input as never) };
    } catch (error) {
      if (error instanceof Unsolvable) return { reason: error.message, infeasible: error.infeasible };
      if (error instanceof InputError) return { badInput: error.message };
      throw error;
    }
  };
}
