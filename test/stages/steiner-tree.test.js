import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../src/base/random.ts";
import { Points } from "../../src/stages/steiner/points.ts";
import { spanningTree } from "../../src/stages/steiner/spanning-tree.ts";
import { SteinerTree } from "../../src/stages/steiner/steiner-tree.ts";
import { shared, sharedTest } from "../support/files.js";

const distance = ([x, y], [otherX, otherY]) => Math.abs(x - otherX) + Math.abs(y - otherY);

function pointsOf(pins) {
  const points = new Points();
  for (const [x, y] of pins) points.add(x, y);
  return points;
}

/** Also fails unless every point leads to the root. */
function treeLength(pins, exactPins = 6) {
  const points = pointsOf(pins);
  new SteinerTree(exactPins).connect(points);
  const reached = new Set([0]);
  let length = 0;
  for (let point = 1; point < points.count; point++) {
    const way = [];
    for (let at = point; !reached.has(at); at = points.parent[at]) {
      if (at < 0 || way.push(at) > points.count) throw new Error(`point ${point} does not lead to the root`);
    }
    for (const at of way) reached.add(at);
    length += points.distance(point, points.parent[point]);
  }
  return length;
}

function spanningLength(pins) {
  const nearest = pins.map((pin) => distance(pin, pins[0]));
  const left = new Set(pins.keys());
  let length = 0;
  while (left.size > 0) {
    const next = [...left].reduce((best, at) => (nearest[at] < nearest[best] ? at : best));
    left.delete(next);
    length += nearest[next];
    for (const at of left) nearest[at] = Math.min(nearest[at], distance(pins[at], pins[next]));
  }
  return length;
}

/** The shortest spanning tree over the pins and any few crossings of their lines. */
function bruteForce(pins) {
  const crossings = pins.flatMap(([x]) => pins.map(([, y]) => [x, y]));
  const extend = (points, from, more) => {
    let best = spanningLength(points);
    for (let at = from; more > 0 && at < crossings.length; at++)
      best = Math.min(best, extend([...points, crossings[at]], at + 1, more - 1));
    return best;
  };
  return extend(pins, 0, pins.length - 2);
}

const pinSets = (side, minLength, maxLength) =>
  fc.uniqueArray(fc.tuple(fc.nat(side), fc.nat(side)), { minLength, maxLength, selector: String, size: "max" });

test("small trees are as short as brute force finds", () => {
  fc.assert(
    fc.property(pinSets(20, 2, 5), (pins) => void expect(treeLength(pins)).toBe(bruteForce(pins))),
    { seed: 1, numRuns: 150 },
  );
});

test("the heuristic never beats the exact method, nor loses to a spanning tree", () => {
  const property = fc.property(pinSets(30, 4, 9), (pins) => {
    expect(treeLength(pins, 3)).toBeGreaterThanOrEqual(treeLength(pins, 9));
    expect(treeLength(pins, 3)).toBeLessThanOrEqual(spanningLength(pins));
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});

test("the octant sweep finds a minimum spanning tree, ties and all", () => {
  const property = fc.property(pinSets(25, 2, 200), (pins) => {
    const lengths = spanningTree(pointsOf(pins)).flatMap((others, pin) =>
      others.map((other) => distance(pins[pin], pins[other])),
    );
    expect(lengths.length).toBe(2 * (pins.length - 1));
    expect(lengths.reduce((sum, length) => sum + length) / 2).toBe(spanningLength(pins));
  });
  fc.assert(property, { seed: 3 });
});

test("a tree of 10,000 pins is a tenth shorter than their spanning tree", () => {
  const random = new Random(4);
  const pins = Array.from({ length: 10_000 }, (_, at) => [3 * at, random.below(30_000)]);
  expect(treeLength(pins)).toBeLessThan(0.9 * spanningLength(pins));
});

sharedTest.each([10, 20, 50, 100])("trees of %i pins are within 1.5%% of the optimum on average", (size) => {
  const sets = readFileSync(shared("data/rsmt/optima.jsonl"), "utf8").trim().split("\n").map(JSON.parse);
  const ratios = sets
    .filter(({ points }) => points.length === size)
    .map(({ points, optimum }) => treeLength(points) / optimum);
  expect(Math.min(...ratios)).toBeGreaterThanOrEqual(1);
  expect(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length).toBeLessThan(1.015);
});
