import { expect, test } from "vitest";
import {
  constrainedChannel,
  randomBoard,
  randomChannel,
  range,
  unconstrainedChannel,
} from "../../scripts/random-regions.mjs";
import { zonesOf } from "../../src/detail/channel/dynamic-bound.ts";
import { routeOptimally } from "../../src/detail/channel/optimal.ts";
import { StaticBounds } from "../../src/detail/channel/static-bounds.ts";
import { readProblem } from "../../src/detail/files/problem-file.ts";
import { IndexSet, NONE } from "../../src/detail/model/index-set.ts";
import { channelOf } from "../../src/detail/model/region.ts";
import { regionOf } from "../../src/detail/run/resolve-region.ts";
import { stopAfter } from "../../src/detail/run/stop.ts";
import { bestTrackAssignment } from "../support/brute-regions.js";
import { shared, sharedTest } from "../support/files.js";
import { routed, seeds } from "../support/regions.js";

const CROSSED = channelOf([1, 2], [2, 1]);
const trunksOf = ({ routing }) => routing.wires.filter(({ x1, x2 }) => x1 < x2);

test("an index set finds its next member across words and levels", () => {
  const set = new IndexSet(40_000);
  for (const member of [0, 31, 32, 1023, 1024, 39_999]) set.add(member);
  set.delete(1024);
  expect([0, 1, 32, 33, 1024, 40_000].map((start) => set.next(start))).toEqual([0, 31, 32, 1023, 39_999, NONE]);
});

test("left-edge takes exactly the density where there is no vertical constraint", async () => {
  for (const seed of seeds(60)) {
    const { tracks, density } = await routed(unconstrainedChannel(seed, { width: 60, nets: 1 + (seed % 25) }), {
      method: "left-edge",
    });
    expect(tracks).toBe(density);
  }
});

test.each(["BB", "VH", "HVH"])("left-edge routes any channel on the layers %s, cycles and all", async (directions) => {
  for (const seed of seeds(60)) {
    const result = await routed(randomChannel(seed, { width: 14, nets: 1 + (seed % 14), extra: 0.9 }), {
      method: "left-edge",
      directions,
    });
    expect(result.legal).toBe(true);
  }
});

test("a cycle takes a column beyond the end only if there is no other, and only if that is allowed", async () => {
  expect(await routed(channelOf([1, 0, 2], [2, 0, 1]), { method: "left-edge" })).toMatchObject({
    tracks: 3,
    extraColumns: 0,
  });
  expect(await routed(CROSSED, { method: "left-edge" })).toMatchObject({ tracks: 3, extraColumns: 1 });
  expect((await routed(CROSSED, { method: "left-edge", overhang: 0 })).reason).toMatch(/needs more --overhang/);
  expect(await routed(CROSSED, { method: "left-edge", doglegs: false })).toEqual({
    reason: "net 1 must be above net 2 must be above net 1, so there is no routing without doglegs",
    infeasible: true,
  });
});

test("a fixed height is kept to, or refused with the height that is needed", async () => {
  const channel = channelOf([1, 2, 0, 0], [0, 0, 2, 1]);
  for (const method of ["negotiated", "left-edge", "optimal", "draft", "topological", "via-free", "exact"])
    expect(await routed(channel, { method, tracks: 5 })).toMatchObject({ tracks: 5 });
  expect((await routed(channel, { method: "optimal", tracks: 1 })).reason).toBe("it needs 2 tracks, and there are 1");
});

test("left-edge wires boards with rows of packages, and names the space that is too full", async () => {
  for (const seed of seeds(6))
    expect(await routed(randomBoard(seed, { rows: 3, columns: 4, nets: 70 }), { method: "left-edge" })).toMatchObject({
      nets: 70,
    });
  const nested = range(3).map((at) => ({ id: at + 1, pins: [1 + at, 6 - at].map((x) => ({ x, y: 1, layer: 1 })) }));
  const reasonOf = async (height, nets) =>
    (await routed({ kind: "area", width: 6, height, nets }, { method: "left-edge" })).reason;
  expect(await reasonOf(3, nested)).toBe("the nets need at least 3 tracks without pins, and the board has 2");
  expect(await reasonOf(9, [...nested, { id: 4, pins: [{ x: 1, y: 4, layer: 1 }] }])).toBe(
    "the space of tracks 2 to 3 is too crowded: it needs 3 tracks, and there are 2",
  );
  const upright = range(4).map((at) => ({ id: at + 1, pins: [1, 13].map((y) => ({ x: 1 + at, y, layer: 1 })) }));
  expect(await reasonOf(13, [...upright, { id: 5, pins: [{ x: 1, y: 7, layer: 1 }] }])).toBe(
    "the nets need at least 4 columns without pins, and the board has 2",
  );
});

test("optimal matches brute force, with one track for each net", async () => {
  const outcomes = { cyclic: 0, aboveDensity: 0 };
  for (const seed of seeds(90)) {
    const channel = randomChannel(seed, { width: 9, nets: 7, extra: 0.6 });
    const result = await routed(channel, { method: "optimal" });
    if (result.reason) {
      expect(bestTrackAssignment(channel, 7)).toBe(Number.POSITIVE_INFINITY);
      outcomes.cyclic++;
      continue;
    }
    expect(result).toMatchObject({ optimal: true, leastTracks: result.tracks });
    expect(bestTrackAssignment(channel, result.tracks - 1)).toBe(Number.POSITIVE_INFINITY);
    expect(new Set(trunksOf(result).map(({ net }) => net)).size).toBe(trunksOf(result).length);
    outcomes.aboveDensity += result.tracks > result.density;
  }
  expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(10);
});

test("optimal beats left-edge on some larger channels, and a stopped search still gives a routing and a bound", async () => {
  let wins = 0;
  for (const seed of seeds(40)) {
    const channel = randomChannel(seed, { width: 36, nets: 27, extra: 0 });
    const [best, plain] = [
      await routed(channel, { method: "optimal" }),
      await routed(channel, { method: "left-edge", doglegs: false }),
    ];
    if (best.reason || best.tracks === plain.tracks) continue;
    wins++;
    const stopped = await routed(channel, { method: "optimal", timeLimit: 0 });
    expect([stopped.leastTracks, best.tracks, plain.tracks]).toEqual(
      [stopped.leastTracks, best.tracks, plain.tracks].toSorted((a, b) => a - b),
    );
    expect(stopped.optimal).toBe(stopped.tracks === stopped.leastTracks);
  }
  expect(wins).toBeGreaterThan(0);
});

test("Wu's sharper bound saves nodes, and never cuts off the optimum", () => {
  const nodes = { plain: 0, sharper: 0 };
  for (const seed of seeds(60)) {
    const region = regionOf(constrainedChannel(seed, { nets: seed <= 20 ? 7 : 12, reach: 8 }), {}, 2);
    const [plain, sharper] = [false, true].map((isSharper) => routeOptimally(region, { stop: stopAfter() }, isSharper));
    expect(sharper.proof).toEqual(plain.proof);
    if (seed <= 20) expect(bestTrackAssignment(region, sharper.routing.height - 1)).toBe(Number.POSITIVE_INFINITY);
    nodes.plain += plain.figures.nodes;
    nodes.sharper += sharper.figures.nodes;
  }
  expect(nodes.sharper).toBeLessThan(nodes.plain);
});

test("a static bound counts followers that overlap, and rises when another trunk must follow", () => {
  // Trunk 0 is above 1 and 2, which share a zone. Trunk 3 is free.
  const bounds = new StaticBounds(zonesOf([1, 1, 2, 1], [3, 4, 5, 2]), [[1, 2], [], [], []], [1, 2, 3, 0]);
  expect([[...bounds.of], bounds.aheadOf(0, 3), bounds.aheadOf(3, 0)]).toEqual([[3, 1, 1, 1], 4, 4]);
});

test("optimal refuses a channel too large to search, unless the density proves its first result", async () => {
  const chain = range(2001).map((at) => at + 1);
  const { reason } = await routed(channelOf([...chain, 0], [0, ...chain]), { method: "optimal" });
  expect(reason).toBe("its search takes at most 2000 nets; see left-edge");
  const pairs = chain.flatMap((id) => [id, id]);
  expect(
    await routed(
      channelOf(
        pairs,
        pairs.map(() => 0),
      ),
      { method: "optimal" },
    ),
  ).toMatchObject({ optimal: true, tracks: 1 });
});

sharedTest("Deutsch's channel, as shared, is proven to need 27 tracks without doglegs", async () => {
  const result = await routed(readProblem(shared("data/channel/deutsch.txt")), { method: "optimal" });
  expect(result).toMatchObject({ tracks: 27, optimal: true, density: 19 });
  expect(trunksOf(result)).toHaveLength(72);
});

test.each([1, 0])(
  "on one pin row, exact matches brute force and the heuristic keeps to the density (top share %i)",
  async (topShare) => {
    for (const seed of seeds(12)) {
      const row = unconstrainedChannel(seed, { width: 18, nets: 6, extra: 0.9, topShare });
      const exact = await routed(row, { method: "exact", model: "manhattan", doglegs: false });
      const guess = await routed(row, { method: "single-row" });
      expect(exact).toMatchObject({
        optimal: true,
        tracks: exact.density,
        wire: bestTrackAssignment(row, exact.density),
      });
      expect(guess.tracks).toBe(exact.density);
      expect(guess.wire).toBeGreaterThanOrEqual(exact.wire);
    }
  },
);

test("on one pin row, doglegs never lengthen the optimum, and can shorten it", async () => {
  const gains = [];
  for (const seed of seeds(6)) {
    const row = unconstrainedChannel(seed, { width: 16, nets: 4, extra: 0.9, topShare: 1 });
    const result = await routed(row, { method: "exact", model: "manhattan" });
    expect(result).toMatchObject({ optimal: true, tracks: result.density });
    gains.push(bestTrackAssignment(row, result.density) - result.wire);
  }
  expect(Math.min(...gains)).toBe(0);
  expect(Math.max(...gains)).toBeGreaterThan(0);
});
