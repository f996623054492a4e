import { InputError } from "../base/input-error.js";
import type { Design } from "../design/design.js";
import { netName } from "../design/netlist.js";
import { readRoutedDesign } from "../formats/read-routes.js";
import type { Reading } from "../formats/reading.js";
import { createRouteStore, type RouteStoreData } from "../router/tree/route-store.js";
import { overNets } from "../runtime/job-steps.js";
import type { Workers } from "../runtime/jobs.js";

/** Reads a design, and another router's result for it as planar trees. One that is not complete is bad input. */
export async function readPlanarTrees(
  workers: Workers,
  reading: Reading,
  path: string,
): Promise<{ design: Design; store: RouteStoreData }> {
  const { design, routes, lineOfNet } = await readRoutedDesign(reading, path, ({ kind, line, message }) => {
    // These say nothing about the planar route, right or wrong.
    if (kind !== "empty" && kind !== "wrong-way") throw new InputError(`${path}:${line}: ${message}`);
  });
  const store = createRouteStore(design.nets.count);
  const open = (await workers.run("projectRoutes", { design, store, routes }, [overNets(design.nets.count)])).flat();
  if (open.length === 0) return { design, store };

  const first = open.reduce((least, net) => Math.min(least, net));
  const name = netName(design.nets, first);
  const cause =
    lineOfNet[first] > 0
      ? `${path}:${lineOfNet[first]}: the wires of net ${name} do not connect its pins in one piece`
      : `${path}: no wires are given for net ${name}`;
  throw new InputError(open.length > 1 ? `${cause}; ${open.length} nets are open in all` : cause);
}
