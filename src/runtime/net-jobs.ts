// Jobs in which no net depends on another.

import { type Design, routesLocalNets } from "../design/design.js";
import { MAX_PINS } from "../design/limits.js";
import type { Routes } from "../design/routes.js";
import { guideKernels } from "../formats/lefdef/guides/guide-kernels.js";
import type { Share } from "../parallel/job.js";
import type { Step } from "../parallel/task-graph.js";
import { type Kernels, withKernels } from "../router/kernels.js";
import type { RouteStore } from "../router/route-store.js";
import { HUGE_NETS } from "../router/tuning.js";
import { LocalNets } from "../wasm/generated/constants.js";
import { forEachRange, overNets } from "./job-steps.js";

interface Trees {
  readonly design: Design;
  readonly store: RouteStore;
}

/** The kinds of step in `buildTopologies`, after the one over the nets. */
const [SPLIT, SHORTEN, JOIN] = [1, 2, 3];
const PIECES_PER_TASK = 4;

/** With `inPieces`, huge nets are spanned, cut into pieces, shortened piece by piece and joined. */
export function topologySteps({ design: { nets }, store: { hugeNets, pieces } }: Trees, inPieces: boolean): Step[] {
  const overHugeNets = { from: 0, to: hugeNets, chunk: 1 };
  if (!inPieces || hugeNets === 0) return [overNets(nets.count)];
  return [
    overNets(nets.count),
    { kind: SPLIT, ...overHugeNets, after: [0] },
    { kind: SHORTEN, from: nets.count, to: nets.count + pieces, chunk: PIECES_PER_TASK, after: [1] },
    { kind: JOIN, ...overHugeNets, after: [2] },
  ];
}

export function buildTopologies(
  { design, store, exactPins, inPieces }: Trees & { exactPins: number; inPieces?: boolean },
  answers?: (kernels: Kernels) => Kernels["answers"],
): Share<void> {
  const hugePins = inPieces ? HUGE_NETS.leastPins : MAX_PINS + 1;
  const build = (kernels: Kernels, kind: number, from: number, to: number): void => {
    const { calls } = kernels;
    if (kind === SPLIT) calls.splitHugeNets(from, to);
    else if (kind === SHORTEN) calls.shortenPieces(from, to, exactPins);
    else if (kind === JOIN) calls.joinHugeNets(from, to);
    else calls.buildTopologies(kernels.slice(design.nets, from, to), from, to, exactPins, hugePins);
  };
  return { run: withKernels(store, build, answers) };
}

/** Its result lists the nets that are open. */
export function projectRoutes({ design, store, routes }: Trees & { routes: Routes }): Share<number[]> {
  const open: number[] = [];
  return {
    run: withKernels(store, (kernels, _kind, from, to) => {
      const nets = kernels.slice(design.nets, from, to);
      open.push(...kernels.values(kernels.calls.projectRoutes(nets, from, to, kernels.link(routes))));
    }),
    result: () => open,
  };
}

/** With `only`, the steps go over that list of nets, which must ascend. */
export function exportRoutes({
  design,
  store,
  routes,
  only,
}: Trees & { routes: Routes; only?: Int32Array }): Share<void> {
  const guides = design.format === "lefdef" ? guideKernels(design, routes) : undefined;
  const local = guides ? LocalNets.withGuide : routesLocalNets(design) ? LocalNets.withVia : LocalNets.asTheyAre;
  return {
    run: withKernels(store, (kernels, _kind, from, to) => {
      if (from === to) return;
      const [least, beyond] = only ? [only[from], only[to - 1] + 1] : [from, to];
      const nets = kernels.slice(design.nets, least, beyond);
      const rebuild = guides?.rebuilderWithin(least, beyond);
      const into = kernels.link(routes);
      forEachRange(only, from, to, (first, end) => {
        kernels.calls.exportRoutes(nets, first, end, into, local);
        rebuild?.(first, end);
      });
    }),
  };
}
