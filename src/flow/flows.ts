// The order of the stages. Each flow runs on the coordinator's thread.
import { combineUsage } from "../check/usage.js";
import { FaultLog } from "../design/faults.js";
import { InputError } from "../design/input-error.js";
import { createNetRecords } from "../design/net-records.js";
import { type Design, netName } from "../design/netlist.js";
import type { Routes } from "../design/routes.js";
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
import { overNets, type Workers } from "./jobs.js";
import { CONNECTIVITY, USAGE } from "./net-jobs.js";
import type { Board } from "./net-router.js";
import { RoundRunner } from "./round-runner.js";
import { printRoutes } from "./route-printer.js";
import type { Settings } from "./settings.js";
import type { StageClock } from "./stage-clock.js";
import type { Summary } from "./summary.js";

export interface Run {
  readonly workers: Workers;
  readonly settings: Settings;
  readonly clock: StageClock;
}

/** Each such task reads all the routes, so more of them would cost more than they save. */
const LAYERS_PER_TASK = 2;

type Verdict = Omit<Summary, "threads" | "seconds">;

export async function routeFlow(run: Run, designPath: string, output: Output): Promise<Verdict> {
  const { workers, settings, clock } = run;
  clock.expect(["read", "steiner", "planar", "layers", "refine", "check", "write"]);
  const design = await clock.time("read", () => readDesign(designPath));
  const plan = planForRoute(settings.effort, settings.schedule);
  const forest = createForest(design.nets.count);
  await clock.time("steiner", () =>
    workers.run("buildTopologies", { design, forest, exactPins: plan.exactPins }, [overNets(design.nets.count)]),
  );
  const fabric = createLayeredFabric(design);
  const planarPrices = await clock.time("planar", async () =>
    routePlanar(
      await routerOn(run, { design, forest, fabric: createPlanarFabric(design.grid, fabric) }).open(),
      plan.planar,
      settings.viaCost,
    ),
  );
  const layered = routerOn(run, { design, forest, fabric });
  await clock.time("layers", async () => assignLayers(await layered.open(), plan.layers));
  await clock.time("refine", () => refine(layered, plan.refine, settings.viaCost, planarPrices));
  return deliver(run, design, forest, output);
}

export async function assignFlow(run: Run, designPath: string, routesPath: string, output: Output): Promise<Verdict> {
  const { settings, clock } = run;
  clock.expect(["read", "layers", "check", "write", ...(settings.bound ? (["bound"] as const) : [])]);
  const { design, forest } = await clock.time("read", () => readPlanarRoutes(run, designPath, routesPath));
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
  const { design, routes, lineOfNet } = await clock.time("read", async () => {
    const design = await readDesign(designPath);
    return { design, ...(await readRoutes(routesPath, design, (fault) => faults.add(fault))) };
  });
  return clock.time("check", () => judge(workers, design, routes, faults, lineOfNet));
}

function routerOn({ workers, settings, clock }: Run, board: Board): RoundRunner {
  return new RoundRunner(workers, board, settings, (nets, standing) => clock.endRound(nets, standing));
}

async function readPlanarRoutes(
  { workers }: Run,
  designPath: string,
  routesPath: string,
): Promise<Omit<Board, "fabric">> {
  const design = await readDesign(designPath);
  const { routes, lineOfNet } = await readRoutes(routesPath, design, ({ kind, line, message }) => {
    // A segment within one tile says nothing about the planar route, right or wrong.
    if (kind !== "empty") throw new InputError(`${routesPath}:${line}: ${message}`);
  });
  const forest = createForest(design.nets.count);
  const open = ascending(await workers.run("projectRoutes", { design, forest, routes }, [overNets(design.nets.count)]));
  if (open.length === 0) return { design, forest };
  const line = lineOfNet[open[0]];
  const cause = line > 0 ? `:${line}: the wires of net` : ": no wires are given for net";
  const others = open.length > 1 ? `; ${open.length - 1} more nets are open` : "";
  throw new InputError(
    `${routesPath}${cause} ${netName(design.nets, open[0])}${line > 0 ? " do not connect its pins in one piece" : ""}${others}`,
  );
}

async function deliver({ workers, clock }: Run, design: Design, forest: ForestData, output: Output): Promise<Verdict> {
  const routes = createNetRecords(design.nets.count);
  const verdict = await clock.time("check", async () => {
    await workers.run("exportRoutes", { forest, routes }, [overNets(design.nets.count)]);
    return judge(workers, design, routes, new FaultLog());
  });
  await clock.time("write", () => printRoutes(workers, design, routes, output));
  return verdict;
}

async function judge(
  workers: Workers,
  design: Design,
  routes: Routes,
  faults: FaultLog,
  lineOfNet?: Int32Array,
): Promise<Verdict> {
  const { nets } = design;
  const steps = [
    { kind: USAGE, from: 0, to: design.grid.layers, chunk: LAYERS_PER_TASK },
    overNets(nets.count, CONNECTIVITY),
  ];
  const parts = await workers.run("checkRoutes", { design, routes }, steps);
  const usage = combineUsage(
    design,
    routes,
    parts.flatMap((part) => part.usage),
  );
  const open = ascending(parts.map((part) => part.open));
  for (const index of open) {
    const net = netName(nets, index);
    const line = lineOfNet?.[index] || undefined;
    faults.add({ kind: "open", net, line, message: `net ${net} is open: its segments and pins do not form one piece` });
  }
  const legal = faults.count === 0 && usage.totalOverflow === 0;
  return { legal, nets: nets.count, openNets: open.length, ...usage, faultCount: faults.count, faults: faults.listed };
}

function ascending(lists: number[][]): Int32Array {
  return Int32Array.from(lists.flat()).sort();
}
