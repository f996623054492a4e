import { expect, test } from "vitest";
import {
  nestedIds,
  randomArea,
  randomChannel,
  randomSwitchbox,
  range,
  switchboxOf,
} from "../../scripts/random-regions.mjs";
import { Random } from "../../src/base/random.ts";
import { readProblem } from "../../src/detail/files/problem-file.ts";
import { channelOf } from "../../src/detail/model/region.ts";
import { shared, sharedTest } from "../support/files.js";
import { judgeRegion, routed, routingFile, seeds } from "../support/regions.js";

const channel = (seed) => randomChannel(seed, { width: 10, nets: 1 + (seed % 9), extra: 0.6 });
const box = (seed) => randomSwitchbox(seed, { width: 7, height: 6, nets: 1 + (seed % 6) });
const area = (seed) => randomArea(seed, { width: 9, height: 8, nets: 1 + (seed % 6) });
const OBSTACLES = [
  { left: 5, bottom: 2, right: 5, top: 3 },
  { left: 2, bottom: 4, right: 4, top: 5, layer: 2 },
];

test.each([
  ["negotiated", "channels", channel, {}],
  ["negotiated", "channels", channel, { directions: "HV" }],
  ["negotiated", "channels", channel, { layers: 4, pinLayer: 3 }],
  ["negotiated", "channels", channel, { obstacle: OBSTACLES }],
  ["negotiated", "channels", channel, { model: "knock-knee" }],
  ["negotiated", "boxes", box, { layers: 3, obstacle: OBSTACLES }],
  ["negotiated", "boxes", box, { model: "manhattan" }],
  ["negotiated", "pin lists", area, { directions: "VHB" }],
  ["negotiated", "pin lists", area, { model: "knock-knee" }],
  ["draft", "channels", channel, {}],
  ["draft", "channels", channel, { directions: "VH" }],
  ["draft", "boxes", box, {}],
  ["draft", "boxes", box, { pinLayer: 1 }],
  ["draft", "channels", channel, { polish: false }],
  ["draft", "channels", channel, { polish: false, directions: "VH" }],
  ["draft", "boxes", box, { polish: false }],
  ["draft", "boxes", box, { polish: false, pinLayer: 1 }],
  ["topological", "channels", channel, {}],
  ["topological", "channels", channel, { polish: false, layers: 3 }],
  ["topological", "channels", channel, { polish: false, layers: 4, pinLayer: 1, adjacentVias: true }],
  ["topological", "channels", channel, { layers: 3, netWidth: [{ net: 1, width: 3 }] }],
  ["topological", "channels", channel, { layers: 4, pinLayer: 1, adjacentVias: true }],
])("%s routes random %s under the rules %$", async (method, _, problemOf, rules) => {
  const reasons = [];
  for (const seed of seeds(10)) reasons.push((await routed(problemOf(seed), { method, seed, ...rules })).reason);
  // A channel can always grow, but a box may be too full.
  expect(reasons.filter(Boolean).length).toBeLessThanOrEqual(problemOf === channel ? 0 : 0.4 * reasons.length);
});

test.each(["negotiated", "left-edge", "optimal", "draft", "topological", "via-free", "exact"])(
  "%s takes a channel with nothing to route, or with only a straight wire",
  async (method) => {
    expect(await routed(channelOf([0, 1], [2, 0]), { method })).toMatchObject({ tracks: 1, wire: 0, nets: 0 });
    expect(await routed(channelOf([7], [7]), { method })).toMatchObject({ tracks: 1, wire: 2, vias: 0 });
  },
);

test("a method says what it cannot take on, and why a region cannot be routed", async () => {
  const reasonOf = async (...given) => (await routed(...given)).reason;
  expect(await reasonOf(box(1), { method: "optimal" })).toBe("it routes channels, not switchboxes");
  expect(await reasonOf(channel(1), { method: "draft", obstacle: OBSTACLES })).toBe(
    "it does not handle obstacles; see negotiated, exact, crosstalk",
  );
  expect(await reasonOf(channel(5), { method: "single-row" })).toMatch(/all pins in one row/);
  expect(await reasonOf(channel(5), { method: "left-edge", layers: 1 })).toMatch(/needs a layer for vertical wires/);
  expect(await reasonOf(channelOf([1, 2], [2, 1]), { layers: 1 })).toMatch(/nets still clash at \d+ points?/);
  expect(await reasonOf(randomChannel(1, { width: 4000, nets: 3000 }), { method: "via-free" })).toMatch(
    /too many for a search/,
  );
  const wall = [{ left: 2, bottom: 1, right: 2, top: 1 }];
  expect(await routed(switchboxOf(3, 1, [0, 0, 0, 4, 0, 0, 0, 4]), { obstacle: wall })).toEqual({
    reason: "the pins of net 4 have no way to each other, even alone",
    infeasible: true,
  });
});

test("Lu's own annealing takes vias out of a channel", async () => {
  for (const seed of seeds(3)) {
    const problem = randomChannel(seed, { width: 20, nets: 12 });
    const alone = await routed(problem, { method: "topological", layers: 3, polish: false });
    expect(alone.vias).toBeLessThan(0.7 * (await routed(problem, { method: "left-edge", layers: 3 })).vias);
  }
});

test("Liao's layers alternate through a channel's densest column, from one side to the other", async () => {
  const problem = channelOf([0, 4, 5, 0, 5, 4, 0], [1, 2, 3, 0, 3, 2, 1]);
  const { routing, tracks } = await routed(problem, { method: "via-free", polish: false });
  const layerOf = (net) => routing.wires.find((wire) => wire.net === net).z1;
  expect([tracks, [3, 2, 1, 4, 5].map(layerOf)]).toEqual([3, [1, 2, 1, 2, 1]]);
});

test("via-free keeps to its lemmas: half the density with pins on one side, and one more with nets on both", async () => {
  for (const seed of seeds(40)) {
    const random = new Random(seed);
    const [top, bottom] = [nestedIds(random, 14), nestedIds(random, 14, 100)];
    const one = await routed(
      channelOf(
        top,
        top.map(() => 0),
      ),
      { method: "via-free" },
    );
    expect([one.vias, one.tracks]).toEqual([0, Math.ceil(one.density / 2)]);
    const both = await routed(channelOf(top, bottom), { method: "via-free" });
    expect(both.vias).toBe(0);
    expect(both.tracks).toBeLessThanOrEqual(Math.ceil(both.density / 2) + 1);
  }
});

test("via-free needs more where two deep nests face each other askew, because all their nets pass between the peaks", async () => {
  const nest = (first) => [...range(8), ...range(8).reverse()].map((depth) => first + depth);
  const gap = [0, 0, 0, 0, 0];
  expect(await routed(channelOf([...nest(1), ...gap], [...gap, ...nest(11)]), { method: "via-free" })).toMatchObject({
    density: 12,
    tracks: 8,
  });
});

test("via-free routes any planar channel, and decides planar boxes", async () => {
  let routedBoxes = 0;
  for (const seed of seeds(30)) {
    const ids = nestedIds(new Random(seed), 24);
    expect(await routed(channelOf(ids.slice(12).reverse(), ids.slice(0, 12)), { method: "via-free" })).toMatchObject({
      vias: 0,
    });
    const result = await routed(switchboxOf(7, 5, ids), { method: "via-free" });
    expect(result).toMatchObject(result.reason ? { infeasible: true } : { vias: 0 });
    routedBoxes += !result.reason;
  }
  expect(routedBoxes).toBeGreaterThan(20);
});

test("via-free settles a corner conflict, takes nets that cross on two layers, and names those that need a via", async () => {
  // Nets 1 and 2 are both outermost, and both need the lower right corner point.
  const corner = switchboxOf(2, 2, [1, 1, 2, 2, 0, 0, 0, 0]);
  expect(await routed(corner, { method: "via-free" })).toMatchObject({ vias: 0, layers: 2 });
  expect(await routed(corner, { method: "via-free", layers: 1 })).toMatchObject({ infeasible: true });
  expect(await routed(channelOf([1, 2, 1, 2], [0, 0, 0, 0]), { method: "via-free" })).toMatchObject({
    vias: 0,
    tracks: 1,
  });
  const { reason } = await routed(channelOf([1, 2, 3], [3, 2, 1]), { method: "via-free" });
  expect(reason).toMatch(/^nets \d and \d must cross, and other crossings put both on one layer/);
});

sharedTest.each([
  ["switchbox/difficult.sb", {}, { most: 1.02 * (464 + 39) }],
  ["switchbox/dense.sb", { layers: 3 }, { most: 1.02 * (434 + 30) }],
  ["switchbox/sb11-20-7.pins", {}, { most: 1.04 * (470 + 65) }],
  ["switchbox/difficult.sb", { method: "draft" }, { most: 550 - 66 + 40 }],
  ["channel/deutsch.txt", { method: "left-edge" }, { tracks: 22 }],
  ["channel/cyclic2.txt", {}, { tracks: 10 }],
  ["channel/cyclic4.txt", { method: "left-edge" }, { tracks: 26 }],
  ["channel/cyclic4.txt", { method: "topological", layers: 3 }, { vias: 0.7 * 94 }],
])("%s with %j is as good as %j, and the judge agrees", async (name, options, { most, tracks, vias }) => {
  const path = shared(`data/${name}`);
  const result = await routed(readProblem(path), options);
  expect(judgeRegion(path, routingFile(result.routing))).toMatchObject({
    legal: true,
    wire: result.wire,
    vias: result.vias,
    tracks: result.tracks,
  });
  const figure = most ? result.wire - result.stubs + result.vias : tracks ? result.tracks : result.vias;
  expect(figure).toBeLessThanOrEqual(most ?? tracks ?? vias);
});
