import { InputError } from "../base/input-error.js";
import { type Design, isWithin, type LayerRange } from "../design/design.js";
import type { GridShape } from "../design/grid.js";
import type { DesignOptions } from "../options/design-options.js";
import { netLayersIn } from "../options/design-values.js";

type Layers = Pick<GridShape, "layers" | "layerNames">;

/** The ranges that the options ask for. `usual` is the format's own, which an open end falls back on. */
export function chooseRanges(grid: Layers, usual: LayerRange, options: DesignOptions): Design["ranges"] {
  const signal = options.layerRange === undefined ? usual : parseRange(grid, options.layerRange, usual);
  const clock = options.clockLayerRange === undefined ? signal : parseRange(grid, options.clockLayerRange, signal);
  const named = (options.netLayers ?? []).map((text) => parseRange(grid, netLayersIn(text).range, signal));
  return [signal, clock, ...named];
}

/** "met2", "met2-met4", "2-4", "met2-" or "-met4". A name may hold dashes itself, so each is tried. */
export function parseRange(grid: Layers, text: string, usual: LayerRange): LayerRange {
  const single = findLayer(grid, text);
  if (single !== undefined) return { low: single, high: single };
  for (let dash = text.indexOf("-"); dash >= 0; dash = text.indexOf("-", dash + 1)) {
    const low = dash === 0 ? usual.low : findLayer(grid, text.slice(0, dash));
    const high = dash === text.length - 1 ? usual.high : findLayer(grid, text.slice(dash + 1));
    if (low === undefined || high === undefined) continue;
    if (low > high) throw new InputError(`the layer range ${text} must go from the lower layer to the higher`);
    return { low, high };
  }
  const names = grid.layerNames ? `${grid.layerNames.join(", ")}, or ` : "";
  throw new InputError(`${text} is not a layer or a range of layers; the design has ${names}1 to ${grid.layers}`);
}

export function isInSomeRange(ranges: Design["ranges"], layer: number): boolean {
  return ranges.some((range) => isWithin(range, layer));
}

function findLayer({ layers, layerNames = [] }: Layers, text: string): number | undefined {
  if (layerNames.includes(text)) return layerNames.indexOf(text);
  return /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= layers ? Number(text) - 1 : undefined;
}
