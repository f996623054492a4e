// Which edges a design's graph has.

import { type Design, isWithin, type LayerRange, layersIn, rangesInUse } from "../../design/design.js";
import { type Grid, hasCapacity } from "../../design/grid.js";
import { MAX_CAPACITY } from "../../design/limits.js";
import { HORIZONTAL, VERTICAL } from "../../wasm/generated/constants.js";

/** Per direction, layers from the bottom up. */
export type LayerLists = readonly [number[], number[]];

export interface GraphShape {
  /** The design's layers whose capacity the graph holds. */
  readonly routable: LayerLists;
  /** The most of those in one direction. */
  readonly slots: number;
  /** Per layer of the design, the capacity that one track takes: a wire of the narrowest net. */
  readonly gridPitch: Int32Array;
  /** Whether nets differ in their wires' demand or in their layers. */
  readonly isMixed: boolean;
}

export function graphShapeOf(design: Design): GraphShape {
  const ranges = rangesInUse(design);
  const routable = routableLayers(design.grid, ranges);
  const { gridPitch, hasWideNets } = measureRules(design);
  const slots = Math.max(routable[HORIZONTAL].length, routable[VERTICAL].length);
  return { routable, slots, gridPitch, isMixed: hasWideNets || ranges.length > 1 };
}

export function within(layers: LayerLists, range: LayerRange): LayerLists {
  const [across, up] = layers.map((list) => list.filter((layer) => isWithin(range, layer)));
  return [across, up];
}

/** A range with no capacity at all in a direction must overflow somewhere: on its lowest layer that can run so. */
function routableLayers(grid: Grid, ranges: readonly LayerRange[]): LayerLists {
  const [across, up] = [HORIZONTAL, VERTICAL].map((direction) => {
    const layers = ranges.flatMap((range) => {
      const able = layersIn(range).filter((layer) => (grid.directions?.[layer] ?? direction) === direction);
      const open = able.filter((layer) => hasCapacity(grid, layer, direction));
      return open.length > 0 ? open : able.slice(0, 1);
    });
    return [...new Set(layers)].sort((one, other) => one - other);
  });
  return [across, up];
}

function measureRules({ grid: { layers }, nets, rules }: Design): { gridPitch: Int32Array; hasWideNets: boolean } {
  const isFollowed = new Uint8Array(rules.length / layers);
  // Most designs have just one rule.
  if (isFollowed.length === 1) isFollowed[0] = 1;
  else for (let net = 0; net < nets.count; net++) isFollowed[nets.rule[net]] = 1;
  const least = new Int32Array(layers).fill(MAX_CAPACITY);
  const most = new Int32Array(layers).fill(1);
  for (let at = 0; at < rules.length; at++) {
    if (isFollowed[Math.floor(at / layers)] === 0) continue;
    least[at % layers] = Math.min(least[at % layers], Math.max(1, rules[at]));
    most[at % layers] = Math.max(most[at % layers], rules[at]);
  }
  const gridPitch = least.map((demand, layer) => Math.min(demand, most[layer]));
  return { gridPitch, hasWideNets: most.some((demand, layer) => demand > gridPitch[layer]) };
}
