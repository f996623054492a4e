// The baseline for routing with masks: colours a finished routing, by annealing. Each connected piece of one layer is a
// tree, whose masks are drawn exactly from their distribution given all others. Unlike the router's, its stitches need
// no overlap, which is in its favour.
import { Random } from "../dist/base/random.js";
import { offsetsWithin } from "../dist/detail/model/region.js";
import { isVia, keyOf, pointsOf } from "../dist/detail/model/routing.js";
import { range } from "./random-regions.mjs";

/** In stitches, when two results are compared. */
const CONFLICT = 10;
/** Conflicts are cheap at first, so that whole pieces settle before any stitch is made. */
const STITCH_ENERGY = [6, 12];
const CONFLICT_ENERGY = [0.25, 120];

export function colourMasks(wires, { masks, spacing, sweeps = 200 }) {
  const points = new Map();
  for (const wire of wires) {
    const run = pointsOf(wire).map(
      (at) =>
        points.get(keyOf(at)) ?? points.set(keyOf(at), { ...at, net: wire.net, joined: [], mask: 0 }).get(keyOf(at)),
    );
    for (let at = 1; at < run.length && !isVia(wire); at++) {
      run[at].joined.push(run[at - 1]);
      run[at - 1].joined.push(run[at]);
    }
  }
  const offsets = offsetsWithin(spacing);
  const trees = [];
  for (const point of points.values()) {
    const near = offsets.map(([across, up]) => points.get(keyOf({ x: point.x + across, y: point.y + up, z: point.z })));
    point.rivals = near.filter((other) => other && other.net !== point.net);
    if (!point.odds) trees.push(treeFrom(point, masks));
  }
  const random = new Random(1);
  const busy = trees.filter((tree) => tree.some(({ rivals }) => rivals.length > 0));
  // Once from nothing, and once from masks that alternate with the tracks.
  const results = [0, 0.4].map((start) => {
    for (const point of busy.flat()) point.mask = (point.joined[0]?.x === point.x ? point.x : point.y) % masks;
    for (const sweep of range(sweeps)) {
      const time = start + ((1 - start) * sweep) / (sweeps - 1);
      const [conflict, stitch] = [CONFLICT_ENERGY, STITCH_ENERGY].map(([first, last]) =>
        Math.exp(-first * (last / first) ** time),
      );
      for (const tree of busy) redraw(tree, conflict, stitch, random);
    }
    return score(busy.flat());
  });
  return results.sort((one, other) => CONFLICT * (one.conflicts - other.conflicts) + one.stitches - other.stitches)[0];
}

function score(points) {
  for (const point of points) point.shape = point.parent?.mask === point.mask ? point.parent.shape : keyOf(point);
  const pairs = points.flatMap((point) =>
    point.rivals.filter(({ mask }) => mask === point.mask).map(({ shape }) => `${point.shape} ${shape}`),
  );
  return {
    conflicts: new Set(pairs).size / 2,
    stitches: points.filter(({ parent, mask }) => parent && parent.mask !== mask).length,
  };
}

function treeFrom(root, masks) {
  const tree = [root];
  root.odds = new Float64Array(masks);
  for (const point of tree) {
    for (const next of point.joined.filter(({ odds }) => !odds))
      tree.push(Object.assign(next, { parent: point, odds: new Float64Array(masks) }));
  }
  return tree;
}

function redraw(tree, conflictOdds, stitchOdds, random) {
  const sumOf = (odds) => odds.reduce((sum, each) => sum + each, 0);
  for (const { odds, rivals } of tree) {
    odds.fill(1);
    for (const { mask } of rivals) odds[mask] *= conflictOdds;
  }
  for (let at = tree.length - 1; at > 0; at--) {
    const { odds, parent } = tree[at];
    const sum = sumOf(odds);
    for (let mask = 0; mask < odds.length; mask++)
      parent.odds[mask] *= stitchOdds + ((1 - stitchOdds) * odds[mask]) / sum;
  }
  for (const point of tree) {
    const { odds, parent } = point;
    for (let mask = 0; parent && mask < odds.length; mask++) if (mask !== parent.mask) odds[mask] *= stitchOdds;
    let draw = random.fraction() * sumOf(odds);
    for (point.mask = 0; point.mask < odds.length - 1 && draw >= odds[point.mask]; point.mask++)
      draw -= odds[point.mask];
  }
}
