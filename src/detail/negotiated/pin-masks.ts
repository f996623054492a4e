// Pins inside the grid cannot move apart. If they alone cannot be given masks, no search need begin.
import { netsToRoute, offsetsWithin, type Patterning, type Pin, type Region } from "../model/region.js";
import { Unsolvable } from "../model/unsolvable.js";

/** A larger cluster is left to the search. */
const MOST_STEPS = 1e5;
const MOST_PINS = 1000;

interface MaskPin extends Pin {
  readonly net: number;
  readonly neighbours: MaskPin[];
  /** 0 while it has none. */
  mask: number;
}

export function requireMasksForPins(region: Region, patterning: Patterning): void {
  const { masks, sameMaskSpacing, otherMaskSpacing } = patterning;
  const maskPins = netsToRoute(region).flatMap(({ id, pins }) =>
    pins
      .filter(({ layer }) => region.kind === "area" && masks[layer - 1] > 1)
      .map((pin): MaskPin => ({ ...pin, net: id, neighbours: [], mask: 0 })),
  );
  const pinAt = new Map(maskPins.map((maskPin) => [`${maskPin.x},${maskPin.y},${maskPin.layer}`, maskPin]));
  const offsets = sameMaskSpacing.map(offsetsWithin);
  for (const maskPin of maskPins) {
    for (const [across, up] of offsets[maskPin.layer - 1]) {
      const other = pinAt.get(`${maskPin.x + across},${maskPin.y + up},${maskPin.layer}`);
      if (!other || other.net === maskPin.net) continue;
      if (Math.hypot(across, up) < otherMaskSpacing) throw tooClose([maskPin, other], "any");
      maskPin.neighbours.push(other);
    }
  }
  const isSeen = new Set<MaskPin>();
  for (const root of maskPins) {
    if (isSeen.has(root)) continue;
    const cluster = new Set([root]);
    for (const maskPin of cluster) for (const neighbour of maskPin.neighbours) cluster.add(neighbour);
    for (const maskPin of cluster) isSeen.add(maskPin);
    if (cluster.size <= MOST_PINS && !mayBeColoured([...cluster], masks[root.layer - 1]))
      throw tooClose([...cluster], masks[root.layer - 1]);
  }
}

function mayBeColoured(cluster: readonly MaskPin[], masks: number): boolean {
  let steps = 0;
  const colourFrom = (next: number): boolean => {
    if (next === cluster.length || ++steps > MOST_STEPS) return true;
    const maskPin = cluster[next];
    for (maskPin.mask = masks; maskPin.mask > 0; maskPin.mask--)
      if (maskPin.neighbours.every(({ mask }) => mask !== maskPin.mask) && colourFrom(next + 1)) return true;
    return false;
  };
  return colourFrom(0);
}

function tooClose(cluster: readonly MaskPin[], masks: number | string): Unsolvable {
  const [{ x, y, layer }] = cluster;
  const nets = [...new Set(cluster.map(({ net }) => net))].slice(0, 8).join(", ");
  return new Unsolvable(
    `the pins of nets ${nets} around (${x},${y},${layer}) are too close together for ${masks} masks`,
    true,
  );
}
