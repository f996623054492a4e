// Jobs in which no net depends on another.
import { Connectivity } from "../check/connectivity.js";
import { measureLayers, type PartialUsage } from "../check/usage.js";
import { NetRecords } from "../design/net-records.js";
import type { Design } from "../design/netlist.js";
import { type Routes, Segments } from "../design/routes.js";
import { RoutesWriter } from "../formats/ispd-routes-writer.js";
import { packed } from "../formats/output-file.js";
import { RouteProjector } from "../layers/route-projector.js";
import type { Share } from "../parallel/job.js";
import { Forest, type ForestData } from "../routing/forest.js";
import { Tree } from "../routing/tree.js";
import { TopologyBuilder } from "../steiner/topology-builder.js";
import { LAYERS } from "./job-steps.js";

export function buildTopologies(input: { design: Design; forest: ForestData; exactPins: number }): Share<void> {
  const builder = new TopologyBuilder(input.design.nets, new Forest(input.forest), input.exactPins);
  return {
    run(_kind, from, to) {
      for (let net = from; net < to; net++) builder.build(net);
    },
  };
}

/** Its result lists the nets that are open. */
export function projectRoutes(input: { design: Design; forest: ForestData; routes: Routes }): Share<number[]> {
  const projector = new RouteProjector(input.design.nets, new NetRecords(input.routes), new Forest(input.forest));
  const open: number[] = [];
  return {
    run(_kind, from, to) {
      for (let net = from; net < to; net++) if (!projector.project(net)) open.push(net);
    },
    result: () => open,
  };
}

export function exportRoutes(input: { forest: ForestData; routes: Routes }): Share<void> {
  const trees = new NetRecords(input.forest.trees);
  const routes = new NetRecords(input.routes);
  const tree = new Tree();
  const segments = new Segments();
  return {
    run(_kind, from, to) {
      for (let net = from; net < to; net++) {
        tree.load(trees, net);
        tree.toSegments(segments);
        segments.store(routes, net);
      }
    },
  };
}

export function checkRoutes({
  design,
  routes,
}: {
  design: Design;
  routes: Routes;
}): Share<{ open: number[]; usage: PartialUsage[] }> {
  const connectivity = new Connectivity(design, routes);
  const open: number[] = [];
  const usage: PartialUsage[] = [];
  return {
    run(kind, from, to) {
      if (kind === LAYERS) usage.push(measureLayers(design, routes, from, to));
      else for (let net = from; net < to; net++) if (!connectivity.isConnected(net)) open.push(net);
    },
    result: () => ({ open, usage }),
  };
}

/** The nets `from` to `to`, to be printed at `start` in the page. */
export interface Piece {
  readonly from: number;
  readonly to: number;
  readonly start: number;
}

interface PrintInput {
  readonly design: Design;
  readonly routes: Routes;
  readonly gzip: boolean;
  readonly pieces: readonly Piece[];
  readonly page: Uint8Array;
  readonly pieceEnd: Int32Array;
}

export function printRoutes({ design, routes, gzip, pieces, page, pieceEnd }: PrintInput): Share<void> {
  const writer = new RoutesWriter(design, routes);
  return {
    run(_kind, piece) {
      const { from, to, start } = pieces[piece];
      let end = start;
      for (let net = from; net < to; net++) end = writer.print(net, page, end);
      if (gzip) {
        const bytes = packed(page.subarray(start, end));
        page.set(bytes, start);
        end = start + bytes.length;
      }
      pieceEnd[piece] = end;
    },
  };
}
