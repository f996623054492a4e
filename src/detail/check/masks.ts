// The rules of multiple patterning. A shape is a net's connected metal of one layer and mask. A stitch is a point where
// two shapes overlap, and a conflict a pair of shapes of different nets that are too close.
import { DisjointSets } from "../../base/disjoint-sets.js";
import { InputError } from "../../base/input-error.js";
import { isInside, offsetsWithin, type Patterning, type Region } from "../model/region.js";
import { isVia, lengthOf, type Point, pointsOf, type Wire } from "../model/routing.js";
import type { Faults } from "./faults.js";

const MOST_POINTS = 1 << 23;

interface Dot extends Point {
  readonly net: number;
  readonly mask: number;
  readonly index: number;
}

export function checkMasks(
  region: Region,
  patterning: Patterning,
  wires: readonly Wire[],
  faults: Faults,
): { conflicts: number; stitches: number } {
  const room = wires.reduce((sum, wire) => sum + lengthOf(wire) + 1, 0);
  if (room > MOST_POINTS) throw new InputError("the routing is too large for its masks to be checked");
  const keyOf = (x: number, y: number, z: number): number => (x * (region.height + 32) + y) * 32 + z;
  const dotsAt = new Map<number, Dot[]>();
  const shapes = new DisjointSets();
  shapes.reset(room);
  let dotCount = 0;
  for (const wire of wires) {
    const { net, masks } = wire;
    let before: Dot | undefined;
    for (const { x, y, z } of pointsOf(wire)) {
      const [count, mask] = [patterning.masks[z - 1] ?? 1, masks?.[z - wire.z1] ?? 0];
      if (count === 1 || !isInside(region, x, y)) continue;
      if (mask < 1 || mask > count) {
        faults.add("mask", net, `needs a mask from 1 to ${count} at (${x},${y},${z})`);
        break;
      }
      const dots = dotsAt.get(keyOf(x, y, z)) ?? [];
      const dot = dots.find((each) => each.mask === mask && each.net === net) ?? {
        x,
        y,
        z,
        net,
        mask,
        index: dotCount++,
      };
      if (!dots.includes(dot)) dotsAt.set(keyOf(x, y, z), [...dots, dot]);
      if (before && !isVia(wire)) shapes.join(before.index, dot.index);
      before = dot;
    }
  }
  const conflicts = new Set<number>();
  const offsets = patterning.sameMaskSpacing.map(offsetsWithin);
  for (const dot of [...dotsAt.values()].flat()) {
    for (const [across, up] of offsets[dot.z - 1]) {
      for (const other of dotsAt.get(keyOf(dot.x + across, dot.y + up, dot.z)) ?? []) {
        const isTooClose = other.mask === dot.mask || Math.hypot(across, up) < patterning.otherMaskSpacing;
        const pair = shapes.find(dot.index) * room + shapes.find(other.index);
        if (other.net <= dot.net || !isTooClose || conflicts.has(pair)) continue;
        conflicts.add(pair);
        faults.add("mask", dot.net, `is too close to net ${other.net} for their masks at (${dot.x},${dot.y},${dot.z})`);
      }
    }
  }
  return { conflicts: conflicts.size, stitches: dotCount - dotsAt.size };
}
