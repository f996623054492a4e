// Two nets that must cross and have no via lie on different layers. So all but the largest set of nets that can be
// sorted onto the layers in this way need a via. The relaxation misses that: it lets a net be half on each layer.
import { crossedBy, pinsAround } from "../model/boundary.js";
import { layerCount, type Region } from "../model/region.js";

const MOST_STEPS = 3e6;
const MOST_NETS = 500;

/** It solves for one net more at a time, pruning by the earlier answers. Any of those is a bound for the whole. */
export function leastVias(region: Region): number {
  if (region.kind === "area" || region.model !== "layered") return 0;
  const crossed = crossedBy(pinsAround(region));
  const order = [...crossed.keys()]
    .sort((one, other) => crossed[other].length - crossed[one].length)
    .slice(0, MOST_NETS);
  const layerOf = new Int32Array(crossed.length);
  /** For each count of nets from the front of the order. */
  const least = [0];
  let steps = 0;
  const fits = (count: number, vias: number, layersInUse: number): boolean => {
    if (count === 0 || ++steps > MOST_STEPS) return true;
    if (vias < (least[count] ?? 0)) return false;
    const net = order[count - 1];
    let isFound = false;
    for (let layer = 1; layer <= Math.min(layerCount(region), layersInUse + 1) && !isFound; layer++) {
      if (crossed[net].some((other) => layerOf[other] === layer)) continue;
      layerOf[net] = layer;
      isFound = fits(count - 1, vias, Math.max(layer, layersInUse));
      layerOf[net] = 0;
    }
    return isFound || (vias > 0 && fits(count - 1, vias - 1, layersInUse));
  };
  for (let count = 1; count <= order.length; count++)
    least.push(least[count - 1] + Number(!fits(count, least[count - 1], 0)));
  return least[order.length];
}
