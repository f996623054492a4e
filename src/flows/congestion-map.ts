import { type Picture, pictureOf } from "../check/picture.js";
import { Box } from "../design/box.js";
import type { Design } from "../design/design.js";
import { createNetBounds, setNetBounds } from "../design/net-bounds.js";
import { NetRecords } from "../design/net-records.js";
import { type Routes, Segments, VIA } from "../design/routes.js";
import type { Settings } from "../options/settings.js";
import { type CutLine, cutLinesOf } from "../parallel/cut-tree.js";
import { cutGrid } from "../parallel/grouping.js";

/** A picture of a routing, with the regions that a round over all its nets would be cut into. */
export interface CongestionMap extends Picture {
  readonly width: number;
  readonly height: number;
  readonly cuts: readonly CutLine[];
  /** Only with a scale: where the columns and the rows of tiles begin, and last where they end. */
  readonly microns?: readonly (readonly number[])[];
}

export function congestionMapOf(design: Design, routes: Routes, settings: Settings): CongestionMap {
  const { scale } = design;
  const { width, height, borders } = design.grid;
  const microns = scale && borders.map((places) => Array.from(places, (place) => place / scale.unitsPerMicron));
  return { ...pictureOf(design, routes), width, height, microns, cuts: cutsFor(design, routes, settings) };
}

function cutsFor({ grid, nets }: Design, routes: Routes, { schedule, regions }: Settings): CutLine[] {
  const netBounds = createNetBounds(nets.count);
  const records = new NetRecords(routes);
  const segments = new Segments();
  const box = new Box();
  const wired: number[] = [];
  for (let net = 0; net < nets.count; net++) {
    segments.load(records, net);
    let wire = 0;
    for (let segment = 0; segment < segments.count; segment++)
      wire += segments.length(segment) - segments.reach(segment, VIA);
    if (wire === 0) continue;
    segments.frame(0, box);
    segments.includeIn(box);
    setNetBounds(netBounds, net, box, wire, 0);
    wired.push(net);
  }
  if (wired.length === 0) return [];
  const cuts = cutGrid({ grid, nets: Int32Array.from(wired), netBounds, margin: 0 }, { schedule, regions });
  return (cuts.name === "tree" ? [cuts] : [cuts.columns, cuts.rows]).flatMap((tree) => cutLinesOf(tree, grid));
}
