// What each method supports, and how it is started.
import { requireSearchable } from "../graph/graph.js";
import { leastTracks } from "../model/channel-measures.js";
import { layerCount, type Problem, type Region } from "../model/region.js";
import { Unsolvable } from "../model/unsolvable.js";
import type { MethodName, Settings, Solution } from "./settings.js";
import type { TaskPool } from "./task-pool.js";

const FEATURES = {
  obstacles: ({ obstacles }: Region): boolean => obstacles.length > 0,
  "net widths": ({ widths }: Region): boolean => widths.size > 0,
  "the adjacent-layer rule": (region: Region): boolean => region.adjacentVias && layerCount(region) > 2,
  "the knock-knee model": ({ model }: Region): boolean => model === "knock-knee",
  masks: ({ patterning }: Region): boolean => patterning !== undefined,
  "one-way layers": ({ directions }: Region): boolean => /[HV]/.test(directions),
};
type Feature = keyof typeof FEATURES;

interface Method {
  readonly kinds: readonly Problem["kind"][];
  readonly features: readonly Feature[];
  /** Whether it can do without a grid in memory, and so takes a region of any size. */
  readonly isGridless?: boolean;
  /** For a method that needs one thread. */
  readonly task?: "left-edge" | "optimal" | "draft" | "topological" | "via-free" | "single-row";
  /** For one that runs its own tasks on the pool, or is too quick to be worth a thread. */
  readonly solve?: (region: Region, settings: Settings, pool: TaskPool) => Promise<Solution>;
}

const KIND_NAMES = { channel: "channels", switchbox: "switchboxes", area: "pin lists" };

const TABLE: Record<MethodName, Method> = {
  negotiated: {
    kinds: ["channel", "switchbox", "area"],
    features: ["obstacles", "one-way layers", "the knock-knee model", "masks"],
    solve: async (...given) => (await import("../negotiated/negotiated.js")).routeNegotiated(...given),
  },
  "left-edge": {
    kinds: ["channel", "area"],
    features: ["one-way layers"],
    isGridless: true,
    task: "left-edge",
    solve: async (region, settings) =>
      region.kind === "area"
        ? (await import("../channel/board.js")).routeBoard(region, settings)
        : (await import("../channel/left-edge.js")).routeLeftEdge(region, settings),
  },
  optimal: {
    kinds: ["channel"],
    features: ["one-way layers", "the adjacent-layer rule"],
    isGridless: true,
    task: "optimal",
  },
  draft: {
    kinds: ["channel", "switchbox"],
    features: ["one-way layers", "the adjacent-layer rule"],
    task: "draft",
  },
  topological: {
    kinds: ["channel"],
    features: ["net widths", "the adjacent-layer rule"],
    task: "topological",
  },
  "via-free": {
    kinds: ["channel", "switchbox"],
    features: ["the adjacent-layer rule"],
    task: "via-free",
  },
  exact: {
    kinds: ["channel", "switchbox", "area"],
    features: ["obstacles", "one-way layers", "the knock-knee model"],
    solve: async (...given) => (await import("../exact/exact.js")).routeExactly(...given),
  },
  "single-row": {
    kinds: ["channel"],
    features: ["one-way layers", "the adjacent-layer rule"],
    isGridless: true,
    task: "single-row",
  },
  crosstalk: {
    kinds: ["switchbox"],
    features: ["obstacles", "one-way layers"],
    solve: async (...given) => (await import("../crosstalk/crosstalk.js")).routeForCrosstalk(...given),
  },
};

/** Throws `Unsolvable` where the method has no routing to give. */
export async function solve(method: MethodName, region: Region, settings: Settings, pool: TaskPool): Promise<Solution> {
  requireSupported(method, region);
  return TABLE[method].solve?.(region, settings, pool) ?? (await solveAll(method, [region], settings, pool))[0];
}

/** In parallel, unless the method uses all threads for each. */
export async function solveAll(
  method: MethodName,
  regions: readonly Region[],
  settings: Settings,
  pool: TaskPool,
): Promise<Solution[]> {
  const { task } = TABLE[method];
  if (task)
    return pool.map(
      task,
      regions.map((region) => ({ region, settings })),
    );
  const solutions: Solution[] = [];
  for (const region of regions) solutions.push(await solve(method, region, settings, pool));
  return solutions;
}

function requireSupported(method: MethodName, region: Region): void {
  const { kinds, features, isGridless } = TABLE[method];
  if (!kinds.includes(region.kind))
    throw new Unsolvable(
      `it routes ${kinds.map((kind) => KIND_NAMES[kind]).join(" and ")}, not ${KIND_NAMES[region.kind]}`,
    );
  for (const feature of Object.keys(FEATURES) as Feature[]) {
    if (!FEATURES[feature](region) || features.includes(feature)) continue;
    const able = Object.entries(TABLE).filter(([, other]) => other.features.includes(feature));
    throw new Unsolvable(`it does not handle ${feature}; see ${able.map(([name]) => name).join(", ")}`);
  }
  if (isGridless) return;
  requireSearchable(
    region.width * (region.kind === "channel" ? leastTracks(region) : region.height) * layerCount(region),
  );
}
