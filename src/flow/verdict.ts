import { combineUsage } from "../check/usage.js";
import type { FaultLog } from "../design/faults.js";
import { type Design, netName } from "../design/netlist.js";
import type { Routes } from "../design/routes.js";
import { LAYERS, overNets } from "./job-steps.js";
import type { Workers } from "./jobs.js";
import type { Summary } from "./summary.js";

export type Verdict = Omit<Summary, "threads" | "seconds">;

/** Each such task reads all the routes, so more of them would cost more than they save. */
const LAYERS_PER_TASK = 2;

/** Has the workers check and score routes. `faults` holds what reading them found already. */
export async function judge(
  workers: Workers,
  { design, routes, lineOfNet }: { design: Design; routes: Routes; lineOfNet?: Int32Array },
  faults: FaultLog,
): Promise<Verdict> {
  const { grid, nets } = design;
  const overLayers = { kind: LAYERS, from: 0, to: grid.layers, chunk: LAYERS_PER_TASK };
  const parts = await workers.run("checkRoutes", { design, routes }, [overLayers, overNets(nets.count)]);
  const layers = parts.flatMap((part) => part.usage);
  const usage = combineUsage(design, routes, layers);
  const open = Int32Array.from(parts.flatMap((part) => part.open)).sort();
  for (const index of open) {
    const net = netName(nets, index);
    const line = lineOfNet?.[index] || undefined;
    faults.add({ kind: "open", net, line, message: `net ${net} is open: its segments and pins do not form one piece` });
  }
  const legal = faults.count === 0 && usage.totalOverflow === 0;
  return { legal, nets: nets.count, openNets: open.length, ...usage, faultCount: faults.count, faults: faults.listed };
}
