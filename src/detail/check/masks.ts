// The rules of multiple patterning. A shape is a net's connected metal of one layer and mask. A stitch is a point where
// two shapes overlap, and a conflict a pair of shapes of different nets that are too close.
import { DisjointSets } from "../../base/disjoint-sets.js";
import { InputError } from "../../base/input-error.js";
import { isInside, offsetsWithin, type Patterning, type Region } from "../model/region.js";
import { isVia, lengthOf, type Point, pointsOf, type Wire } from "../model/routing.js";
import type { Faults } from "./faults.js";

const MOST_POINTS = 1 << 23;

interface MaskPoint extends Point {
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
  const capacity = wires.reduce((sum, wire) => sum + lengthOf(wire) + 1, 0);
  if (capacity > MOST_POINTS) throw new InputError("the routing is too large for its masks to be checked");
  const keyOf = (x: number, y: number, z: number): number => (x * (region.height + 32) + y) * 32 + z;
  const pointsAt = new Map<number, MaskPoint[]>();
  const shapes = new DisjointSets();
  shapes.reset(capacity);
  let pointCount = 0;
  for (const wire of wires) {
    const { net, masks } = wire;
    let before: MaskPoint | undefined;
    for (const { x, y, z } of pointsOf(wire)) {
      const [count, mask] = [patterning.masks[z - 1] ?? 1, masks?.[z - wire.z1] ?? 0];
      if (count === 1 || !isInside(region, x, y)) continue;
      if (mask < 1 || mask > count) {
        faults.add("mask", net, `needs a mask from 1 to ${count} at (${x},${y},${z})`);
        break;
      }
      const points = pointsAt.get(keyOf(x, y, z)) ?? [];
      const point = points.find((each) => each.mask === mask && each.net === net) ?? {
        x,
        y,
        z,
        net,
        mask,
        index: pointCount++,
      };
      if (!points.includes(point)) pointsAt.set(keyOf(x, y, z), [...points, point]);
      if (before && !isVia(wire)) shapes.join(before.index, point.index);
      before = point;
    }
  }
  const conflicts = new Set<number>();
  const offsets = patterning.sameMaskSpacing.map(offsetsWithin);
  for (const point of [...pointsAt.values()].flat()) {
    for (const [across, up] of offsets[point.z - 1]) {
      for (const other of pointsAt.get(keyOf(point.x + across, point.y + up, point.z)) ?? []) {
        const isTooClose = other.mask === point.mask || Math.hypot(across, up) < patterning.otherMaskSpacing;
        const pair = shapes.find(point.index) * capacity + shapes.find(other.index);
        if (other.net <= point.net || !isTooClose || conflicts.has(pair)) continue;
        conflicts.add(pair);
        faults.add(
          "mask",
          point.net,
          `is too close to net ${other.net} for their masks at (${point.x},${point.y},${point.z})`,
        );
      }
    }
  }
  return { conflicts: conflicts.size, stitches: pointCount - pointsAt.size };
}
