import { expect, test } from "vitest";
import { randomDump, randomSwitchbox, range, switchboxOf } from "../../scripts/random-regions.mjs";
import { detailRoute } from "../../src/detail/api.ts";
import { checkRouting } from "../../src/detail/check/checker.ts";
import { ShapeSearch } from "../../src/detail/crosstalk/shape-search.ts";
import { readWeights } from "../../src/detail/crosstalk/weights.ts";
import { readDump } from "../../src/detail/files/vcd-file.ts";
import { buildGraph } from "../../src/detail/graph/builder.ts";
import { STEP } from "../../src/detail/graph/graph.ts";
import { horizontal } from "../../src/detail/model/routing.ts";
import { RoutingState } from "../../src/detail/negotiated/routing-state.ts";
import { regionOf } from "../../src/detail/run/resolve-region.ts";
import { fileWith, newPath } from "../support/files.js";
import { VARIANTS } from "../support/reading.js";
import { problemFile, routed, seeds } from "../support/regions.js";

const DUMP = `$date today $end
$comment a #1 $var in a comment
$end
$scope module top $end
$var wire 1 # n1 $end
$var wire 1 # net_1 $end
$var reg 2 b net [3:2] $end
$var real 64 r level $end
$var wire 1 ! clk1 $end
$upscope $end
$enddefinitions $end
#0
$dumpvars 0# bx b r0.5 r 1! $end
#2 1# b10 b
#4 x# 0!
#6 0# 1# b1 b
#8 0#
#10
`;
/** Three nets from left to right, on tracks 1, 2 and 4. */
const BOX = switchboxOf(2, 4, [0, 0, 1, 2, 0, 3, 0, 0, 3, 0, 2, 1]);

test("a dump gives each net's changes; unknowns hold, glitches cancel, and other signals are skipped", () => {
  const waves = [
    [1, { start: 0, flips: [2, 8] }],
    [2, { start: 0, flips: [6] }],
    [3, { start: 1, flips: [6] }],
  ];
  expect(readDump(fileWith(DUMP))).toEqual({ from: 0, to: 10, waveforms: new Map(waves) });
});

test.each(VARIANTS.filter(([name]) => name !== "comments"))("a dump reads the same with %s", (_, vary) => {
  expect(readDump(fileWith(vary(DUMP)))).toEqual(readDump(fileWith(DUMP)));
});

test.each([
  ["1 2 3\n", "1: expected a keyword of a value change dump"],
  [DUMP.slice(0, 90), "5: the file ends before an $end"],
  [DUMP.replace("#8", "#5"), "17: the time goes back from 6 to 5"],
  [DUMP.replace("0!", "0?"), '15: no signal has the code "?"'],
  [DUMP.replace("clk1", "n2"), "9: a second signal is named for net 2"],
  [DUMP.replace("#4", "at 4"), '15: expected a time or a value, found "at"'],
  ["$var wire 1 ! clk $end $enddefinitions $end", " no signal is named for a net of the problem, such as n1"],
])("bad dump %# is refused", (text, message) => {
  expect(() => readWeights([fileWith(text)], BOX)).toThrow(`input:${message}`);
});

test("crosstalk is weight over distance between neighbours on a layer, and a wire between two shields them", () => {
  const crosstalkWith = (middleLayer, waveforms = [fileWith(DUMP)]) => {
    const wires = [horizontal(1, 0, 3, 1, 1), horizontal(2, 0, 3, 2, middleLayer), horizontal(3, 0, 3, 4, 1)];
    return checkRouting(regionOf(BOX, { waveforms }, 2), { height: 4, wires }).crosstalk;
  };
  // Transitions times the share of time apart: 3 * 0.6 for nets 1 and 2, 2 * 1 for 2 and 3, and 3 * 0.4 for 1 and 3.
  expect(crosstalkWith(1)).toBeCloseTo(3 * (1.8 / 1 + 2 / 2));
  expect(crosstalkWith(2)).toBeCloseTo(3 * (1.2 / 3));
  expect(crosstalkWith(2, [fileWith(DUMP), fileWith(DUMP)])).toBeCloseTo(2 * 1.2);
});

test("a shape has at most six segments", () => {
  const snake = (walls) => {
    const obstacle = range(walls).map((wall) => ({
      left: 2 * wall + 2,
      right: 2 * wall + 2,
      bottom: 1 + (wall % 2),
      top: 2 + (wall % 2),
    }));
    const width = 2 * walls + 1;
    const nets = [
      {
        id: 1,
        pins: [
          { x: 1, y: 0, layer: 0 },
          { x: width + 1, y: walls % 2 ? 3 : 1, layer: 0 },
        ],
      },
    ];
    const graph = buildGraph(regionOf({ kind: "switchbox", width, height: 3, nets }, { obstacle }, 2), {
      overhang: 0,
      viaCost: STEP,
    });
    const state = new RoutingState(graph, 1, { Finder: ShapeSearch });
    state.reroute(0, () => true);
    return state.cost / STEP;
  };
  expect([snake(1), snake(3)]).toEqual([6, 14]);
  expect(() => snake(4)).toThrow("no way");
});

test.each(["crosstalk", "negotiated"])(
  "%s has at least 12% less crosstalk than draft on random boxes",
  async (method) => {
    const sums = { draft: 0, [method]: 0 };
    for (const seed of seeds(3)) {
      const box = randomSwitchbox(seed, { width: 9, height: 8, nets: 8 });
      const waveforms = fileWith(randomDump(seed, box));
      for (const each of Object.keys(sums)) sums[each] += (await routed(box, { method: each, waveforms })).crosstalk;
    }
    expect(sums[method]).toBeLessThan(0.88 * sums.draft);
  },
);

test("the method needs waveforms, and will not write over them", async () => {
  const [problem, waveforms] = [problemFile(BOX), fileWith(DUMP)];
  await expect(detailRoute({ problem, output: newPath("out"), method: "crosstalk" })).rejects.toThrow("--waveforms");
  await expect(detailRoute({ problem, output: waveforms, waveforms })).rejects.toThrow(
    "which the output would replace",
  );
});
