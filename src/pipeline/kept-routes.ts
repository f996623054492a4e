import { sharedFloats } from "../base/arrays.js";
import { countDemand, demandOnLayer } from "../check/demand.js";
import { type CheckSubject, newSubject } from "../check/subject.js";
import { findNets, overflowingLoads } from "../check/worst-edges.js";
import { Box } from "../design/box.js";
import type { Design } from "../design/design.js";
import { gridEdge } from "../design/grid.js";
import { NetRecords } from "../design/net-records.js";
import { hasTrait, KEPT, SKIPPED, UNNAMED } from "../design/netlist.js";
import { type Routes, Segments, VIA } from "../design/routes.js";
import type { GuideFile } from "../formats/lefdef/guides/guide-reader.js";
import type { Reading } from "../formats/reading.js";
import { readRoutes } from "../formats/routes/read-routes.js";
import { isViolation } from "../router/cost/cost-model.js";
import { costModelOf } from "../router/cost/cost-models.js";
import type { EdgeSurvey } from "../router/graph/edge-survey.js";
import { overNets } from "../runtime/job-steps.js";
import type { Workers } from "../runtime/jobs.js";

/** The routes of an earlier result that stay as they are. Their nets have the trait KEPT. */
export class KeptRoutes {
  count = 0;
  /** The nets that were kept at first, and no longer are. */
  readonly released: number[] = [];
  /** By `gridEdge`, the capacity that they take. */
  readonly reserved: Float64Array;
  private readonly records: NetRecords;

  /** `routes` are empty for the nets that are to be routed. */
  constructor(
    private readonly design: Design,
    readonly routes: Routes,
  ) {
    this.records = new NetRecords(routes);
    this.reserved = sharedFloats(design.grid.capacity.length);
    if (dropNetsOnOverflow(this.recount(), this.records)) this.recount();
  }

  /** The nets with a wire within some tiles of overflow. */
  near(edges: EdgeSurvey, reach: number): Int32Array {
    const segments = new Segments();
    const box = new Box();
    const nets: number[] = [];
    for (let net = 0; net < this.design.nets.count; net++) {
      segments.load(this.records, net);
      let isNear = false;
      for (let segment = 0; segment < segments.count && !isNear; segment++) {
        segments.frame(segment, box);
        isNear = segments.axis(segment) !== VIA && edges.isNearOverflow(box, reach);
      }
      if (isNear) nets.push(net);
    }
    return Int32Array.from(nets);
  }

  release(nets: Int32Array): void {
    for (const net of nets) {
      if (!hasTrait(this.design.nets, net, KEPT)) continue;
      this.records.resize(net, 0);
      this.released.push(net);
    }
    this.recount();
  }

  private recount(): CheckSubject {
    const { grid, nets } = this.design;
    const counted = countDemand(this.design, this.routes);
    for (let layer = 0; layer < grid.layers; layer++)
      this.reserved.set(demandOnLayer(counted, layer), gridEdge(grid, layer, 0));
    this.count = 0;
    for (let net = 0; net < nets.count; net++) {
      const isKept = this.records.length(net) > 0;
      nets.traits[net] = (nets.traits[net] & ~KEPT) | (isKept ? KEPT : 0);
      if (isKept) this.count++;
    }
    return counted;
  }
}

/** Reads an earlier result, and keeps the routes that are still valid and on no edge that overflows. */
export async function keepRoutes(
  workers: Workers,
  design: Design,
  path: string,
  reading: Reading,
  guides?: GuideFile,
): Promise<KeptRoutes> {
  const { nets } = design;
  const faulty: number[] = [];
  const { routes } = await readRoutes(path, design, reading, (_fault, net) => faulty.push(net), guides);
  const records = new NetRecords(routes);
  if (reading.options.nets?.length) keepOnlyUnnamed(design, records, faulty);
  const parts = await workers.run("checkRoutes", { subject: newSubject(design, routes) }, [overNets(nets.count)]);
  for (const list of [
    faulty,
    ...parts.flatMap(({ nets: { open, breaching, blockedVia } }) => [open, breaching, blockedVia]),
  ])
    for (const net of list) if (net >= 0) records.resize(net, 0);
  for (let net = 0; net < nets.count; net++) if (hasTrait(nets, net, SKIPPED)) records.resize(net, 0);
  const kept = new KeptRoutes(design, routes);
  if (kept.count === 0) reading.warnings.add("kept routes", `${path}: none of its routes is valid for this design`);
  return kept;
}

/** The named nets are routed anew. Any other that had a route is no longer skipped, so that it has one in the result too. */
function keepOnlyUnnamed({ nets }: Design, records: NetRecords, faulty: readonly number[]): void {
  const hadFault = new Set(faulty);
  for (let net = 0; net < nets.count; net++) {
    if (!hasTrait(nets, net, UNNAMED)) records.resize(net, 0);
    else if (records.length(net) > 0 || hadFault.has(net)) nets.traits[net] &= ~UNNAMED;
  }
}

/** What counts as overflow is the cost model's to say. True if any net went. */
function dropNetsOnOverflow(counted: CheckSubject, records: NetRecords): boolean {
  const { capacity } = counted.design.grid;
  const model = costModelOf(counted.design);
  const violations = overflowingLoads(counted).filter(({ edge, demand }) => isViolation(model, demand, capacity[edge]));
  const dropped = findNets(counted, violations, Number.POSITIVE_INFINITY).flat();
  for (const net of dropped) records.resize(net, 0);
  return dropped.length > 0;
}
