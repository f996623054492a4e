import { InputError } from "../design/input-error.js";
import { type Design, netName } from "../design/netlist.js";
import { readRoutes } from "../formats/ispd-routes-reader.js";
import { createForest, type ForestData } from "../routing/forest.js";
import { overNets } from "./job-steps.js";
import type { Workers } from "./jobs.js";

/** Reads another router's result as planar trees. One that is not complete is bad input. */
export async function readPlanarTrees(workers: Workers, design: Design, path: string): Promise<ForestData> {
  const { routes, lineOfNet } = await readRoutes(path, design, ({ kind, line, message }) => {
    // A segment within one tile says nothing about the planar route, right or wrong.
    if (kind !== "empty") throw new InputError(`${path}:${line}: ${message}`);
  });
  const forest = createForest(design.nets.count);
  const open = (await workers.run("projectRoutes", { design, forest, routes }, [overNets(design.nets.count)])).flat();
  if (open.length === 0) return forest;

  const first = open.reduce((least, net) => Math.min(least, net));
  const name = netName(design.nets, first);
  const cause =
    lineOfNet[first] > 0
      ? `${path}:${lineOfNet[first]}: the wires of net ${name} do not connect its pins in one piece`
      : `${path}: no wires are given for net ${name}`;
  throw new InputError(open.length > 1 ? `${cause}; ${open.length} nets are open in all` : cause);
}
