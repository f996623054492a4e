import { HORIZONTAL, VERTICAL } from "../../design/grid.js";
import { NetRecords } from "../../design/net-records.js";
import { type Routes, Segments, VIA } from "../../design/routes.js";
import type { AllSegments, GridPoints, Segment } from "./moves.js";

export function segmentsOfNet(routes: Routes, net: number): Segment[] {
  const { from, to } = segmentsOfNets(routes, net, net + 1);
  return Array.from(from.x, (_, at) => ({
    from: { x: from.x[at], y: from.y[at], layer: from.layer[at] },
    to: { x: to.x[at], y: to.y[at], layer: to.layer[at] },
  }));
}

export function segmentsOfNets(routes: Routes, firstNet: number, endNet: number): AllSegments {
  const [records, segments] = [new NetRecords(routes), new Segments()];
  const netStart = new Int32Array(endNet - firstNet + 1);
  for (let net = firstNet; net < endNet; net++) {
    segments.load(records, net);
    netStart[net - firstNet + 1] = netStart[net - firstNet] + segments.count;
  }
  const [from, to] = [0, 1].map(() => newPoints(netStart[endNet - firstNet]));
  for (let net = firstNet, place = 0; net < endNet; net++) {
    segments.load(records, net);
    for (let at = 0; at < segments.count; at++, place++) {
      from.x[place] = segments.x(at);
      from.y[place] = segments.y(at);
      from.layer[place] = segments.layer(at) + 1;
      to.x[place] = from.x[place] + segments.reach(at, HORIZONTAL);
      to.y[place] = from.y[place] + segments.reach(at, VERTICAL);
      to.layer[place] = from.layer[place] + segments.reach(at, VIA);
    }
  }
  return { netStart, from, to };
}

function newPoints(count: number): GridPoints {
  return { x: new Int32Array(count), y: new Int32Array(count), layer: new Int32Array(count) };
}
