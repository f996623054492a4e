import fc from "fast-check";
import { expect, test } from "vitest";
import { check, convert, route } from "../../dist/index.js";
import { generate } from "../../src/generate/generate.ts";
import { Kernels } from "../../src/router/kernels.ts";
import { GraphHandle } from "../../src/runtime/graph-handle.ts";
import { fileWith, newPath, shared, sharedTest } from "../support/files.js";
import { assignInline, checkInline, inlineWorkers, routeInline } from "../support/inline.js";
import { capacityRows, filesWith, pinsOf, read, textAt } from "../support/reading.js";
import { freeCapacityOf } from "../support/rounds.js";
import { ISPD_2024, written, writtenWith } from "../support/samples.js";

/** Layer 0 is horizontal. `capacity` gives that of a layer at a tile; a pin is a list of [layer, x, y]. */
function designFile({ width, height, layers, weight = 1, lengths = () => 10, capacity, nets }) {
  const list = (length, item) => Array.from({ length }, (_, at) => item(at));
  const rows = (layer) => list(height, (y) => list(width, (x) => capacity(layer, x, y)).join(" "));
  const cap = [
    `${layers} ${width} ${height}\n0.1 1${` ${weight}`.repeat(layers)}`,
    ...[width, height].map((tiles, axis) => list(tiles - 1, (at) => lengths(axis, at)).join(" ")),
    ...list(layers, (layer) => [`m${layer} ${layer % 2} 0`, ...rows(layer)].join("\n")),
  ];
  const pinText = (points) => `[${points.map((point) => `(${point.join(", ")})`).join(", ")}]\n`;
  const net = nets.map((pins, at) => `n${at}\n(\n${pins.map(pinText).join("")})\n`);
  return filesWith({ "a.cap": cap.join("\n"), "a.net": net.join("") })["a.cap"];
}

/** The contest's rule, point by point: the demand at "layer,x,y". */
function demandIn(text, { width, height }) {
  const demand = new Map();
  const add = (point, amount) => demand.set(String(point), (demand.get(String(point)) ?? 0) + amount);
  for (const [, body] of text.matchAll(/\(\n([^)]*)\)/g)) {
    const [wired, vias] = [new Set(), new Map()];
    for (const [x, y, z, toX, toY, toZ] of body
      .split("\n")
      .filter(Boolean)
      .map((line) => line.split(" ").map(Number))) {
      for (let layer = z; layer < toZ; layer++) vias.set(String([layer, x, y]), [layer, x, y]);
      for (let step = 0; z === toZ && step <= toX - x + toY - y; step++) {
        const point = [z, x + (toX > x ? step : 0), y + (toY > y ? step : 0)];
        wired.add(String(point));
        if (step < toX - x + toY - y) add(point, 1);
      }
    }
    for (const point of [...vias.values()].filter((via) => via[0] > 0 && !wired.has(String(via)))) {
      const axis = 1 + (point[0] % 2);
      const sides = [point[axis] - 1, point[axis]].filter((at) => at >= 0 && at < [0, width, height][axis] - 1);
      for (const at of sides) add(point.with(axis, at), 1 / sides.length);
    }
  }
  return demand;
}

const smallDesigns = fc
  .record({
    width: fc.integer({ min: 1, max: 7 }),
    height: fc.integer({ min: 1, max: 7 }),
    layers: fc.integer({ min: 3, max: 6 }),
  })
  .chain((size) => {
    const point = fc.tuple(fc.nat(size.layers - 1), fc.nat(size.width - 1), fc.nat(size.height - 1));
    const nets = fc.array(fc.array(fc.array(point, { minLength: 1, maxLength: 3 }), { maxLength: 5 }), {
      minLength: 1,
      maxLength: 25,
      size: "max",
    });
    const capacities = fc.array(fc.constantFrom(0, 0.001, 0.4, 2.5, 7), { minLength: 17, maxLength: 17 });
    return fc.tuple(nets, capacities, fc.constantFrom(0, 1, 300)).map(([nets, capacities, weight]) => ({
      ...size,
      nets,
      weight,
      capacity: (layer, x, y) => capacities[(5 * layer + 3 * x + y) % 17],
    }));
  });

test("a design has fractional capacities in each layer's direction, and pins with several access points", async () => {
  const design = await read(written(ISPD_2024));
  expect([capacityRows(design, 2), capacityRows(design, 3)]).toEqual([
    [[2.5, 0, 10]],
    [
      [4, 4],
      [4, 0.75],
    ],
  ]);
  expect(pinsOf(design)["größe\\[0\\]"]).toEqual([
    [[0, 0, 1]],
    [
      [2, 1, 1],
      [2, 0, 1],
    ],
  ]);
});

test("small designs are connected, cost what the rule says, and route the same under any timing", async () => {
  const property = fc.asyncProperty(
    smallDesigns,
    fc.constantFrom("fast", "default", "high"),
    async (design, effort) => {
      const path = designFile(design);
      const { summary, text, output } = await routeInline(path, { effort, regions: 4 });
      expect(summary).toMatchObject({ legal: true, faults: [] });
      expect(text.match(/^n\d+$/gm) ?? []).toHaveLength(design.nets.length);
      const demand = demandIn(text, design);
      let sum = 0;
      for (let at = design.width * design.height; at < design.layers * design.width * design.height; at++) {
        const point = [
          Math.floor(at / design.width / design.height),
          at % design.width,
          Math.floor(at / design.width) % design.height,
        ];
        const [used, capacity] = [demand.get(String(point)) ?? 0, design.capacity(...point)];
        sum += capacity > 0.001 ? Math.exp(0.5 * (used - capacity)) : used && Math.exp(1.5 * used);
      }
      expect(summary.cost.overflow / (1 + design.weight * sum)).toBeCloseTo(
        (design.weight * sum) / (1 + design.weight * sum),
        9,
      );
      expect(summary.cost.wire + summary.cost.vias).toBeCloseTo(summary.wire + summary.vias, 9);
      expect((await routeInline(path, { effort, regions: 4, hooks: { pick: (count) => count - 1 } })).text).toBe(text);
      expect((await assignInline(path, output)).summary.faults).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("the router counts the demand of wires and vias as the contest does", async () => {
  const size = { width: 9, height: 9, layers: 5 };
  const nets = Array.from({ length: 60 }, (_, at) => [
    [[0, at % 9, (7 * at) % 8]],
    [[at % 2, (5 * at + 1) % 9, 8 - (at % 4)]],
  ]);
  let state;
  const afterJob = (name, input) => {
    if (name === "route") state = input;
  };
  const routed = nets.filter(([[one], [other]]) => one[1] !== other[1] || one[2] !== other[2]);
  const { summary } = await routeInline(designFile({ ...size, nets: routed, capacity: () => 2.25 }), {
    hooks: { afterJob },
  });
  const kernels = new Kernels(state.store);
  kernels.calls.catchUp();
  const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);
  const free = total(freeCapacityOf({ kernels, graph: state.graph }));
  // Opened anew, the graph has no demand.
  await new GraphHandle(inlineWorkers(), state, kernels).open();
  const inGraph = (total(freeCapacityOf({ kernels, graph: state.graph })) - free) / 64;
  expect(inGraph).toBe(summary.layers.reduce((sum, { demand }) => sum + demand, 0));
  expect(inGraph).toBeGreaterThan(summary.wire);
});

const ACROSS = { width: 9, height: 3, layers: 3, nets: [[[[2, 0, 1]], [[2, 8, 1]]]] };

test.each([
  [0, 2],
  [1, 0],
])("a detour avoids the long edges above row %i", async (longRow, detourRow) => {
  const lengths = (axis, at) => (axis === 1 && at === longRow ? 30 : 10);
  const capacity = (layer, x, y) => (layer === 2 && x === 4 && y === 1 ? 0 : 30);
  const { text } = await routeInline(designFile({ ...ACROSS, weight: 10, lengths, capacity }));
  expect(text).toMatch(new RegExp(`^\\d ${detourRow} 2 \\d ${detourRow} 2$`, "m"));
});

test("overflow that is cheaper than a detour is taken, and is legal", async () => {
  const capacity = (layer, x, y) => (layer === 2 && x === 4 && y === 1 ? 0.5 : 30);
  const [cheap, dear] = await Promise.all(
    [1, 100].map((weight) => routeInline(designFile({ ...ACROSS, weight, capacity }))),
  );
  expect(cheap.summary).toMatchObject({ legal: true, wire: 8, totalOverflow: 0.5 });
  expect(dear.summary).toMatchObject({ wire: 10, totalOverflow: 0 });
});

test("a pin is reached at the access point that costs least, though another is nearer", async () => {
  const nets = [
    [
      [[2, 0, 1]],
      [
        [2, 5, 1],
        [2, 4, 2],
      ],
    ],
  ];
  const walled = (layer, x, y) => ((layer === 2 && x === 4 && y === 1) || (layer === 1 && x > 4) ? 0 : 30);
  const [open, shut] = await Promise.all(
    [() => 30, walled].map((capacity) => routeInline(designFile({ ...ACROSS, weight: 10, nets, capacity }))),
  );
  expect(open.summary).toMatchObject({ legal: true, wire: 5, vias: 0 });
  expect(shut.summary).toMatchObject({ legal: true, wire: 5, vias: 2, totalOverflow: 0 });
});

test("pins at one point get a via, without which the contest counts the net as open", async () => {
  const design = designFile({ ...ACROSS, nets: [[[[0, 3, 1]], [[0, 3, 1]]]], capacity: () => 9 });
  expect((await routeInline(design)).text).toBe("n0\n(\n3 1 0 3 1 1\n)\n");
  expect((await checkInline({ design, routes: fileWith("n0\n(\n)\n") })).openNets).toBe(1);
});

test.each([
  ["0 0 2 2 0 2", "2 0 2 0 0 2", "wrong-way", "lower end is not first"],
  ["0 0 2 2 0 2", "0 0 1 2 0 1", "wrong-way", "on m2 at GCell (0,0), against that layer's direction"],
  ["0 0 2 2 0 2", "0 0 0 2 0 0", "off-range", "on m1 at GCell (0,0), outside its layer range"],
  ["2 0 0 2 0 2", "2 0 1 2 0 2", "open", "misses pin 2"],
])("a result with %j as %j has a fault", async (from, to, kind, message) => {
  const { faults } = await checkInline(writtenWith(ISPD_2024, "routes", from, to));
  expect(faults).toMatchObject([{ kind, message: expect.stringContaining(message) }]);
});

test.each([
  ["a.cap", "4 0.75 0\n", "", "a.cap:12: the file ends before row 2 of layer 3"],
  ["a.cap", "4 0.75 0", "4 0.75", "a.cap:13: expected a number for a capacity"],
  ["a.cap", "4 0.75 0", "4 -1 0", "a.cap:13: a capacity must be from 0"],
  ["a.cap", "10 20\n", "10\n", "a.cap:5: expected a number for an edge's length"],
  ["a.net", "(1, 1, 1)", "(1, 3, 1)", "a.net:8: an access point's x must be from 0 to 2, not 3"],
  ["a.net", "1)]\n)\n", "1)]\n", 'a.net:8: the file ends before the ")" that closes the net on line 6'],
  ["a.net", /.*/s, "", "a.net:1: the file ends before the first net"],
  ["a.net", "lone", "größe\\[0\\]", "a.net:6: a second net is named größe"],
])("%s with %j as %j is refused at its line", async (file, from, to, message) => {
  await expect(read(writtenWith(ISPD_2024, file, from, to))).rejects.toThrow(message);
});

test("nets that are not beside the .cap are asked for by their flag", async () => {
  const design = fileWith(ISPD_2024.files["a.cap"], "b.cap");
  await expect(read(design)).rejects.toThrow(/b.net; name them with --net-file/);
  expect((await read({ design, netFile: fileWith(ISPD_2024.files["a.net"]) })).nets.count).toBe(2);
});

test("a generated design costs less than when routed for wire and vias alone, at any thread count", async () => {
  const [design, plain] = [newPath("a.cap"), newPath("a.gr")];
  await generate({ output: design, nets: 4000, layers: 7, macros: 3 });
  const [one, three] = [newPath("one"), newPath("three")];
  const { cost } = await route({ design, output: one, threads: 1 });
  await route({ design, output: three, threads: 3 });
  expect(textAt(three)).toBe(textAt(one));

  await convert({ design, output: plain });
  const asContest = (await routeInline(plain)).text
    .replace(/^(n\d+) .*/gm, "$1\n(")
    .replace(/^\((\d+),(\d+),(\d+)\)-\((\d+),(\d+),(\d+)\)/gm, (_, x, y, z, toX, toY, toZ) =>
      [x, y, z - 1, toX, toY, toZ - 1].join(" "),
    )
    .replaceAll("!", ")");
  expect(cost.total).toBeLessThan(0.95 * (await checkInline({ design, routes: fileWith(asContest) })).cost.total);
});

sharedTest("check gives the contest's example the evaluator's score", async () => {
  const { cost, legal } = await check({
    design: shared("data/ispd24/example.cap"),
    routes: shared("data/ispd24/example.route"),
  });
  expect([legal, cost.wire, cost.vias, cost.overflow.toFixed(4)]).toEqual([true, 462.5, 20, "0.7735"]);
});
