import { expect, test } from "vitest";
import { randomChannel, randomSwitchbox, switchboxOf } from "../../scripts/random-regions.mjs";
import { adjustedGuidesOf } from "../../src/detail/draft/adjustments.ts";
import { Aims } from "../../src/detail/draft/aims.ts";
import { BeamSweep } from "../../src/detail/draft/beam-sweep.ts";
import { Frame } from "../../src/detail/draft/frame.ts";
import { GreedySweep } from "../../src/detail/draft/greedy-sweep.ts";
import { guidesOf } from "../../src/detail/draft/ideal-tracks.ts";
import { readProblem } from "../../src/detail/files/problem-file.ts";
import { channelOf, withHeight } from "../../src/detail/model/region.ts";
import { isVia, merged } from "../../src/detail/model/routing.ts";
import { regionOf } from "../../src/detail/run/resolve-region.ts";
import { shared, sharedTest } from "../support/files.js";
import { judgeRegion, legalScore, routed, routingFile, seeds } from "../support/regions.js";

const SWEEPS = {
  greedy: (frame) => new GreedySweep(new Aims(frame, adjustedGuidesOf(frame.region), 4), 1).run(0),
  beam: (frame) => new BeamSweep(frame, { beamWidth: 8, wrongWay: 25, overhang: 0 }).run(() => false),
};

/** The greedy sweep's own wires, from the left. */
function swept(problem) {
  const region = regionOf(problem, {}, 2);
  const wires = merged(SWEEPS.greedy(new Frame(region, [1, 2])));
  legalScore(region, { height: region.height, wires });
  return wires;
}

const rowsOf = (wires, net) => wires.filter((wire) => wire.net === net && wire.x1 < wire.x2);
const intervalsOf = (parts) => parts.map(({ low, ideal, high }) => [low, ideal, high]);

test("a chain of constraints narrows the feasible tracks, and spreads the ideal ones", () => {
  const guides = guidesOf(withHeight(channelOf([1, 2, 1, 0], [2, 3, 0, 3]), 5));
  expect(guides.map(([{ low, high, ideal }]) => [low, ideal, high])).toEqual([
    [3, 5, 5],
    [2, 3, 4],
    [1, 1, 3],
  ]);
});

test("a critical path keeps its tracks, and the nets beside it get the others", () => {
  // Nets 1, 2 and 3 need all three tracks. Net 4 lies beside 1 and 3, and net 5 beside none.
  const channel = withHeight(channelOf([2, 1, 4, 4, 0, 1, 5, 5], [3, 2, 0, 0, 3, 0, 0, 0]), 3);
  expect(adjustedGuidesOf(channel).slice(3).flatMap(intervalsOf)).toEqual([
    [2, 2, 2],
    [1, 3, 3],
  ]);
  expect(guidesOf(channel)[3]).toMatchObject([{ low: 1, high: 3 }]);
});

test("the parts of a net take one ideal track where their intervals allow it", () => {
  const channel = withHeight(channelOf([1, 0, 0, 0, 2, 0, 2], [3, 0, 1, 0, 1, 0, 3]), 6);
  const [[first, second]] = guidesOf(channel);
  expect(Math.round(first.ideal)).not.toBe(Math.round(second.ideal));
  expect(new Set(adjustedGuidesOf(channel)[0].map(({ ideal }) => ideal)).size).toBe(1);
});

test("pins in adjacent columns are joined on the vertical layer alone", () => {
  const wires = swept(withHeight(channelOf([1, 1, 0, 2, 0, 2], [0, 0, 0, 0, 0, 0]), 2));
  expect([1, 2].map((net) => rowsOf(wires, net).map(({ z1 }) => z1))).toEqual([[2], [1]]);
  expect(wires.filter((wire) => wire.net === 1 && isVia(wire))).toEqual([]);
});

test("a net that finds no free track waits on the vertical layer", () => {
  const wires = swept(withHeight(channelOf([1, 2, 0, 0, 2, 0, 1], [0, 0, 0, 0, 0, 0, 0]), 1));
  expect([1, 2].map((net) => rowsOf(wires, net).map(({ z1 }) => z1))).toEqual([[1], [2]]);
});

test("nets with both pins on the left side, or on the right, are joined near that side", () => {
  const wires = swept(switchboxOf(9, 3, [...Array(9).fill(0), 2, 0, 2, ...Array(9).fill(0), 1, 0, 1]));
  expect(Math.max(...rowsOf(wires, 1).map(({ x2 }) => x2))).toBe(1);
  expect(Math.min(...rowsOf(wires, 2).map(({ x1 }) => x1))).toBeGreaterThan(5);
});

test.each(Object.keys(SWEEPS))("the %s sweep's own wires are whole, before any clean-up", (name) => {
  let finished = 0;
  for (const seed of seeds(30)) {
    const region = regionOf(randomSwitchbox(seed, { width: 7, height: 6, nets: 1 + (seed % 6) }), {}, 2);
    const wires = SWEEPS[name](new Frame(region, [1, 2]));
    if (wires) finished += legalScore(region, { height: region.height, wires: merged(wires) }).legal;
  }
  expect(finished).toBeGreaterThan(20);
});

test("with polish the summary gives the paper's result, and the final one takes no more tracks", async () => {
  for (const seed of seeds(4)) {
    const channel = randomChannel(seed, { width: 16, nets: 10 });
    const { tracks, wire, vias } = await routed(channel, { method: "draft", polish: false });
    const polished = await routed(channel, { method: "draft" });
    expect(polished.unpolished).toEqual({ tracks, wire, vias });
    expect(polished.tracks).toBeLessThanOrEqual(tracks);
  }
});

sharedTest.each([
  ["channel/deutsch.txt", { tracks: 21, vias: 402 }],
  ["switchbox/difficult.sb", { tracks: 15, vias: 50 }],
])("the paper's sweep alone routes %s within %j", async (name, most) => {
  const path = shared(`data/${name}`);
  const { routing } = await routed(readProblem(path), { method: "draft", polish: false, effort: "default" });
  const { legal, tracks, vias } = judgeRegion(path, routingFile(routing));
  expect([legal, tracks <= most.tracks, vias <= most.vias]).toEqual([true, true, true]);
});
