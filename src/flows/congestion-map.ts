import { type Picture, pictureOf } from "../check/picture.js";
import type { Design } from "../design/design.js";
import type { Routes } from "../design/routes.js";
import type { Settings } from "../options/settings.js";
import { type CutLine, Cutter } from "../parallel/cutter.js";
import { Kernels } from "../router/kernels.js";
import { createRouteStore, setDueCount } from "../router/route-store.js";
import { Task } from "../wasm/generated/constants.js";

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

function cutsFor(design: Design, routes: Routes, { schedule, regions }: Settings): CutLine[] {
  const store = createRouteStore(design);
  const kernels = new Kernels(store);
  const nets = kernels.calls.listRoutedNets(kernels.link(routes));
  if (nets === 0) return [];
  const cutter = new Cutter(kernels, store, { schedule, regions });
  setDueCount(store, nets);
  for (const { kind, from, to } of cutter.cut(nets, false))
    if (kind === Task.cutFurther) kernels.calls.cutFurther(from, to);
  return cutter.lines(design.grid);
}
