import { expect, test } from "vitest";
import { randomArea, randomSwitchbox } from "../../scripts/random-regions.mjs";
import { Random } from "../../src/base/random.ts";
import { checkRouting } from "../../src/detail/check/checker.ts";
import { readProblem } from "../../src/detail/files/problem-file.ts";
import { readRouting } from "../../src/detail/files/routing-file.ts";
import { regionOf } from "../../src/detail/run/resolve-region.ts";
import { fileWith } from "../support/files.js";
import { VARIANTS } from "../support/reading.js";
import { isSound, problemFile, routed, seeds } from "../support/regions.js";

/** Net 1 goes from left to right through the middle, and net 2 from top to bottom. */
const CROSS = "3\n0 2 0\n0 2 0\n3\n0 1 0\n0 1 0\n";
const ACROSS = "(0,2,1)-(4,2,1)";
const DOWN = "(2,4,2)-(2,0,2)";
const textOf = (nets) => nets.map((wires, at) => `${at + 1} ${at + 1}\n${wires.split(" ").join("\n")}\n!\n`).join("");

function check(problemText, nets, rules = {}) {
  const region = regionOf(readProblem(fileWith(problemText)), rules, 16);
  return checkRouting(region, readRouting(fileWith(textOf(nets)), region));
}

test("a legal routing is scored, stubs included", () => {
  expect(check(CROSS, [ACROSS, DOWN])).toEqual({
    legal: true,
    nets: 2,
    tracks: 3,
    layers: 2,
    wire: 8,
    vias: 0,
    stubs: 4,
    faultCount: 0,
    faults: [],
  });
  const around = "(1,4,1)-(1,3,1) (1,3,1)-(-1,3,1) (-1,3,1)-(-1,1,1) (-1,1,1)-(1,1,1) (1,1,1)-(1,0,1)";
  expect(check("1\n1\n", [around])).toMatchObject({ legal: true, tracks: 3, density: 0, extraColumns: 2 });
});

test.each([
  ["short", "touches net 2 at (2,2,1)", [ACROSS, "(2,4,1)-(2,0,1)"]],
  ["short", "touches net 2 at (2,2,1)", [ACROSS, `${DOWN} (2,2,1)-(2,2,2)`]],
  ["open", "the pin at (4,2) is cut off", ["(0,2,1)-(3,2,1)", DOWN]],
  ["open", "is cut off", ["(0,2,1)-(1,2,1) (2,2,1)-(4,2,1)", DOWN]],
  ["open", "a part of its wire is cut off", [`${ACROSS} (0,2,3)-(1,2,3)`, DOWN]],
  ["open", "is cut off", [ACROSS]],
  ["not-straight", "is empty or diagonal", [`${ACROSS} (1,2,1)-(2,3,1)`, DOWN]],
  ["outside", "leaves the region", [`${ACROSS} (1,2,1)-(1,0,1)`, DOWN]],
  ["outside", "leaves the region", [`${ACROSS} (0,2,1)-(0,2,2)`, DOWN]],
  ["outside", "leaves the region", [ACROSS, DOWN], { layers: 1 }],
  ["unknown-net", "net 3 has no pin", [ACROSS, DOWN, "(1,1,1)-(1,1,2)"]],
  ["wrong-way", "against its layer's direction", [ACROSS, DOWN], { directions: "HH" }],
  [
    "obstacle",
    "runs into an obstacle",
    [ACROSS, DOWN],
    { obstacle: [{ left: 1, bottom: 3, right: 3, top: 3, layer: 2 }] },
  ],
  ["open", "is cut off", [ACROSS, DOWN], { pinLayer: 1 }],
  [
    "stacked-via",
    "passes through a layer",
    [`${ACROSS} (1,2,1)-(1,2,2) (1,2,2)-(1,2,3)`, DOWN],
    { adjacentVias: true },
  ],
  ["short", "at (2,3,1)", [ACROSS, `${DOWN} (2,3,1)-(2,3,2)`], { netWidth: [{ net: 1, width: 2 }] }],
  ["outside", "leaves the region", [ACROSS, DOWN], { netWidth: [{ net: 1, width: 3 }] }],
])("fault %#: %s, %s", (kind, words, nets, rules) => {
  const { legal, faults } = check(CROSS, nets, rules);
  expect([legal, faults[0].kind, faults[0].message]).toEqual([false, kind, expect.stringContaining(words)]);
});

test("knock-knee nets may share a point, but not an edge", () => {
  const corner = "1\n1\n2\n1\n1\n2\n";
  const knees = ["(0,1,1)-(1,1,1) (1,1,1)-(1,2,1)", "(1,0,1)-(1,1,1) (1,1,1)-(2,1,1)"];
  expect([check(corner, knees, { model: "knock-knee" }).legal, check(corner, knees).legal]).toEqual([true, false]);
  const { faults } = check(CROSS, [ACROSS, "(2,4,1)-(2,0,1) (2,2,1)-(3,2,1)"], { model: "knock-knee" });
  expect(faults.map(({ message }) => message)).toEqual(["net 1 touches net 2 on the edge right of (2,2)"]);
});

test("a wire over another net's pin is a short, even if that net has no wire", () => {
  expect(check("3 1\n1 1 1 1\n1 3 1 1\n2 2 1 1\n", ["(1,1,1)-(3,1,1)"]).faults[0].kind).toBe("short");
});

test("after random damage, the sweeps agree with a check point by point", async () => {
  const verdicts = new Set();
  for (const seed of seeds(8)) {
    const problem = (seed % 2 ? randomArea : randomSwitchbox)(seed, { width: 8, height: 8, nets: 5 });
    const { region, routing } = await routed(problem, { layers: 3 });
    const random = new Random(seed);
    for (let trial = 0; trial < 60; trial++) {
      const victim = routing.wires[random.below(routing.wires.length)];
      const [x, y, z] = [victim.x2, victim.y2]
        .map((value) => Math.min(7, Math.max(1, value)))
        .concat(Math.min(2, victim.z1));
      const axis = random.below(3);
      const extra = {
        net: victim.net,
        x1: x,
        y1: y,
        z1: z,
        x2: x + (axis === 0),
        y2: y + (axis === 1),
        z2: z + (axis === 2),
      };
      const damaged = { height: 8, wires: [...routing.wires.filter((wire) => trial % 3 || wire !== victim), extra] };
      const { legal } = checkRouting(region, damaged);
      expect(legal).toBe(isSound(region, damaged));
      verdicts.add(legal);
    }
  }
  expect(verdicts.size).toBe(2);
});

test.each(VARIANTS)("problems and routings read the same with %s", (_, vary) => {
  for (const text of ["1 0 2\n2 1 0\n", CROSS, "4 3\n1 1 1 1\n1 4 3 2\n"])
    expect(readProblem(fileWith(vary(text)))).toEqual(readProblem(fileWith(text)));
  const [box, text] = [readProblem(fileWith(CROSS)), textOf([ACROSS, DOWN])];
  expect(readRouting(fileWith(vary(text)), box)).toEqual(readRouting(fileWith(text), box));
});

test("a written problem reads back the same", () => {
  const sorted = ({ nets }) =>
    nets.map(({ id, pins }) => [id, pins.map(({ x, y, layer }) => `${x},${y},${layer}`).sort()]);
  for (const problem of [randomArea, randomSwitchbox].map((make) => make(3, { width: 7, height: 5, nets: 6 })))
    expect(sorted(readProblem(problemFile(problem)))).toEqual(sorted(problem));
});

test.each([
  ["", "a.txt", "1: the file ends before the top row"],
  ["1 2 3\n1 2\n", "a.txt", "2: expected 3 numbers for the bottom row, found 2"],
  ["1 2 3\n1 2 3\n3 2 1\n", "a.txt", "3: expected the end of the file"],
  ["1 x\n1 2\n", "a.txt", "1: expected a whole number"],
  ["1 -2\n1 2\n", "a.txt", "1: a net, a size or a place must be from 0"],
  ["2\n1 2\n2 1\n2\n0 0\n", "a.sb", "5: the file ends before the right column"],
  ["0 4\n", "a.pins", "1: the width must be from 1"],
  ["4 4\n1 5 1 1\n", "a.pins", "2: x must be from 1 to 4, not 5"],
  ["4 4\n1 2 2 1\n2 2 2 1\n", "a.pins", "3: nets 1 and 2 both have a pin at (2,2,1)"],
])("the problem %j is refused at its line", (text, name, message) => {
  expect(() => readProblem(fileWith(text, name))).toThrow(`${name}:${message}`);
});

test.each([
  ["1 1\n(1,1,1)-(2,1,1)\n", '2: the file ends before the "!" of net 1'],
  ["1 1\n(1,1)-(2,1)\n!\n", '2: expected ","'],
  ["1 1\n!\n1 1\n!\n", "3: net 1 is listed a second time"],
])("the routing %j is refused at its line", (text, message) => {
  expect(() => readRouting(fileWith(text), readProblem(fileWith(CROSS)))).toThrow(`input:${message}`);
});
