// The order of the stages. Each flow runs on the coordinator's thread.
import { FaultLog } from "../design/faults.js";
import { createNetRecords } from "../design/net-records.js";
import type { Design } from "../design/netlist.js";
import { readDesign } from "../formats/ispd-design-reader.js";
import { readRoutes } from "../formats/ispd-routes-reader.js";
import type { Output } from "../formats/output-file.js";
import { assignLayers } from "../layers/assign-layers.js";
import { boundVias } from "../layers/via-bound.js";
import { routePlanar } from "../planar/route-planar.js";
import { refine } from "../refine/refine.js";
import { createLayeredFabric, createPlanarFabric } from "../routing/fabric-data.js";
import { createForest, type ForestData } from "../routing/forest.js";
import { planForAssign, planForRoute } from "./effort.js";
import { overNets } from "./job-steps.js";
import type { Workers } from "./jobs.js";
import type { Board } from "./net-router.js";
import { readPlanarTrees } from "./planar-input.js";
import { RoundRunner } from "./round-runner.js";
import { printRoutes } from "./route-printer.js";
import type { Settings } from "./settings.js";
import type { StageClock } from "./stage-clock.js";
import { judge, type Verdict } from "./verdict.js";

export interface Run {
  readonly workers: Workers;
  readonly settings: Settings;
  readonly clock: StageClock;
}

export async function routeFlow(run: Run, designPath: string, output: Output): Promise<Verdict> {
  const { workers, settings, clock } = run;
  const { viaCost } = settings;
  clock.expect(["read", "steiner", "planar", "layers", "refine", "check", "write"]);
  const design = await clock.time("read", () => readDesign(designPath));
  const plan = planForRoute(settings.effort, settings.schedule);
  const forest = createForest(design.nets.count);
  const fabric = createLayeredFabric(design);
  const planar = routerOn(run, { design, forest, fabric: createPlanarFabric(design.grid, fabric) });
  const layered = routerOn(run, { design, forest, fabric });

  await clock.time("steiner", () =>
    workers.run("buildTopologies", { design, forest, exactPins: plan.exactPins }, [overNets(design.nets.count)]),
  );
  const prices = await clock.time("planar", async () => routePlanar(await planar.open(), plan.planar, viaCost));
  await clock.time("layers", async () => assignLayers(await layered.open(), plan.layers));
  await clock.time("refine", () => refine(layered, plan.refine, viaCost, prices));
  return deliver(run, design, forest, output);
}

export async function assignFlow(run: Run, designPath: string, routesPath: string, output: Output): Promise<Verdict> {
  const { settings, clock } = run;
  clock.expect(["read", "layers", "check", "write", ...(settings.bound ? (["bound"] as const) : [])]);
  const { design, forest } = await clock.time("read", async () => {
    const design = await readDesign(designPath);
    return { design, forest: await readPlanarTrees(run.workers, design, routesPath) };
  });
  const layered = routerOn(run, { design, forest, fabric: createLayeredFabric(design) });
  await clock.time("layers", async () => assignLayers(await layered.open(), planForAssign(settings.schedule)));
  const verdict = await deliver(run, design, forest, output);
  if (!settings.bound) return verdict;
  const vias = await clock.time("bound", () => boundVias(layered));
  return { ...verdict, bound: { vias, gap: verdict.vias === vias ? 0 : verdict.vias / Math.max(1, vias) - 1 } };
}

export async function checkFlow({ workers, clock }: Run, designPath: string, routesPath: string): Promise<Verdict> {
  clock.expect(["read", "check"]);
  const faults = new FaultLog();
  const file = await clock.time("read", async () => {
    const design = await readDesign(designPath);
    return { design, ...(await readRoutes(routesPath, design, (fault) => faults.add(fault))) };
  });
  return clock.time("check", () => judge(workers, file, faults));
}

function routerOn({ workers, settings, clock }: Run, board: Board): RoundRunner {
  return new RoundRunner(workers, board, settings, (nets, standing) => clock.endRound(nets, standing));
}

async function deliver({ workers, clock }: Run, design: Design, forest: ForestData, output: Output): Promise<Verdict> {
  const routes = createNetRecords(design.nets.count);
  const verdict = await clock.time("check", async () => {
    await workers.run("exportRoutes", { forest, routes }, [overNets(design.nets.count)]);
    return judge(workers, { design, routes }, new FaultLog());
  });
  await clock.time("write", () => printRoutes(workers, design, routes, output));
  return verdict;
}
