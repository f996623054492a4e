import { IntMap } from "../../../base/int-map.js";
import { type Design, isWithin, type LayerRange, rangeOf } from "../../../design/design.js";
import { HORIZONTAL, tileX, tileY } from "../../../design/grid.js";
import { PIN_EXIT } from "../../../design/netlist.js";
import type { Routes, Segments } from "../../../design/routes.js";
import type { Shape } from "../../../design/shapes.js";
import { NOT_FOUND } from "../../text/name-index.js";
import { type GuideKernels, guideKernels } from "./guide-kernels.js";

/**
 * Turns any router's guides into segments. Some add patches, to give the detailed router room around pins: guides that are wider
 * than a tile, that run outside the layer range, or pin patches. Those are no wires, and are left out if the net is whole without them.
 */
export class NeededGuides {
  private readonly kernels: GuideKernels;
  private readonly covered = new IntMap();
  /** In tiles. */
  private guides: Shape[] = [];

  constructor(
    private readonly design: Design,
    routes: Routes,
  ) {
    this.kernels = guideKernels(design, routes, { findsPinPatches: true });
  }

  add(guide: Shape): void {
    this.guides.push(guide);
  }

  /** Replaces the segments by those of the guides added since the last call. Those of an unknown net are dropped. */
  finish(segments: Segments, net: number): void {
    const { guides, design, kernels } = this;
    this.guides = [];
    if (net === NOT_FOUND) return;
    const range = rangeOf(design, net);
    const mayBePatch = (guide: Shape): boolean =>
      this.isWide(guide) || (!isWithin(range, guide.layer) && (guide.right > guide.left || guide.top > guide.bottom));
    const joinsNet = (some: readonly Shape[]): boolean =>
      kernels.convert(some, net, segments, { dropsPinPatches: true }) || kernels.convert(some, net, segments);
    for (const some of guides.some(mayBePatch) ? [guides.filter((guide) => !this.isWide(guide)), guides] : []) {
      const needed = this.keptToRange(some, net, range);
      if (this.coverAllPins(needed, net) && joinsNet(needed)) return;
    }
    joinsNet(guides);
  }

  /** Across its layer's direction. */
  private isWide({ layer, left, bottom, right, top }: Shape): boolean {
    return this.design.grid.directions?.[layer] === HORIZONTAL ? top > bottom : right > left;
  }

  /** Outside the range, just the tiles of whole stacks to pins stay. */
  private keptToRange(guides: readonly Shape[], net: number, range: LayerRange): Shape[] {
    const { grid, nets } = this.design;
    const kept = guides.filter(({ layer }) => isWithin(range, layer));
    this.cover(guides);
    for (let point = nets.accessStart[nets.pinStart[net]]; point < nets.accessStart[nets.pinStart[net + 1]]; point++) {
      const [x, y, own] = [tileX(nets.accessTile[point]), tileY(nets.accessTile[point]), nets.accessLayer[point]];
      const nearest = Math.max(range.low, Math.min(range.high, own));
      const stack = Array.from({ length: Math.abs(nearest - own) + 1 }, (_, step) => Math.min(own, nearest) + step);
      if (stack.every((layer) => this.covered.get(pointKey(grid, x, y, layer)) !== 0))
        for (const layer of stack) if (layer !== nearest) kept.push({ layer, left: x, bottom: y, right: x, top: y });
    }
    return kept;
  }

  private coverAllPins(guides: readonly Shape[], net: number): boolean {
    const { grid, nets } = this.design;
    const isCovered = (point: number): boolean =>
      (nets.accessFlags[point] & PIN_EXIT) === 0 &&
      this.covered.get(
        pointKey(grid, tileX(nets.accessTile[point]), tileY(nets.accessTile[point]), nets.accessLayer[point]),
      ) !== 0;
    this.cover(guides);
    for (let pin = nets.pinStart[net]; pin < nets.pinStart[net + 1]; pin++) {
      let point = nets.accessStart[pin];
      while (point < nets.accessStart[pin + 1] && !isCovered(point)) point++;
      if (point === nets.accessStart[pin + 1]) return false;
    }
    return true;
  }

  private cover(guides: readonly Shape[]): void {
    this.covered.clear();
    for (const { layer, left, bottom, right, top } of guides) {
      for (let y = bottom; y <= top; y++)
        for (let x = left; x <= right; x++) this.covered.set(pointKey(this.design.grid, x, y, layer), 1);
    }
  }
}

/** Numbers the layers of all tiles. */
function pointKey({ width, layers }: Design["grid"], x: number, y: number, layer: number): number {
  return (y * width + x) * (layers + 1) + layer;
}
